//! How values are written in answers.

use crate::support::{Check, Finish, workbench};

#[track_caller]
fn answers(format: &str, cases: &[(&str, &str)]) {
    for (query, answer) in cases {
        let finished = workbench().args(["-q", query, "--format", format]).finish();
        finished.exits(0).prints(&format!("{answer}\n"));
    }
}

#[test]
fn values_have_the_parentheses_that_they_need() {
    let queries = ["X = (a:-b)", "X = (a, b)", "X = (a=b)", "X = (-)", "X = 1-2", "X = [a, b|c]"];
    answers("text", &queries.map(|query| (query, query)));
}

#[test]
fn unbound_variables_are_named_only_if_shared() {
    answers(
        "text",
        &[
            ("var(X)", "true"),
            ("X = Y, Y = Z, W = f(X)", "X = Y, Y = Z, W = f(Z)"),
            ("X = f(Y, _, _Z)", "X = f(Y, _, _Z)"),
            ("length(L, 2)", "L = [_, _]"),
            ("length(L, 2), M = g(L)", "L = [_A, _B], M = g([_A, _B])"),
            ("length(L, 2), L = [_A|_], M = L", "L = [_A, _B], M = [_A, _B]"),
        ],
    );
}

#[test]
fn cyclic_values_are_written_as_equations() {
    answers(
        "text",
        &[
            ("X = f(X)", "X = f(X)"),
            ("X = [Y|X]", "X = [Y|X]"),
            ("X = f(Y), Y = g(Y)", "X = f(Y), Y = g(Y)"),
            ("X = f(_Y), _Y = g(_Y)", "X = f(_Y), _Y = g(_Y)"),
            ("X = f(g(_)), arg(1, X, g(h(X)))", "X = f(g(h(X)))"),
        ],
    );
}

#[test]
fn a_cyclic_ball_is_reported() {
    let finished = workbench().args(["-g", "X = f(X, X, X, X, X, X), throw(X)"]).finish();
    finished.exits(2).reports("Unhandled exception: f(f(");
}

#[test]
fn csv_has_a_field_for_any_value() {
    answers(
        "csv",
        &[
            ("X = ''", "X\n\"\""),
            ("X = '', Y = []", "X,Y\n,[]"),
            ("X = f('A', \"b\"), Y = - a", "X,Y\n\"f('A',\"\"b\"\")\",'-a"),
            ("X = '=a,b', Y = -1.5", "X,Y\n\"'=a,b\",-1.5"),
            ("true", "true"),
        ],
    );
}

#[test]
fn waiting_goals_follow_the_bindings() {
    answers(
        "text",
        &[
            ("dif(X, a)", "dif(X, a)"),
            ("dif(X, a), X = b", "X = b"),
            ("dif(f(X, Y), f(a, b)), Z = 1", "Z = 1, dif(f(X, Y), f(a, b))"),
            ("length(L, 1), dif(L, [a])", "L = [_A], dif(_A, a)"),
            ("freeze(X, (write(Y), nl))", "freeze(X, (write(Y), nl))"),
            ("put_attr(X, colour, red)", "put_attr(X, colour, red)"),
        ],
    );
}

#[test]
fn a_query_that_is_stopped_early_cleans_up() {
    let query = "call_cleanup(member(X, [1, 2]), writeln(done))";
    workbench().args(["-q", query, "--limit", "1"]).finish().exits(0).prints("X = 1\ndone\n");
}
