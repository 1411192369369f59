//! `sprolog check`.

use clap::Args;

use super::Result;
use super::arguments::Input;
use super::commands::load;

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    input: Input,
}

impl Check {
    pub fn run(&self) -> Result<()> {
        load(&self.input).map(drop)
    }
}
