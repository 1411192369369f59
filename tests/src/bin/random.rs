//! Compares the interpreter with other ways of running random programs, or any of them with a
//! naive fixpoint on random Datalog programs.

use std::env;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, bail, ensure};
use sprolog_tests::datalog;
use sprolog_tests::random::{Batch, Program, System};

const USAGE: &str = "usage: random [datalog] FIRST_SEED COUNT (print | (interpreted | specialised | general | swipl)..)";
/// Set when this command stands in for `sprolog`, so that it never tests a stale compiler.
const AS_COMPILER: &str = "SPROLOG_RANDOM_AS_COMPILER";
/// More programs than this in a file would pass the compiler's limit on specialised code.
const COMPILED_BATCH: u64 = 20;
const COMPILED_DATALOG_BATCH: u64 = 4;
const INTERPRETED_BATCH: u64 = 200;

fn main() -> Result<ExitCode> {
    if env::var_os(AS_COMPILER).is_some() {
        return Ok(sprolog::cli::main());
    }
    let mut arguments = env::args().skip(1).peekable();
    let is_datalog = arguments.next_if_eq("datalog").is_some();
    let arguments: Vec<_> = arguments.collect();
    let [first, count, names @ ..] = &arguments[..] else { bail!(USAGE) };
    let (first, count): (u64, u64) = (first.parse().context(USAGE)?, count.parse().context(USAGE)?);
    let end = first.checked_add(count).context("the last seed is too large")?;
    if names == ["print"] {
        (first..end).for_each(|seed| match is_datalog {
            true => print!("{}", datalog::Program::new(seed)),
            false => print!("{}", Program::new(seed)),
        });
        return Ok(ExitCode::SUCCESS);
    }
    let systems = names.iter().map(|name| system(name)).collect::<Result<Vec<_>>>()?;
    ensure!(!systems.is_empty(), USAGE);
    let builds = systems.iter().any(|it| matches!(it, System::Specialised | System::General));
    let size = match (builds, is_datalog) {
        (false, _) => INTERPRETED_BATCH,
        (true, false) => COMPILED_BATCH,
        (true, true) => COMPILED_DATALOG_BATCH,
    };
    let mut differences = 0;
    for start in (first..end).step_by(size as usize) {
        let seeds = start..end.min(start.saturating_add(size));
        let found = match is_datalog {
            true => datalog::compare(seeds.clone(), sprolog, &systems),
            false => (Batch::new(seeds.clone())?.compare(sprolog, &systems))
                .map(|found| found.iter().map(ToString::to_string).collect()),
        };
        for difference in found.with_context(|| format!("seeds {seeds:?}"))? {
            println!("{difference}");
            differences += 1;
        }
        eprintln!("{} programs, {differences} differences", seeds.end - first);
    }
    Ok(if differences == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn system(name: &str) -> Result<System> {
    Ok(match name {
        "interpreted" => System::Interpreted,
        "specialised" => System::Specialised,
        "general" => System::General,
        "swipl" => System::Swipl,
        _ => bail!(USAGE),
    })
}

/// The compiler that `SPROLOG` names, or the one that is linked in.
fn sprolog() -> Command {
    if let Some(path) = env::var_os("SPROLOG") {
        return Command::new(path);
    }
    let mut command = Command::new(env::current_exe().unwrap_or_else(|_| "random".into()));
    command.env(AS_COMPILER, "1");
    command
}
