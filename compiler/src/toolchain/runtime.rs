//! Builds the runtime and its dependencies with cargo, once for each toolchain and version.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use super::cache::{Entry, Key, Shelf, open_lock};
use super::error::Locate;
use super::tools::Run;
use super::{Result, Step, Toolchain, ToolchainError, source};

/// The profile has a name of its own and spells out its settings, so that what the user has
/// configured for `release` does not reach it.
pub(super) const MANIFEST: &str = r#"[workspace]
members = ["runtime"]
resolver = "3"

[profile.sprolog]
inherits = "release"
opt-level = 3
codegen-units = 1
panic = "abort"
lto = false
debug = false
debug-assertions = false
overflow-checks = false
"#;

const LIBRARY: &str = "libsprolog_runtime.rlib";
const FINGERPRINT: &str = "fingerprint";

/// The compiled runtime, beside the libraries that it depends on.
#[derive(Debug)]
pub(super) struct Runtime(Entry);

impl Runtime {
    /// A hash of the library. Rules link only with the very build that they were compiled against.
    pub fn fingerprint(&self) -> Result<Vec<u8>> {
        let path = self.0.path().join(FINGERPRINT);
        fs::read(&path).in_cache(&path)
    }

    /// Lets the crate that rustc compiles use the runtime.
    pub fn add_to(&self, rustc: &mut Command) {
        rustc.arg(joined("--extern=sprolog_runtime=", &self.0.path().join(LIBRARY)));
        rustc.arg(joined("-Ldependency=", self.0.path()));
    }
}

/// An argument that ends in a path.
pub(super) fn joined(option: &str, path: &Path) -> OsString {
    let mut argument = OsString::from(option);
    argument.push(path);
    argument
}

impl Toolchain {
    pub(super) fn runtime(&self, progress: &dyn Fn(Step)) -> Result<Runtime> {
        let toolchain = self.tools.identity.as_bytes();
        let key = Key::of(&[toolchain, MANIFEST.as_bytes(), source::RUNTIME_HASH.as_bytes()]);
        if let Some(entry) = self.cache.get(Shelf::Runtimes, key)? {
            return Ok(Runtime(entry));
        }
        progress(Step::BuildRuntime);

        // Versions of the runtime take turns in one workspace, and so share compiled dependencies.
        let workspace =
            self.cache.get_or_fill(Shelf::Workspaces, Key::of(&[toolchain]), |folder| {
                open_lock(&folder.join("turn")).map(drop).in_cache(folder)
            })?;
        let workspace = workspace.path();
        let turn = open_lock(&workspace.join("turn")).in_cache(workspace)?;
        turn.lock().in_cache(workspace)?;
        let entry = self.cache.get_or_fill(Shelf::Runtimes, key, |folder| {
            self.check_linker()?;
            keep(&self.build_libraries(workspace)?, folder).in_cache(folder)
        })?;
        Ok(Runtime(entry))
    }

    fn build_libraries(&self, workspace: &Path) -> Result<Vec<PathBuf>> {
        // Installing sprolog has usually downloaded all that the runtime needs.
        let mut run = self.run_cargo(workspace, &["--offline"])?;
        if !reached_compilation(&run) {
            run = self.run_cargo(workspace, &[])?;
        }
        if !reached_compilation(&run) {
            return Err(run.failure(&self.cache, |log| ToolchainError::Download { log }));
        }
        if !run.succeeded() {
            let task = "build the runtime";
            return Err(run.failure(&self.cache, |log| ToolchainError::Bug { task, log }));
        }
        Ok(messages(&run).flat_map(|message| libraries(&message)).collect())
    }

    fn run_cargo(&self, workspace: &Path, options: &[&str]) -> Result<Run> {
        source::unpack_runtime(workspace).in_cache(workspace)?;
        source::write(workspace, "Cargo.toml", MANIFEST).in_cache(workspace)?;
        let target = workspace.join("target");
        let mut cargo = self.tools.cargo();
        cargo.args(["build", "--profile=sprolog", "--target", &self.tools.host]).args(options);
        cargo.args(["--color=never", "--message-format=json-render-diagnostics"]);
        cargo.arg("--manifest-path").arg(workspace.join("Cargo.toml"));
        Run::of(cargo.env("CARGO_TARGET_DIR", &target).env("CARGO_BUILD_BUILD_DIR", &target))
    }
}

fn messages(cargo: &Run) -> impl Iterator<Item = Value> {
    let lines = cargo.stdout().split(|&byte| byte == b'\n');
    lines.filter_map(|line| serde_json::from_slice(line).ok())
}

/// Whether cargo got as far as having every crate's source.
fn reached_compilation(cargo: &Run) -> bool {
    messages(cargo).any(|message| message["reason"] == "build-finished")
}

/// The files in one of cargo's messages that rustc may need to load.
fn libraries(message: &Value) -> Vec<PathBuf> {
    if message["reason"] != "compiler-artifact" || message["target"]["kind"][0] == "custom-build" {
        return Vec::new();
    }
    let files = message["filenames"].as_array().into_iter().flatten().filter_map(Value::as_str);
    files.filter(|file| !file.ends_with(".rmeta")).map(PathBuf::from).collect()
}

/// Copies the libraries out of the workspace, where the next version will overwrite them.
fn keep(libraries: &[PathBuf], folder: &Path) -> std::io::Result<()> {
    for library in libraries {
        fs::copy(library, folder.join(library.file_name().unwrap_or_default()))?;
    }
    let fingerprint = Key::of(&[&fs::read(folder.join(LIBRARY))?]);
    fs::write(folder.join(FINGERPRINT), fingerprint.to_string())
}
