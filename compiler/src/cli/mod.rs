//! The `sprolog` command. Files, processes and the terminal stay here, at the edge.

mod arguments;
mod commands;
mod progress;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use arguments::{Arguments, Command};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let matches = Arguments::command().get_matches();
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let success = |()| ExitCode::SUCCESS;
    let result = match arguments.command {
        Command::Build { input, output } => commands::build(&input, output).map(success),
        Command::Run { input, arguments } => commands::run(&input, &arguments),
        Command::Repl { input, arguments } => {
            let options = matches.subcommand().map(|(_, repl)| arguments::toplevel_options(repl));
            commands::repl(&input, options.into_iter().flatten().chain(arguments).collect())
        }
        Command::Check { input } => commands::check(&input).map(success),
        Command::Emit { input, output } => commands::emit(&input, output.as_deref()).map(success),
        Command::Explain { input } => commands::explain(&input).map(success),
        Command::Tables { input } => commands::tables(&input).map(success),
    };
    result.unwrap_or_else(|error| {
        let _ = writeln!(io::stderr(), "error: {error}");
        ExitCode::FAILURE
    })
}
