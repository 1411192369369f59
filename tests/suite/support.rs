//! The compiler, scratch folders, and the executables that several tests share.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::time::Duration;

use sprolog_tests::{Finished, package_path, run};
use tempfile::TempDir;

/// Long enough to wait for the first build, which compiles the runtime.
const DEADLINE: Duration = Duration::from_secs(900);

/// The compiler, with the cache that all tests share.
pub fn sprolog() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sprolog-under-test"));
    command.env("SPROLOG_CACHE", Folder::kept().join("cache"));
    command
}

/// The path of a file in `examples/`.
pub fn example(name: &str) -> PathBuf {
    package_path("../examples").join(name)
}

/// The executable of `examples/family.pl`.
pub fn family() -> Command {
    static BUILT: OnceLock<PathBuf> = OnceLock::new();
    Command::new(BUILT.get_or_init(|| build_shared(&example("family.pl"))))
}

/// The executable of `examples/employees.pl`.
pub fn employees() -> Command {
    static BUILT: OnceLock<PathBuf> = OnceLock::new();
    Command::new(BUILT.get_or_init(|| build_shared(&example("employees.pl"))))
}

/// The executable of `programs/workbench.pl`.
pub fn workbench() -> Command {
    static BUILT: OnceLock<PathBuf> = OnceLock::new();
    Command::new(BUILT.get_or_init(|| build_shared(&package_path("programs/workbench.pl"))))
}

/// `sprolog repl` on one file.
pub fn repl(source: &Path) -> Command {
    let mut command = sprolog();
    command.arg("repl").arg(source);
    command
}

/// The workbench as an executable and on the interpreter, which must behave alike.
pub fn workbenches() -> [Command; 2] {
    [workbench(), repl(&package_path("programs/workbench.pl"))]
}

pub fn build_shared(source: &Path) -> PathBuf {
    let executable = Folder::kept()
        .join(source.file_stem().unwrap())
        .with_extension(std::env::consts::EXE_EXTENSION);
    sprolog().arg("build").arg(source).arg("-o").arg(&executable).finish().exits(0);
    executable
}

/// A scratch folder, removed when the test ends.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// The folder under `target/` that lasts from one run to the next.
    pub fn kept() -> &'static Path {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR"));
        fs::create_dir_all(path).unwrap();
        path
    }

    /// A folder that holds one file.
    pub fn with(name: &str, text: &str) -> Self {
        let folder = Self::new();
        folder.write(name, text);
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path().join(name), contents).unwrap();
    }

    pub fn executable(&self, name: &str) -> PathBuf {
        self.path().join(format!("{name}{EXE_SUFFIX}"))
    }

    /// The names of the files here, sorted, as they would be on Unix.
    pub fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.path()).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().to_string_lossy().replace(".exe", ""))
            .collect();
        names.sort();
        names
    }

    /// The compiler, at work in this folder.
    pub fn sprolog(&self, arguments: &[&str]) -> Command {
        let mut command = sprolog();
        command.current_dir(self.path()).args(arguments);
        command
    }

    /// Runs an executable that was built here.
    pub fn run(&self, name: &str, arguments: &[&str]) -> Finished {
        Command::new(self.executable(name)).args(arguments).finish()
    }
}

/// Runs a command to its end.
pub trait Finish {
    fn finish_with(&mut self, input: &str) -> Finished;

    fn finish(&mut self) -> Finished {
        self.finish_with("")
    }
}

impl Finish for Command {
    fn finish_with(&mut self, input: &str) -> Finished {
        let finished = run(self, input, DEADLINE).unwrap();
        for leak in ["panicked at", "error[E", "overflowed its stack"] {
            assert!(
                !finished.stderr.contains(leak),
                "{self:?} showed its insides:\n{}",
                finished.stderr
            );
        }
        finished
    }
}

/// Assertions that chain, and show all that the process wrote when they fail.
pub trait Check {
    fn exits(&self, status: i32) -> &Self;
    /// Standard output is exactly `text`.
    fn prints(&self, text: &str) -> &Self;
    /// Standard error contains `text`.
    fn reports(&self, text: &str) -> &Self;
}

impl Check for Finished {
    #[track_caller]
    fn exits(&self, status: i32) -> &Self {
        assert_eq!(
            self.status,
            Some(status),
            "\nstdout:\n{}\nstderr:\n{}",
            self.stdout,
            self.stderr
        );
        self
    }

    #[track_caller]
    fn prints(&self, text: &str) -> &Self {
        assert_eq!(self.stdout, text, "\nstderr:\n{}", self.stderr);
        self
    }

    #[track_caller]
    fn reports(&self, text: &str) -> &Self {
        assert!(self.stderr.contains(text), "no `{text}` in:\n{}", self.stderr);
        self
    }
}
