//! What the command line accepts.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use sprolog_runtime::data::arguments::DataFiles;

use super::check::Check;
use super::listing::Listing;
use super::repl::Repl;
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
    #[arg(required_unless_present = "facts", value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Generate only general code: slower to run, with the same answers
    #[arg(long, visible_alias = "no-specialize")]
    no_specialise: bool,
    #[command(flatten)]
    pub data: DataFiles,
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
    Repl(Repl),
    /// Report every error and warning, and build nothing
    Check(Check),
    /// Print the generated Rust, or write it as a crate
    Emit {
        #[command(flatten)]
        input: Input,
        /// Write a crate that `cargo build` accepts into this folder
        #[arg(short, long, value_name = "DIR")]
        output: Option<PathBuf>,
    },
    /// Say how each predicate runs, and what kept it from a faster form
    Explain(Listing),
    /// Print the procedure, parameter and alternative tables
    Tables(Listing),
}
