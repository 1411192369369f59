//! Compiles the generated rules to a library of their own, which a change to facts leaves alone.

use std::fs;
use std::process::Command;

use super::cache::{Entry, Key, Shelf};
use super::error::Locate;
use super::runtime::{Runtime, joined};
use super::tools::Run;
use super::{Result, Step, Toolchain, ToolchainError};

/// What rules are compiled with: the balance between the time to build and the time to run.
pub(super) const OPTIMISATION: &str =
    "-Copt-level=2 -Ccodegen-units=16 -Cno-vectorize-slp -Cno-vectorize-loops";

/// Compiled rules and their runtime, which stay in the cache while this value lives.
#[derive(Debug)]
pub struct CompiledRules {
    library: Entry,
    runtime: Runtime,
}

impl CompiledRules {
    /// Lets the crate that rustc compiles use the crates `rules` and `sprolog_runtime`.
    pub(super) fn add_to(&self, rustc: &mut Command) {
        rustc.arg(joined("--extern=rules=", &self.library.path().join("librules.rlib")));
        self.runtime.add_to(rustc);
    }
}

impl Toolchain {
    /// Compiles [`Generated::rules`](super::Generated::rules), unless the cache has that text.
    pub fn compile_rules(&self, rules: &str, progress: &dyn Fn(Step)) -> Result<CompiledRules> {
        let runtime = self.runtime(progress)?;
        let key = Key::of(&[&runtime.fingerprint()?, OPTIMISATION.as_bytes(), rules.as_bytes()]);
        let library = self.cache.get_or_fill(Shelf::Rules, key, |folder| {
            progress(Step::CompileRules);
            let source = folder.join("rules.rs");
            fs::write(&source, rules).in_cache(folder)?;
            let mut rustc = self.tools.rustc(folder);
            rustc.args(["rules.rs", "--crate-type=rlib", "-Cembed-bitcode=no"]);
            runtime.add_to(rustc.args(OPTIMISATION.split(' ')));
            let run = Run::of(&mut rustc)?;
            if !run.succeeded() {
                let task = "compile the generated code";
                return Err(run.failure(&self.cache, |log| ToolchainError::Bug { task, log }));
            }
            fs::remove_file(source).in_cache(folder)
        })?;
        Ok(CompiledRules { library, runtime })
    }
}
