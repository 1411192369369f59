//! No size or depth of term overflows the stack.

use sprolog_runtime::syntax::{Syntax, SyntaxErrorKind, WriteOptions};

use crate::{clauses, rewritten};

/// A single frame for each level would overflow a test thread's stack.
const SIZE: usize = 200_000;

fn nested(open: &str, core: &str, close: &str) -> String {
    [&open.repeat(SIZE), core, &close.repeat(SIZE)].concat()
}

#[track_caller]
fn check_round_trip(text: &str) {
    let syntax = Syntax::default();
    let written = rewritten(text, &syntax, &WriteOptions::writeq(&syntax.operators));
    assert!(written.as_deref() == Ok(text));
}

#[test]
fn deep_terms() {
    check_round_trip(&nested("f([{", "a", "}])"));
    check_round_trip(&nested("a-(", "a-a", ")"));
}

#[test]
fn long_runs_of_operators() {
    check_round_trip(&nested("a,", "a", "+a"));
    check_round_trip(&nested("- ", "-a", ""));
}

#[test]
fn long_lists_and_many_arguments() {
    let variables: Vec<_> = (0..SIZE).map(|number| format!("_{number}")).collect();
    check_round_trip(&format!("[{}]", variables.join(",")));
    check_round_trip(&format!("f({})", nested("a,", "a", "")));
}

#[test]
fn a_deep_mistake() {
    let error = clauses(&nested("[", "a.", "")).remove(0).unwrap_err();
    assert_eq!((error.kind, error.span.end), (SyntaxErrorKind::UnclosedBracket('['), SIZE));
}
