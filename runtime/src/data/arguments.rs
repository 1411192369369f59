//! `--facts` and its settings, for the compiler's commands and for an executable.

use std::ffi::OsString;

use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, Error, FromArgMatches};

use super::{DataFile, Decimal, Setting};

/// In the order of the command line.
#[derive(Clone, Debug, Default)]
pub struct DataFiles(pub Vec<DataFile>);

/// With the relation that it is for, unless it is for all.
#[derive(Clone)]
struct Given(Option<String>, Setting);

const SETTINGS: [&str; 3] = ["header", "separator", "decimal"];

impl Args for DataFiles {
    fn augment_args(command: Command) -> Command {
        let option = |name: &'static str, value: &'static str, help: &'static str| {
            let option = Arg::new(name).long(name).value_name(value).help(help);
            option.action(ArgAction::Append).help_heading("Facts from data files")
        };
        let setting = |name, value, help, parse: fn(&str) -> Result<Setting, &'static str>| {
            option(name, value, help).requires("facts").value_parser(move |text: &str| {
                match text.split_once('=').filter(|(name, _)| !name.is_empty()) {
                    Some((name, value)) => parse(value).map(|it| Given(Some(name.to_owned()), it)),
                    None => parse(text).map(|it| Given(None, it)),
                }
            })
        };
        command.args([
            option("facts", "NAME=FILE", "Add the rows of a CSV, TSV or JSON Lines file to NAME")
                .value_parser(OsStringValueParser::new().try_map(data_file)),
            setting("header", "[NAME=]yes|no", "Whether the first row names the columns", header),
            setting(
                "separator",
                "[NAME=]CHAR",
                "What separates cells: a character, or tab",
                separator,
            ),
            setting("decimal", "[NAME=]point|comma", "Whether a half is 0.5 or 0,5", decimal),
        ])
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for DataFiles {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let mut files: Vec<DataFile> =
            matches.get_many("facts").into_iter().flatten().cloned().collect();
        let given = SETTINGS.into_iter().flat_map(|id| matches.get_many::<Given>(id)).flatten();
        let mut given: Vec<_> = given.collect();
        // A setting for one relation overrides that for all.
        given.sort_by_key(|Given(name, _)| name.is_some());
        for Given(name, setting) in given {
            let is_meant =
                |file: &&mut DataFile| name.as_ref().is_none_or(|it| *it == file.relation);
            if files.iter_mut().filter(is_meant).map(|file| file.set(*setting)).count() == 0 {
                let name = name.as_deref().unwrap_or_default();
                return Err(Error::raw(
                    ErrorKind::InvalidValue,
                    format!("no --facts names `{name}`\n"),
                ));
            }
        }
        Ok(Self(files))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|files| *self = files)
    }
}

/// The path need not be UTF-8.
fn data_file(argument: OsString) -> Result<DataFile, String> {
    let text = argument.to_string_lossy();
    let Some((name, path)) =
        text.split_once('=').filter(|(name, path)| !name.is_empty() && !path.is_empty())
    else {
        return Err("expected NAME=FILE, such as employee=staff.csv".to_owned());
    };
    #[cfg(unix)]
    let path: &std::ffi::OsStr = {
        use std::os::unix::ffi::OsStrExt;
        let bytes = argument.as_bytes().splitn(2, |&byte| byte == b'=').nth(1);
        bytes.map_or(path.as_ref(), OsStrExt::from_bytes)
    };
    match name.contains('/') {
        true => Err("NAME takes no arity: the file's columns give that".to_owned()),
        false => Ok(DataFile::new(name.to_owned(), path.into())),
    }
}

fn header(text: &str) -> Result<Setting, &'static str> {
    match text {
        "yes" | "no" => Ok(Setting::Header(text == "yes")),
        _ => Err("expected yes or no"),
    }
}

fn separator(text: &str) -> Result<Setting, &'static str> {
    let only = if matches!(text, "tab" | "\\t") { Ok('\t') } else { text.parse() };
    let setting = only.ok().and_then(Setting::separator);
    setting.ok_or("expected tab, or one ASCII punctuation mark other than a double quote")
}

fn decimal(text: &str) -> Result<Setting, &'static str> {
    match text {
        "point" | "." => Ok(Setting::Decimal(Decimal::Point)),
        "comma" | "," => Ok(Setting::Decimal(Decimal::Comma)),
        _ => Err("expected point or comma"),
    }
}
