//! `trace/0`, where no key is asked for. `terminal` tests the keys.

use std::process::Command;

use sprolog_tests::package_path;

use crate::support::{Check, Finish, sprolog, workbench};

/// `sprolog repl` on `programs/traced.pl`, named without a folder.
pub fn traced() -> Command {
    let mut command = sprolog();
    command.current_dir(package_path("programs")).args(["repl", "traced.pl"]);
    command
}

/// The lines of a trace, without the numbers of variables.
fn ports(stderr: &str) -> Vec<String> {
    let unnumbered = |line: &str| {
        let mut parts = line.trim().split('_');
        let first = parts.next().unwrap().to_owned();
        parts.fold(first, |line, part| line + "_" + part.trim_start_matches(char::is_numeric))
    };
    stderr.lines().map(unnumbered).collect()
}

fn trace(query: &str) -> Vec<String> {
    ports(&traced().args(["-q", &format!("trace, {query}")]).finish().stderr)
}

#[test]
fn each_port_has_its_depth_and_line() {
    let expected = [
        "Call: (1) coolest(_)",
        "Call: (2) findall(_, cool(_), _)  at traced.pl:12",
        "Call: (3) cool(_)  at traced.pl:12",
        "Call: (4) colour(_)  at traced.pl:9",
        "Exit: (4) colour(red)  at traced.pl:9",
        "Call: (4) red\\==red  at traced.pl:10",
        "Fail: (4) red\\==red  at traced.pl:10",
        "Redo: (4) colour(_)  at traced.pl:9",
        "Exit: (4) colour(green)  at traced.pl:9",
        "Call: (4) green\\==red  at traced.pl:10",
        "Exit: (4) green\\==red  at traced.pl:10",
        "Exit: (3) cool(green)  at traced.pl:12",
        "Exit: (2) findall(_, cool(_), [green])  at traced.pl:12",
        "Exit: (1) coolest([green])",
    ];
    assert_eq!(trace("coolest(X)"), expected);
}

#[test]
fn an_exception_passes_only_the_goals_that_are_running() {
    let mut passed = trace("careful");
    passed.retain(|line| line.starts_with("Exception"));
    let expected =
        ["Exception: (4) throw(oops)  at traced.pl:16", "Exception: (3) careless  at traced.pl:14"];
    assert_eq!(passed, expected);
}

#[test]
fn the_library_shows_only_the_goals_that_it_is_given() {
    let expected = [
        "Call: (1) setof(_, member(_, [1]), _)",
        "Call: (2) member(_, [1])",
        "Exit: (2) member(1, [1])",
        "Exit: (1) setof(_, member(_, [1]), [1])",
        "Call: (1) maplist(succ, [1], _)",
        "Call: (2) succ(1, _)",
        "Exit: (2) succ(1, 2)",
        "Exit: (1) maplist(succ, [1], [2])",
        "Call: (1) dif(_, a)",
        "Exit: (1) dif(_, a)",
    ];
    assert_eq!(trace("setof(X, member(X, [1]), L), maplist(succ, L, M), dif(Y, a)"), expected);
}

#[test]
fn asserted_and_tabled_predicates_are_traced() {
    let asserted = trace("assertz((seen(X) :- atom(X))), seen(a)");
    assert_eq!(asserted[2..4], ["Call: (1) seen(a)", "Call: (2) atom(a)"]);
    let tabled = trace("linked(a, X)");
    for port in ["Exit: (2) link(b, a)  at traced.pl:19", "Exit: (1) linked(a, a)"] {
        assert!(tabled.contains(&port.to_owned()), "{tabled:#?}");
    }
}

#[test]
fn tracing_lasts_until_notrace() {
    let finished = traced().finish_with("trace.\nlink(a, b).\nnotrace.\nlink(b, a).\n");
    assert_eq!(ports(&finished.stderr), ["Call: (1) link(a, b)", "Exit: (1) link(a, b)"]);
}

#[test]
fn tracing_changes_no_answer_and_leaves_no_choice() {
    let queries = "cool(X).\n;\ncolour(X), !.\ncolour(X).\n;\ncareful.\nlinked(a, X).\n;\n\
        ( colour(X) *-> true ; X = none ).\n;\n\\+ cool(red), once(colour(X)).\n\
        call_cleanup(colour(X), write(done)).\n;\ncall_cleanup(colour(X), write(cut)), !.\n\
        freeze(X, cool(X)), colour(X).\n;\nbagof(X, link(X, Y), L).\n;\n\
        catch(( colour(X), atom_length(_, _) ), error(E, _), true).\n\
        assertz(seen(1)), assertz(seen(2)), retract(seen(X)).\n;\n";
    let plain = traced().finish_with(&format!("true.\n{queries}"));
    let mut collecting = traced();
    collecting.env("SPROLOG_COLLECT_OFTEN", "1");
    collecting.finish_with(&format!("trace.\n{queries}")).prints(&plain.stdout).reports("Redo:");
}

#[test]
fn an_executable_points_to_the_repl() {
    workbench()
        .args(["-g", "trace, greet"])
        .finish()
        .exits(0)
        .prints("hello\n")
        .reports("sprolog repl");
    workbench().args(["-g", "make, greet"]).finish().exits(1).prints("").reports("sprolog repl");
}
