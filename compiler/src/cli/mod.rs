//! The `sprolog` command. Files, processes and the terminal stay here, at the edge.

mod arguments;
mod check;
mod commands;
mod listing;
mod pattern;
mod progress;
mod reload;
mod repl;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::FromArgMatches;

use arguments::{Arguments, Command};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let matches = Arguments::described().get_matches();
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let success = |()| ExitCode::SUCCESS;
    let result = match arguments.command {
        Command::Build { input, output } => commands::build(&input, output).map(success),
        Command::Run { input, arguments } => commands::run(&input, &arguments),
        Command::Repl(repl) => repl.run(matches.subcommand_matches("repl")),
        Command::Check(check) => check.run().map(success),
        Command::Emit { input, output } => commands::emit(&input, output.as_deref()).map(success),
        Command::Explain(listing) => listing.explain().map(success),
        Command::Tables(listing) => listing.tables().map(success),
        Command::Completions { shell } => commands::completions(shell).map(success),
    };
    result.unwrap_or_else(|error| {
        let _ = writeln!(io::stderr(), "error: {error}");
        ExitCode::FAILURE
    })
}
