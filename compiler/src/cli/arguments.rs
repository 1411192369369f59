//! What the command line accepts.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgMatches, Args, Parser, Subcommand};
use sprolog_runtime::toplevel;

use crate::compile::Form;

const EXAMPLES: &str = "\
Examples:
  sprolog run family.pl -- -q 'ancestor(ben, X)'    build, and print every answer
  sprolog build family.pl                           make the executable ./family
  sprolog repl family.pl                            ask queries at once, without Rust";

/// Compiles Prolog facts and rules to a native executable that answers queries.
#[derive(Parser)]
#[command(name = "sprolog", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Args)]
pub struct Input {
    /// Prolog source files, loaded in order
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Generate only general code: slower to run, with the same answers
    #[arg(long, visible_alias = "no-specialize")]
    no_specialise: bool,
}

impl Input {
    pub fn form(&self) -> Form {
        if self.no_specialise { Form::General } else { Form::Specialised }
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Make one self-contained executable
    Build {
        #[command(flatten)]
        input: Input,
        /// Where to write it [default: named after the first file, in this folder]
        #[arg(short, long, value_name = "EXE")]
        output: Option<PathBuf>,
    },
    /// Build, unless the cache has the program, then run it
    Run {
        #[command(flatten)]
        input: Input,
        /// The executable's arguments
        #[arg(last = true, value_name = "ARG")]
        arguments: Vec<OsString>,
    },
    /// Run on the interpreter, which starts at once and needs no Rust toolchain
    #[command(args = toplevel::options())]
    #[command(mut_args(|argument| argument.required(false)))]
    Repl {
        #[command(flatten)]
        input: Input,
        /// The arguments of a program that has `initialization(main, main)`
        #[arg(last = true, value_name = "ARG")]
        arguments: Vec<OsString>,
    },
    /// Report every error and warning, and build nothing
    Check {
        #[command(flatten)]
        input: Input,
    },
    /// Print the generated Rust, or write it as a crate
    Emit {
        #[command(flatten)]
        input: Input,
        /// Write a crate that `cargo build` accepts into this folder
        #[arg(short, long, value_name = "DIR")]
        output: Option<PathBuf>,
    },
    /// Say how each predicate runs, and what kept it from a faster form
    Explain {
        #[command(flatten)]
        input: Input,
    },
    /// Print the procedure, parameter and alternative tables
    Tables {
        #[command(flatten)]
        input: Input,
    },
}

/// The toplevel's options among those of `repl`, spelt out again in their order.
pub fn toplevel_options(matches: &ArgMatches) -> Vec<OsString> {
    let mut given = Vec::new();
    for option in toplevel::options() {
        let id = option.get_id().as_str();
        if matches.value_source(id) != Some(clap::parser::ValueSource::CommandLine) {
            continue;
        }
        let places = matches.indices_of(id).into_iter().flatten();
        for (place, value) in places.zip(matches.get_raw(id).into_iter().flatten()) {
            let mut text = OsString::from(format!("--{}", option.get_long().unwrap_or(id)));
            if option.get_action().takes_values() {
                text.push("=");
                text.push(value);
            }
            given.push((place, text));
        }
    }
    given.sort();
    given.into_iter().map(|(_, text)| text).collect()
}
