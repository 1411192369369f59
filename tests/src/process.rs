//! Runs a process to its end, or to a deadline.

use std::fs::File;
use std::io::{Read, Seek, Write};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};
use tempfile::tempfile;
use wait_timeout::ChildExt;

/// What a process left behind.
#[derive(Debug)]
pub struct Finished {
    /// The exit status, or `None` if a signal or the deadline ended it.
    pub status: Option<i32>,
    /// Standard output.
    pub stdout: String,
    /// Standard error.
    pub stderr: String,
}

/// Runs `command` on `input`. The deadline only keeps a hang from stalling the whole suite.
pub fn run(command: &mut Command, input: &str, deadline: Duration) -> Result<Finished> {
    // Files never fill up as pipes do, so no thread has to drain them.
    let (mut stdin, stdout, stderr) = (tempfile()?, tempfile()?, tempfile()?);
    stdin.write_all(input.as_bytes())?;
    stdin.rewind()?;
    command.stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
    let mut child = command.spawn().with_context(|| format!("cannot start {command:?}"))?;
    let status = child.wait_timeout(deadline)?;
    let mut notice = String::new();
    if status.is_none() {
        child.kill()?;
        child.wait()?;
        notice = format!("\n(killed after {deadline:?})");
    }
    Ok(Finished {
        status: status.and_then(|status| status.code()),
        stdout: contents(stdout)?,
        stderr: contents(stderr)? + &notice,
    })
}

fn contents(mut file: File) -> Result<String> {
    const MOST_BYTES: u64 = 64 << 20;
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(MOST_BYTES).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
