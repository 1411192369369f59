//! The arguments of an executable.

use std::ffi::OsString;

use clap::builder::EnumValueParser;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use super::format::Format;
use super::{Exit, Status};
use crate::data::arguments::DataFiles;
use crate::machine::Limits;

pub(super) struct Options {
    pub goals: Vec<String>,
    pub query: Option<String>,
    pub format: Format,
    pub raw: bool,
    pub limit: Option<u64>,
    pub count: bool,
    pub memory_limit: usize,
    pub facts: DataFiles,
}

/// The options of an executable, but for `--help`.
pub fn options() -> Vec<Arg> {
    let option = |name: &'static str, help: &'static str| Arg::new(name).long(name).help(help);
    let goal = |name, help| option(name, help).value_name("GOAL").allow_hyphen_values(true);
    let of_query = |name, help| option(name, help).requires("query");
    vec![
        goal("query", "Print every answer to GOAL").short('q'),
        goal("goal", "Run GOAL once and print only what it writes; may be repeated")
            .short('g')
            .action(ArgAction::Append),
        of_query("format", "How to print the answers [default: text]")
            .value_name("FORMAT")
            .value_parser(EnumValueParser::<Format>::new()),
        of_query("raw", "In CSV, put no ' before text that looks like a formula")
            .action(ArgAction::SetTrue),
        of_query("limit", "Stop after N answers").value_name("N").value_parser(parse_limit),
        of_query("count", "Print only the number of answers").action(ArgAction::SetTrue),
        option("memory-limit", "The most memory for a query, such as 512M or 2GB [default: 1GB]")
            .value_name("SIZE")
            .value_parser(parse_size),
    ]
}

impl Options {
    /// Prints the help, or what is wrong with the arguments, if it cannot give options.
    pub fn parse(name: &str, arguments: Vec<OsString>) -> Result<Self, Exit> {
        let command = Command::new("sprolog")
            .bin_name(name)
            .no_binary_name(true)
            .about("Answers queries about a Prolog program. Without -q or -g, prompts for them.")
            .args(options())
            .after_help(format!(
                "Examples:\n  \
                 {name} -q 'member(X, [a, b])'\n  \
                 {name} -q 'between(1, inf, N)' --limit 10 --format csv\n  \
                 {name} -g 'write(hello), nl'\n\n\
                 Exit status: 0 if there was an answer, 1 if there was none, 2 after an error."
            ));
        let matches = DataFiles::augment_args(command).try_get_matches_from(arguments);
        let with_facts =
            |it: ArgMatches| Ok(Self { facts: DataFiles::from_arg_matches(&it)?, ..it.into() });
        matches.and_then(with_facts).map_err(|error| {
            let _ = error.print();
            Exit(if error.use_stderr() { Status::Error } else { Status::Success })
        })
    }
}

impl From<ArgMatches> for Options {
    fn from(mut matches: ArgMatches) -> Self {
        Self {
            goals: matches.remove_many("goal").into_iter().flatten().collect(),
            query: matches.remove_one("query"),
            format: matches.remove_one("format").unwrap_or_default(),
            raw: matches.get_flag("raw"),
            limit: matches.remove_one("limit"),
            count: matches.get_flag("count"),
            facts: DataFiles::default(),
            memory_limit: matches.remove_one("memory-limit").unwrap_or(Limits::DEFAULT_MEMORY),
        }
    }
}

/// Refuses 0, since a query that never ran is neither true nor false.
fn parse_limit(text: &str) -> Result<u64, &'static str> {
    text.parse().ok().filter(|&limit| limit > 0).ok_or("expected a whole number, at least 1")
}

/// Reads `512M`, `2GB`, `1.5 GiB` or a number of bytes. Every unit is a power of 1024.
fn parse_size(text: &str) -> Result<usize, String> {
    const SMALLEST: f64 = (64 << 10) as f64;
    let malformed = || "expected a size such as 512M or 2GB".to_owned();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = match unit.trim().to_ascii_lowercase().as_str() {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 1,
        "m" | "mb" | "mib" => 2,
        "g" | "gb" | "gib" => 3,
        "t" | "tb" | "tib" => 4,
        _ => return Err(malformed()),
    };
    let bytes = number.trim().parse::<f64>().map_err(|_| malformed())? * 1024_f64.powi(power);
    if !(SMALLEST..=Limits::MAX_MEMORY as f64).contains(&bytes) {
        return Err(format!("expected a size from 64K to {}G", Limits::MAX_MEMORY >> 30));
    }
    Ok(bytes as usize)
}

#[cfg(test)]
mod tests {
    use super::parse_size;

    #[test]
    fn sizes_are_read_as_people_write_them() {
        for size in ["1536M", "1536mb", "1.5G", "1.5 GiB", "1572864k", "1610612736"] {
            assert_eq!(parse_size(size), Ok(1536 << 20), "{size}");
        }
        for size in ["", "G", "-1G", "512", "17G", "1T", "inf", "1e9", "2 GBs"] {
            assert!(parse_size(size).is_err(), "{size}");
        }
    }
}
