//! `sprolog tables` and `sprolog explain`.

use clap::Args;

use super::Result;
use super::arguments::Input;
use super::commands::{load, print};
use crate::compile;

#[derive(Args)]
pub struct Listing {
    #[command(flatten)]
    input: Input,
}

impl Listing {
    pub fn tables(&self) -> Result<()> {
        print(&compile::list_tables(load(&self.input)?.program, self.input.form())?)
    }

    pub fn explain(&self) -> Result<()> {
        print(&compile::explain(load(&self.input)?.program, self.input.form())?)
    }
}
