//! The forms in which `-q` prints answers.

use std::fmt::Write;

use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::answer::Answer;
use super::goal::Variable;
use super::options::Options;
use crate::syntax::{Shape, TermView};

/// The values of `--format`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Format {
    #[default]
    Text,
    Csv,
}

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Text, Self::Csv]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Text => "text",
            Self::Csv => "csv",
        }))
    }
}

/// Each method fills an empty line, or leaves it empty if there is nothing to print.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Printer {
    Text,
    Csv { raw: bool },
    Count,
}

impl Printer {
    pub fn new(options: &Options, variables: &[Variable]) -> Self {
        match options.format {
            _ if options.count => Self::Count,
            Format::Csv if variables.iter().any(Variable::is_shown) => {
                Self::Csv { raw: options.raw }
            }
            // CSV cannot express a row without columns.
            Format::Text | Format::Csv => Self::Text,
        }
    }

    pub fn header(self, line: &mut String, variables: &[Variable]) {
        if let Self::Csv { .. } = self {
            let shown = variables.iter().filter(|variable| variable.is_shown());
            *line = shown.map(|variable| &*variable.name).collect::<Vec<_>>().join(",");
        }
    }

    pub fn answer(self, line: &mut String, answer: &Answer<'_>) {
        match self {
            Self::Text => answer.write_bindings(line),
            Self::Csv { raw } => write_row(line, answer, raw),
            Self::Count => {}
        }
    }

    pub fn footer(self, line: &mut String, answers: u64) {
        match self {
            Self::Text if answers == 0 => line.push_str("false"),
            Self::Count => _ = write!(line, "{answers}"),
            Self::Text | Self::Csv { .. } => {}
        }
    }
}

fn write_row(line: &mut String, answer: &Answer<'_>, raw: bool) {
    for (column, value) in answer.values().enumerate() {
        if column > 0 {
            line.push(',');
        }
        let start = line.len();
        match value.shape() {
            Shape::Atom(text) | Shape::String(text) => line.push_str(text),
            _ => answer.write_value(line, value.cell()),
        }
        if value.cell().is_number() {
            continue;
        }
        if !raw && line[start..].starts_with(['=', '+', '-', '@', '\t', '\r']) {
            line.insert(start, '\'');
        }
        if line[start..].bytes().any(|byte| matches!(byte, b',' | b'"' | b'\n' | b'\r')) {
            let field = line.split_off(start).replace('"', "\"\"");
            line.extend(["\"", &field, "\""]);
        }
    }
    // Readers skip a blank line.
    if line.is_empty() {
        line.push_str("\"\"");
    }
}
