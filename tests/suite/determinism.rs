//! The library leaves no choice point where SWI-Prolog leaves none.

use crate::support::{Check, Finish, workbenches};

/// Goals, and how many answers each has.
const GOALS: &[(&str, usize)] = &[
    ("between(1, 3, X)", 3),
    ("between(1, inf, 3)", 1),
    ("between(100000000000000000000, 100000000000000000001, X)", 2),
    ("arg(N, f(a, b), X)", 2),
    ("arg(1, f(a, b), X)", 1),
    ("length([a], N)", 1),
    ("length(L, 2)", 1),
    ("member(X, [a, b])", 2),
    ("append([a], [b], L)", 1),
    ("append([[a], [b]], L)", 1),
    ("reverse([a, b], L)", 1),
    ("reverse(L, [a, b])", 1),
    ("select(X, [a, b], L)", 2),
    ("nth0(I, [a, b], X)", 2),
    ("nth1(1, [a, b], X)", 1),
    ("atom_concat(X, Y, ab)", 3),
    ("atom_concat(X, X, abab)", 1),
    ("string_concat(a, X, ab)", 1),
    ("sub_atom(ab, B, L, A, S)", 6),
    ("sub_atom(abc, B, 2, A, S)", 2),
    ("sub_atom(abc, 2, L, A, S)", 2),
    ("sub_atom(abc, B, L, 2, S)", 2),
    ("sub_atom(abc, 0, L, A, a)", 1),
    ("sub_string(aba, B, L, A, a)", 2),
    ("string_code(I, ab, C)", 2),
    ("char_type(X, to_lower(a))", 1),
    ("char_type(X, digit(5))", 1),
    ("current_op(P, T, -)", 2),
    ("gensym(a, _), gensym(a, X)", 1),
    ("findall(X, member(X, [a, b]), L)", 1),
    ("bagof(X, member(X, [a, b]), L)", 1),
    ("setof(X, member(X-Y, [1-a, 2-b]), L)", 2),
    ("aggregate_all(count, member(_, [a, b]), N)", 1),
    ("aggregate_all(max(X, X), member(X, [1, 2]), Max)", 1),
    ("aggregate_all(r(count, min(X, X)), member(X, [1, 2]), R)", 1),
];

#[test]
fn the_last_answer_ends_the_query() {
    // Only a query with a choice point left takes its last `;`, and answers `false`.
    let ask = |&(goal, answers): &(&str, usize)| format!("{goal}.\n{}", ";\n".repeat(answers));
    let input: String = GOALS.iter().map(ask).collect();
    let answers: usize = GOALS.iter().map(|(_, answers)| answers).sum();
    for mut toplevel in workbenches() {
        let finished = toplevel.finish_with(&input);
        let shown = &finished.exits(0).stdout;
        assert!(!shown.contains("false"), "{shown}");
        assert_eq!(shown.matches(" ;\n").count(), answers - GOALS.len(), "{shown}");
    }
}
