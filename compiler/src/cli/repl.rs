//! `sprolog repl`.

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{ArgMatches, Args};
use sprolog_runtime::toplevel;

use super::Result;
use super::arguments::Input;
use super::reload::Files;

#[derive(Args)]
#[command(args = toplevel::options())]
#[command(mut_args(|argument| argument.required(false)))]
pub struct Repl {
    #[command(flatten)]
    input: Input,
    /// The arguments of a program that has `initialization(main, main)`
    #[arg(last = true, value_name = "ARG")]
    arguments: Vec<OsString>,
}

impl Repl {
    /// `matches` are those that it was made from.
    pub fn run(self, matches: Option<&ArgMatches>) -> Result<ExitCode> {
        let mut files = Files::new(self.input);
        let program = files.load()?;
        let options = matches.into_iter().flat_map(toplevel_options);
        Ok(toplevel::run(
            program,
            "sprolog repl",
            options.chain(self.arguments).collect(),
            Some(Box::new(files)),
        ))
    }
}

/// The toplevel's options among those of `repl`, spelt out again in their order.
fn toplevel_options(matches: &ArgMatches) -> Vec<OsString> {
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
