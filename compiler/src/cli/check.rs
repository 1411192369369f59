//! `sprolog check`.

use clap::{Args, ValueEnum};

use super::Result;
use super::arguments::Input;
use super::commands::{load, print};
use super::progress::Progress;
use crate::diagnostic::Severity;
use crate::load::Request;

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    input: Input,
    /// How to report
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// For people, on standard error
    Text,
    /// For editors: one object, on standard output
    Json,
}

impl Check {
    pub fn run(&self) -> Result<()> {
        match self.format {
            Format::Text => load(&self.input).map(drop),
            Format::Json => self.report_json(),
        }
    }

    fn report_json(&self) -> Result<()> {
        let loaded = crate::load::load(
            &Request::new(&self.input.files, &self.input.data.0),
            &Progress::default(),
        );
        print(&loaded.diagnostics.render_json(&loaded.sources))?;
        match loaded.diagnostics.count(Severity::Error) {
            0 => Ok(()),
            _ => Err("the program has errors".into()),
        }
    }
}
