//! The toplevel, read from a pipe.

use std::process::Command;

use crate::support::{Check, Finish, employees, example, family, repl, workbench, workbenches};

/// The lines that a session prints, without prompts and blank lines.
#[track_caller]
fn session(mut toplevel: Command, input: &str) -> Vec<String> {
    let finished = toplevel.finish_with(input);
    let lines = finished
        .exits(0)
        .stdout
        .lines()
        .map(|line| line.trim_start_matches("?- ").replace(" .", "."));
    lines.filter(|line| !line.is_empty()).collect()
}

#[test]
fn the_family_transcript() {
    let expected = [
        "X = david ;",
        "X = jane ;",
        "X = hugh ;",
        "X = winifred ;",
        "false.",
        "X = hugh ;",
        "X = winifred.",
    ];
    for toplevel in [family(), repl(&example("family.pl"))] {
        assert_eq!(
            session(toplevel, "ancestor(ben, X).\n;\n;\n;\n;\nparent(david, X).\n;\n"),
            expected
        );
    }
}

#[test]
fn an_endless_generator_gives_one_answer_for_each_semicolon() {
    for toplevel in workbenches() {
        assert_eq!(session(toplevel, "natural(N).\n;\n;\n"), ["N = 0 ;", "N = 1 ;", "N = 2."]);
    }
}

#[test]
fn an_answer_is_computed_only_when_asked_for() {
    assert_eq!(
        session(workbench(), "traced(N).\n;\n\n"),
        ["computing(1)", "N = 1 ;", "computing(2)", "N = 2."]
    );
}

#[test]
fn a_line_that_ends_a_query_is_not_lost() {
    assert_eq!(session(workbench(), "natural(N).\nX = 1.\n"), ["N = 0.", "X = 1."]);
}

#[test]
fn a_query_may_span_lines() {
    assert_eq!(
        session(workbench(), "upto(2, % not the end.\n  L\n).\ntrue.\n"),
        ["L = [2, 1].", "true."]
    );
}

#[test]
fn the_session_outlives_errors() {
    let finished =
        workbench().finish_with("item(X Y).\ncalls_missing.\nthrow(my_ball).\nX = alive.\n");
    finished.exits(0).reports("missing/1").reports("my_ball");
    assert!(finished.stdout.contains("X = alive."), "{}", finished.stdout);
}

#[test]
fn halt_leaves() {
    assert_eq!(session(workbench(), "X = 1.\nhalt.\nX = 2.\n"), ["X = 1."]);
    workbench().finish_with("halt(4).\n").exits(4);
}

#[test]
fn the_query_rule_is_asked_first() {
    let printed = session(employees(), ";\n").join("\n");
    let (chen, ivan) = (printed.find("Employee = chen"), printed.find("Employee = ivan"));
    assert!(chen.is_some() && chen < ivan, "{printed}");
}

#[test]
fn a_line_may_hold_several_queries() {
    assert_eq!(
        session(workbench(), "X = 1. natural(N). Y = 'a. b'. % done.\n;\n"),
        ["X = 1.", "N = 0 ;", "N = 1.", "Y = 'a. b'."]
    );
}

#[test]
fn a_spare_semicolon_is_ignored_except_inside_a_query() {
    assert_eq!(
        session(workbench(), "X = 1.\n;\n% a comment\n;\nfail\n;\nY = 2.\n"),
        ["X = 1.", "Y = 2."]
    );
}

#[test]
fn the_last_query_needs_no_full_stop() {
    assert_eq!(
        session(workbench(), "\u{feff}?- X = 1.\r\n/* a.\nb. */ Y = 2"),
        ["X = 1.", "Y = 2."]
    );
}

#[test]
fn an_operator_lasts_for_later_queries() {
    assert_eq!(session(workbench(), "op(200, xfy, of). X = a of b.\n"), ["true.", "X = a of b."]);
}

#[test]
fn a_full_stop_never_joins_a_symbol() {
    workbench().finish_with("X = # .\n").prints("X = # .\n\n");
}

#[test]
fn a_pipe_gets_no_colour() {
    let mut toplevel = workbench();
    toplevel.env("TERM", "xterm").env_remove("NO_COLOR");
    let finished = toplevel.finish_with("fail.\nthrow(oops).\n");
    assert_eq!(finished.prints("false.\n\n\n").stderr, "error: Unhandled exception: oops\n");
}
