//! Rewrites the results in the case files with what SWI-Prolog gives.

use std::fs;
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, anyhow, ensure};
use sprolog_tests::{CaseFile, Entry, ask, run, swipl};

fn main() -> Result<()> {
    let mut failures = 0;
    for file in CaseFile::selected()? {
        match record(&file) {
            Ok(()) => println!("{}: {} cases", file.topic, file.cases.len()),
            Err(error) => {
                eprintln!("{}: {error:#}", file.path.display());
                failures += 1;
            }
        }
    }
    ensure!(failures == 0, "{failures} files were left as they were");
    Ok(())
}

fn record(file: &CaseFile) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let clauses = folder.path().join("queries.pl");
    fs::write(&clauses, file.queries_as_clauses())?;
    let loaded = run(&mut swipl(&[&file.path, &clauses]), "", Duration::from_secs(60))?;
    ensure!(!loaded.stderr.contains("ERROR"), "SWI-Prolog cannot load it:\n{}", loaded.stderr);

    let typed = results(file, &mut swipl(&[&file.path]), Entry::Typed)?;
    let compiled = results(file, &mut swipl(&[&file.path, &clauses]), Entry::Clause)?;
    for ((case, typed), compiled) in file.cases.iter().zip(&typed).zip(&compiled) {
        let line = case.line;
        ensure!(
            typed == compiled,
            "line {line} gives {typed:?} typed in, but {compiled:?} in a clause"
        );
    }
    Ok(fs::write(&file.path, file.with_results(&typed))?)
}

fn results(file: &CaseFile, toplevel: &mut Command, entry: Entry) -> Result<Vec<Vec<String>>> {
    let outcomes = ask(toplevel, &file.cases, entry)?.into_iter().zip(&file.cases);
    outcomes
        .map(|(outcome, case)| outcome.map_err(|why| anyhow!("line {}: {why}", case.line)))
        .collect()
}
