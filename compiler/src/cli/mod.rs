//! The `sprolog` command. Files, processes and the terminal stay here, at the edge.

mod arguments;
mod progress;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};
use sprolog_runtime::code::Code;
use sprolog_runtime::toplevel;

use crate::diagnostic::Severity;
use crate::image;
use crate::linkage::Linkage;
use crate::load::{self, Loaded};
use arguments::{Arguments, Command, Input};
use progress::Progress;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let matches = Arguments::command().get_matches();
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let result = match arguments.command {
        Command::Repl { input, arguments } => {
            let options = matches.subcommand().map(|(_, repl)| arguments::toplevel_options(repl));
            repl(&input, options.into_iter().flatten().chain(arguments).collect())
        }
        Command::Check { input } => load(&input).map(|_| ExitCode::SUCCESS),
        _ => Err("not written yet".into()),
    };
    result.unwrap_or_else(|error| {
        let _ = writeln!(io::stderr(), "error: {error}");
        ExitCode::FAILURE
    })
}

/// Loads the program and reports on it. One with errors goes no further.
fn load(input: &Input) -> Result<Loaded> {
    let loaded = load::load(&input.files, &Progress::default());
    let colour =
        io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|set| set.is_empty());
    let _ = io::stderr().write_all(loaded.diagnostics.render(&loaded.sources, colour).as_bytes());
    match loaded.diagnostics.count(Severity::Error) {
        0 => Ok(loaded),
        1 => Err("the program has an error".into()),
        errors => Err(format!("the program has {errors} errors").into()),
    }
}

fn repl(input: &Input, arguments: Vec<OsString>) -> Result<ExitCode> {
    let program = load(input)?.program;
    let image = image::leak(&image::write(program, &Linkage::default())?);
    let program = sprolog_runtime::program::Program::leak(&Code::NONE, image);
    Ok(toplevel::run(program, "sprolog repl", arguments))
}
