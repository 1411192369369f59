//! The garbage collector keeps long runs within a small limit, and keeps what they need.

use std::process::Command;
use std::sync::OnceLock;

use sprolog_tests::{Finished, package_path};

use crate::support::{Check, Finish, build_shared, repl};

fn compiled(limit: &str, query: &str) -> Finished {
    static BUILT: OnceLock<std::path::PathBuf> = OnceLock::new();
    let executable = BUILT.get_or_init(|| build_shared(&package_path("programs/garbage.pl")));
    Command::new(executable).args(["--memory-limit", limit, "-q", query]).finish()
}

fn interpreted(limit: &str, query: &str) -> Finished {
    let mut repl = repl(&package_path("programs/garbage.pl"));
    repl.args(["--memory-limit", limit, "-q", query]).finish()
}

#[test]
fn a_long_loop_that_makes_garbage_stays_small() {
    compiled("16M", "churn(20000000, _)").exits(0).prints("true\n");
    interpreted("1M", "churn(100000, _)").exits(0).prints("true\n");
}

#[test]
fn deterministic_steps_leave_nothing_behind() {
    for step in ["catches", "branches", "names", "assigns", "cleans"] {
        compiled("1M", &format!("times(1000000, {step})")).exits(0).prints("true\n");
        interpreted("256K", &format!("times(20000, {step})")).exits(0).prints("true\n");
    }
}

#[test]
fn woken_goals_leave_nothing_behind() {
    let step = "step(_N) :- dif(_X, 0), freeze(_X, true), _X = _N";
    let query = format!("assertz(({step})), times(50000, step)");
    compiled("256K", &query).exits(0).prints("true\n");
}

#[test]
fn a_recursion_may_be_millions_deep() {
    compiled("256M", "depth(3000000, D)").exits(0).prints("D = 3000000\n");
}

#[test]
fn a_deep_term_is_copied_compared_and_collected() {
    compiled("256M", "deep_term(1000000)").exits(0).prints("true\n");
}

#[test]
fn live_terms_may_fill_most_of_the_limit() {
    compiled("16M", "crowded(850000, 3000000)").exits(0).prints("true\n");
}

#[test]
fn statistics_count_collections() {
    let query = "churn(1000, _), garbage_collect, statistics(garbage_collection, [N, _Freed|_]), \
                 _Freed > 8000, statistics(inferences, _Steps), _Steps >= 1000";
    compiled("16M", query).exits(0).prints("N = 1\n");
}
