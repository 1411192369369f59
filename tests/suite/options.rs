//! The options and exit statuses of an executable, which `sprolog repl` shares.

use sprolog_tests::Finished;

use crate::support::{Check, Finish, Folder, workbench, workbenches};

/// Runs the workbench compiled and interpreted, and requires the same of both.
#[track_caller]
fn both(arguments: &[&str]) -> Finished {
    let [compiled, interpreted] = workbenches().map(|mut command| command.args(arguments).finish());
    assert_eq!(
        (compiled.status, &compiled.stdout),
        (interpreted.status, &interpreted.stdout),
        "compiled and interpreted differ\n{}\n{}",
        compiled.stderr,
        interpreted.stderr
    );
    compiled
}

#[test]
fn a_query_prints_each_answer_quoted() {
    both(&["-q", "item(Name, Count, Other)"]).exits(0).prints(concat!(
        "Name = apple, Count = 3, Other = 0.5\n",
        "Name = 'two words', Count = -4, Other = 10000000000.0\n",
        "Name = \"text\", Count = 123456789012345678901234567890, Other = f('A', [b])\n",
    ));
}

#[test]
fn a_query_without_shown_variables_is_true_or_false() {
    both(&["--query", "item(apple, _, _Hidden)."]).exits(0).prints("true\n");
    both(&["-q", "item(pear, Count, _)"]).exits(1).prints("false\n");
}

#[test]
fn values_are_never_shortened() {
    let numbers: Vec<_> = (1..=500).rev().map(|number: u32| number.to_string()).collect();
    both(&["-q", "upto(500, L)"]).exits(0).prints(&format!("L = [{}]\n", numbers.join(", ")));
}

#[test]
fn answers_and_output_keep_their_order() {
    both(&["-q", "traced(N)", "--limit", "2"])
        .exits(0)
        .prints("computing(1)\nN = 1\ncomputing(2)\nN = 2\n");
}

#[test]
fn answers_before_an_error_are_kept() {
    both(&["-q", "member(X, [1, 0]), Y is 1 // X"])
        .exits(2)
        .prints("X = 1, Y = 1\n")
        .reports("zero");
}

#[test]
fn a_goal_runs_once_and_prints_only_what_it_writes() {
    both(&["-g", "greet"]).exits(0).prints("hello\n");
    both(&["--goal", "item(X, _, _), write(X)."]).exits(0).prints("apple");
    both(&["-g", "item(pear, _, _)"]).exits(1).prints("");
    both(&["-g", "throw(my_ball)"]).exits(2).prints("").reports("my_ball");
}

#[test]
fn halt_sets_the_status_and_loses_no_output() {
    both(&["-g", "write(bye), halt(7)"]).exits(7).prints("bye");
    both(&["-g", "halt, fail"]).exits(0).prints("");
    both(&["-q", "member(X, [1, 2]), ( X == 2 -> halt(3) ; true )"]).exits(3).prints("X = 1\n");
}

#[test]
fn a_wrong_call_is_an_error() {
    both(&["-q", "item(X, "]).exits(2).prints("");
    both(&["--no-such-option"]).exits(2).reports("--no-such-option");
    both(&["-q", "true", "--format", "morse"]).exits(2).reports("morse");
    both(&["-q", "true", "--limit", "many"]).exits(2).reports("many");
    both(&["-q", "true", "--limit", "0"]).exits(2).prints("").reports("at least 1");
    both(&["-q", "true", "--memory-limit", "plenty"]).exits(2).reports("plenty");
}

#[test]
fn an_undefined_predicate_is_an_existence_error() {
    both(&["-g", "calls_missing"]).exits(2).reports("missing/1");
    both(&["-q", "catch(calls_missing, error(E, _), true)"])
        .prints("E = existence_error(procedure, missing/1)\n");
}

#[test]
fn limit_stops_an_endless_generator() {
    both(&["-q", "natural(N)", "--limit", "3"]).exits(0).prints("N = 0\nN = 1\nN = 2\n");
}

#[test]
fn count_prints_the_number_of_answers() {
    both(&["-q", "item(_, _, _)", "--count"]).exits(0).prints("3\n");
    both(&["-q", "fail", "--count"]).exits(1).prints("0\n");
    both(&["-q", "natural(N)", "--count", "--limit", "40"]).exits(0).prints("40\n");
}

#[test]
fn csv_has_a_header_and_plain_text() {
    let table = "Name,Count\napple,3\ntwo words,-4\ntext,123456789012345678901234567890\n";
    both(&["-q", "item(Name, Count, _Other)", "--format", "csv"]).exits(0).prints(table);
    both(&["-q", "item(pear, B, A)", "--format", "csv"]).exits(1).prints("B,A\n");
    both(&["-q", "awkward(X)", "--format", "csv"])
        .prints("X\n\"a,b\"\n\"say \"\"hi\"\"\"\n\"two\nlines\"\n");
}

#[test]
fn csv_guards_formulas_unless_raw() {
    both(&["-q", "formula(X)", "--format", "csv"])
        .prints("X\n'=1+1\n'+A1\n'-A1\n'@SUM(A1)\n'=B2\n-5\n");
    both(&["-q", "formula(X)", "--format", "csv", "--raw"])
        .prints("X\n=1+1\n+A1\n-A1\n@SUM(A1)\n=B2\n-5\n");
    both(&["-q", "formula(X)", "--format", "text", "--limit", "1"]).prints("X = '=1+1'\n");
}

#[test]
fn running_out_of_memory_can_be_caught() {
    for goal in [
        "endless(0)",
        "hoard([]), fail",
        "findall(_N, between(1, inf, _N), _)",
        "length(_, 1000000000)",
    ] {
        let query = format!("catch(({goal}), error(resource_error(_), _), true), upto(2, L)");
        both(&["--memory-limit", "16M", "-q", &query]).exits(0).prints("L = [2, 1]\n");
    }
}

#[test]
fn the_memory_limit_is_the_one_given() {
    let goal = "upto(1000000, L), length(L, _)";
    both(&["-g", goal, "--memory-limit", "4M"]).exits(2);
    workbench().args(["-g", goal]).finish().exits(0);
}

#[test]
fn endless_recursion_meets_the_default_limit() {
    let query = "catch(endless(0), error(resource_error(_), _), true)";
    workbench().args(["-q", query]).finish().exits(0).prints("true\n");
}

/// SWI-Prolog 9.0.4 documents these two but cannot evaluate them, so no case file records them.
#[test]
fn log2_and_cot_are_evaluable() {
    both(&["-q", "X is log2(8), Y is round(1000 * cot(1))"]).exits(0).prints("X = 3.0, Y = 642\n");
}

#[test]
fn directives_run_before_the_query() {
    let source = ":- initialization(write(second)).\n:- write(first), nl.\n:- initialization(nl).\n:- mode(p(-)).\np(1).\n";
    let folder = Folder::with("start.pl", source);
    folder.sprolog(&["build", "start.pl"]).finish().exits(0).prints("");
    folder.run("start", &["-q", "p(X)"]).exits(0).prints("first\nsecond\nX = 1\n");
    folder
        .sprolog(&["repl", "start.pl", "-q", "p(X)"])
        .finish()
        .exits(0)
        .prints("first\nsecond\nX = 1\n");
}

#[test]
fn a_main_program_owns_its_arguments() {
    let folder =
        Folder::with("tool.pl", ":- initialization(main, main).\nmain :- write(ran), nl.\n");
    folder.sprolog(&["build", "tool.pl"]).finish().exits(0);
    for arguments in [&[][..], &["--help"], &["-q", "fail", "--no-such-option"]] {
        folder.run("tool", arguments).exits(0).prints("ran\n");
    }
}

#[test]
fn a_main_program_that_goes_wrong_says_so_in_its_status() {
    for (body, status) in [("fail", 1), ("throw(oops)", 2), ("halt(5)", 5)] {
        let folder =
            Folder::with("tool.pl", &format!(":- initialization(main, main).\nmain :- {body}.\n"));
        folder.sprolog(&["repl", "tool.pl"]).finish().exits(status).prints("");
    }
}

#[test]
fn goals_run_in_order_until_one_goes_wrong() {
    both(&["-q", "X = 1", "-g", "write(a)", "-g", "write(b)"]).exits(0).prints("ab\nX = 1\n");
    both(&["-g", "write(a)", "-g", "1 = 2", "-g", "write(b)"])
        .exits(1)
        .prints("a")
        .reports("1 = 2");
    both(&["-g", "op(700, xfx, likes)", "-q", "X = (a likes b)"]).prints("X = (a likes b)\n");
}

#[test]
fn a_faulty_query_is_echoed_short_and_without_control_characters() {
    let padding = "true, ".repeat(1000);
    let query = format!("{padding}\u{1b}[2J, {padding}true");
    let finished = workbench().args(["-q", &query]).finish();
    finished.exits(2).reports("true, \u{fffd}[2J, true");
    assert!(finished.stderr.len() < 1000 && !finished.stderr.contains('\u{1b}'));
}

#[test]
fn a_syntax_error_is_marked_in_the_query() {
    both(&["-q", "item('日本' Count, _)"])
        .exits(2)
        .reports("\n  item('日本' Count, _)\n              ^^^^^\n");
}

#[test]
fn help_runs_no_directive() {
    let folder = Folder::with("loud.pl", ":- write(directive).\n");
    folder.sprolog(&["build", "loud.pl"]).finish().exits(0);
    let help = folder.run("loud", &["--help"]);
    assert!(help.exits(0).stdout.contains("Usage: loud [OPTIONS]"), "{}", help.stdout);
    assert!(!help.stdout.contains("directive"));
}

#[test]
fn a_directive_that_goes_wrong_is_a_warning() {
    let folder = Folder::with("start.pl", ":- 1 = 2.\n:- throw(oops).\n:- write(third).\n");
    let finished = folder.sprolog(&["repl", "start.pl", "-g", "nl"]).finish();
    finished.exits(0).prints("third\n").reports("warning: start.pl:1: Goal failed: 1=2");
    finished.reports("warning: start.pl:2: Unhandled exception: oops");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for call in [["-q", "between(1, inf, N)"], ["-g", "repeat, catch(write(y), _, true), fail"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ended = workbench().args(call).stdout(writer).output().unwrap();
        assert_eq!((ended.status.code(), &*ended.stderr), (Some(0), &b""[..]));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_cannot_be_written_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let ended = workbench().args(["-g", "greet"]).stdout(full).output().unwrap();
    assert_eq!(ended.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&ended.stderr).contains("cannot write to standard output"));
}
