//! Finds rustc and cargo, and runs them out of reach of the settings of the user's own projects.

use std::env::{self, consts::EXE_SUFFIX};
use std::path::{self, Path, PathBuf};
use std::process::{Command, Output, Stdio};

use super::cache::{Cache, Key, Shelf};
use super::error::Locate;
use super::{Result, ToolchainError};

/// Generated code can nest more deeply than rustc's usual stack allows.
const RUSTC_STACK: usize = 128 << 20;

#[derive(Debug)]
pub(super) struct Tools {
    rustc: PathBuf,
    cargo: PathBuf,
    sysroot: PathBuf,
    /// All of `rustc -vV`. Libraries fit only the compiler that built them.
    pub identity: String,
    /// The target triple of this machine.
    pub host: String,
}

impl Tools {
    pub fn find() -> Result<Self> {
        let named = locate("rustc", named_by("RUSTC"))?;
        let sysroot = PathBuf::from(ask(&named, "--print=sysroot")?.trim_end_matches(['\r', '\n']));
        // What is on the PATH is usually rustup's proxy, which is slow to start.
        let installed = |name: &str| {
            Some(sysroot.join("bin").join(format!("{name}{EXE_SUFFIX}"))).filter(|it| it.is_file())
        };
        let rustc = installed("rustc").filter(|_| named_by("RUSTC").is_none()).unwrap_or(named);

        let identity = ask(&rustc, "-vV")?;
        let field = |name| {
            let value = identity.lines().find_map(|line| line.strip_prefix(name));
            value.ok_or_else(|| missing(&rustc, "it does not answer as rustc does"))
        };
        check_version(field("release: ")?)?;
        let host = field("host: ")?.to_owned();

        let cargo = locate("cargo", named_by("CARGO").or_else(|| installed("cargo")))?;
        // On Windows rustc has its own ways to find a linker, and only linking tells.
        if cfg!(unix) && search_path(Path::new("cc")).is_none() {
            return Err(ToolchainError::MissingLinker);
        }
        Ok(Self { rustc, cargo, sysroot, identity, host })
    }

    /// rustc at work in a folder, with the options that all parts of an executable share.
    pub fn rustc(&self, folder: &Path) -> Command {
        let mut rustc = self.command(&self.rustc);
        rustc.current_dir(folder).args(["--edition=2024", "--cap-lints=allow", "-Cpanic=abort"]);
        rustc
    }

    /// cargo, with this rustc and no flags or wrappers. Its configuration in the user's home still
    /// applies, since that may say how to reach the registry; the environment overrides the rest.
    pub fn cargo(&self) -> Command {
        let mut cargo = self.command(&self.cargo);
        for (name, _) in env::vars_os() {
            let is_setting = |start| name.to_string_lossy().starts_with(start);
            if ["CARGO_BUILD_", "CARGO_PROFILE_", "CARGO_TARGET_"].into_iter().any(is_setting)
                && name != "CARGO_BUILD_JOBS"
            {
                cargo.env_remove(name);
            }
        }
        for name in ["CARGO_ENCODED_RUSTFLAGS", "RUSTC_WRAPPER", "RUSTC_WORKSPACE_WRAPPER"] {
            cargo.env(name, "");
        }
        cargo.env("RUSTC", &self.rustc).env("CARGO_INCREMENTAL", "0");
        cargo
    }

    fn command(&self, program: &Path) -> Command {
        let mut command = outside_projects(program);
        command.env("RUST_MIN_STACK", RUSTC_STACK.to_string()).env_remove("RUSTC_BOOTSTRAP");
        // `RUSTC` or `CARGO` may name a proxy, which must not choose anew in each folder.
        if self.sysroot.join("bin").join(format!("cargo{EXE_SUFFIX}")).is_file() {
            command.env("RUSTUP_TOOLCHAIN", &self.sysroot);
        }
        command
    }
}

/// A command that has run, with all that it printed.
pub(super) struct Run {
    command: String,
    output: Output,
}

impl Run {
    pub fn of(command: &mut Command) -> Result<Self> {
        let output = command.output().map_err(|error| missing(command.get_program(), error))?;
        Ok(Self { command: format!("{command:?}"), output })
    }

    pub fn succeeded(&self) -> bool {
        self.output.status.success()
    }

    pub fn stdout(&self) -> &[u8] {
        &self.output.stdout
    }

    /// Logs a failure and returns its error: `blame`'s, unless the machine ran out of something.
    pub fn failure(
        &self,
        cache: &Cache,
        blame: impl FnOnce(PathBuf) -> ToolchainError,
    ) -> ToolchainError {
        let said = String::from_utf8_lossy(&self.output.stderr);
        if said.contains("No space left on device") {
            return ToolchainError::DiskFull { cache: cache.root().to_owned() };
        }
        let version = env!("CARGO_PKG_VERSION");
        let text = format!("sprolog {version}\n{}\n{}\n\n{said}", self.command, self.output.status);
        let log = cache.get_or_fill(Shelf::Logs, Key::of(&[text.as_bytes()]), |folder| {
            std::fs::write(folder.join("build.log"), &text).in_cache(folder)
        });
        let ending = self.output.status.to_string();
        let signs = ["SIGKILL", "memory allocation of", "out of memory"];
        let killed = signs.iter().any(|sign| ending.contains(sign) || said.contains(sign));
        match log.map(|entry| entry.path().join("build.log")) {
            Ok(log) if killed => ToolchainError::Killed { log },
            Ok(log) => blame(log),
            Err(error) => error,
        }
    }
}

/// Starts at the root, since rustup and cargo obey files in the working folder and all above it.
fn outside_projects(program: &Path) -> Command {
    let mut command = Command::new(program);
    command.current_dir(program.ancestors().last().unwrap_or(program)).stdin(Stdio::null());
    command
}

fn ask(rustc: &Path, question: &str) -> Result<String> {
    let run = Run::of(outside_projects(rustc).arg(question))?;
    if !run.succeeded() {
        let said = String::from_utf8_lossy(&run.output.stderr);
        return Err(missing(rustc, said.lines().next().unwrap_or("it fails")));
    }
    Ok(String::from_utf8_lossy(run.stdout()).into_owned())
}

fn named_by(variable: &str) -> Option<PathBuf> {
    env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// The absolute path of a program, which is `name` unless another was chosen.
fn locate(name: &str, chosen: Option<PathBuf>) -> Result<PathBuf> {
    let program = chosen.unwrap_or_else(|| name.into());
    let found = match program.components().count() {
        1 => search_path(&program),
        _ => existing_program(&program),
    };
    found.ok_or_else(|| missing(program, "it was not found"))
}

fn search_path(name: &Path) -> Option<PathBuf> {
    env::split_paths(&env::var_os("PATH")?).find_map(|folder| existing_program(&folder.join(name)))
}

fn existing_program(program: &Path) -> Option<PathBuf> {
    let spellings = [program.with_added_extension(env::consts::EXE_EXTENSION), program.to_owned()];
    path::absolute(spellings.into_iter().find(|path| path.is_file())?).ok()
}

fn missing(program: impl Into<PathBuf>, reason: impl ToString) -> ToolchainError {
    ToolchainError::MissingTool { program: program.into(), reason: reason.to_string() }
}

fn check_version(found: &str) -> Result<()> {
    let needed = env!("CARGO_PKG_RUST_VERSION");
    let numbers = |version: &str| -> Vec<u32> {
        version.split(['.', '-']).map_while(|number| number.parse().ok()).collect()
    };
    if numbers(found) < numbers(needed) {
        return Err(ToolchainError::OldRustc { found: found.to_owned(), needed });
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::check_version;

    #[test]
    fn versions_compare_as_numbers() {
        for recent in [concat!(env!("CARGO_PKG_RUST_VERSION"), ".0"), "1.200.0-nightly", "2.0.0"] {
            assert!(check_version(recent).is_ok(), "{recent}");
        }
        for old in ["1.94.1", "1.94.0-beta.3", "1.9.0", "unknown"] {
            assert!(check_version(old).is_err(), "{old}");
        }
    }
}
