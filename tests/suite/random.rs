//! A few random programs, compiled with and without specialisation and held against the interpreter.

use std::ops::Range;

use sprolog_tests::random::{Batch, System};

use crate::support::{Check, Finish, sprolog};

const SEEDS: Range<u64> = 0..16;

#[test]
fn compiled_code_agrees_with_the_interpreter() {
    let systems = [System::Specialised, System::General];
    let differences = Batch::new(SEEDS).unwrap().compare(sprolog, &systems).unwrap();
    let reports: Vec<_> = differences.iter().map(ToString::to_string).collect();
    assert!(reports.is_empty(), "\n{}", reports.join("\n"));
}

#[test]
fn the_programs_get_specialised_code() {
    let batch = Batch::new(SEEDS).unwrap();
    let explained = sprolog().arg("explain").arg(batch.source()).finish();
    let count = |form| explained.exits(0).stdout.matches(form).count();
    assert!(count("function:") >= SEEDS.count() && count("loops:") > 0, "{}", explained.stdout);
}
