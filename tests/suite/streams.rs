//! What a case cannot show of streams: standard input and error, the end of the process, and limits.

use std::fs;
use std::process::Command;

use crate::support::{Check, Finish, Folder};

const PROGRAM: &str = "
    shared(0, _) :- !.
    shared(N, f(Half, Half)) :- M is N - 1, shared(M, Half).
    message_hook(hooked, _, _) :- write(taken).
";

fn folder() -> Folder {
    Folder::with("p.pl", PROGRAM)
}

fn toplevel(folder: &Folder, arguments: &[&str]) -> Command {
    let mut command = folder.sprolog(&["repl", "p.pl"]);
    command.args(arguments);
    command
}

#[test]
fn a_program_and_the_toplevel_share_a_pipe() {
    let input = "read(X).\nfoo(\n1). Y = 2.\nread(X). bar.\nread_line_to_string(user_input, L).\na line\n\
                 get_single_char(C).\n yes\nread(X).\n";
    let finished = toplevel(&folder(), &[]).finish_with(input);
    let lines: Vec<_> = finished.exits(0).stdout.lines().filter(|line| !line.is_empty()).collect();
    let expected =
        ["X = foo(1).", "Y = 2.", "X = bar.", "L = \"a line\".", "C = 121.", "X = end_of_file."];
    assert_eq!(lines, expected);
}

#[test]
fn open_files_are_flushed_on_every_way_out() {
    for (ending, status) in [("true", 0), ("fail", 1), ("throw(up)", 2), ("halt(7)", 7)] {
        let folder = folder();
        let goal = format!("tell(out), write(kept), {ending}");
        toplevel(&folder, &["-g", &goal]).finish().exits(status);
        assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), "kept");
    }
}

#[test]
fn a_bad_option_does_not_empty_the_file() {
    let folder = folder();
    toplevel(&folder, &["-g", "open('p.pl', write, _, [encoding(x)])"]).finish().exits(2);
    assert_eq!(fs::read_to_string(folder.path().join("p.pl")).unwrap(), PROGRAM);
}

#[test]
fn a_syntax_error_names_the_file_and_the_line() {
    let folder = folder();
    folder.write("data", "a.\n\nb c.\n");
    let finished = toplevel(&folder, &["-g", "read_file_to_terms(data, _, [])"]).finish();
    assert!(finished.exits(2).stderr.contains("operator expected, at line 3 of data"));
}

#[test]
fn messages_go_to_standard_error() {
    let goal = "print_message(warning, format('a~w', [1])), print_message(informational, odd), \
                print_message(error, error(type_error(integer, a), _)), print_message(error, hooked)";
    let finished = toplevel(&folder(), &["-g", goal]).finish();
    assert_eq!(finished.exits(0).stdout, "taken");
    assert_eq!(
        finished.stderr,
        "Warning: a1\n% Unknown message: odd\nERROR: Type error: integer expected, found a (an atom)\n"
    );
}

#[test]
fn text_counts_against_the_memory_limit() {
    let folder = folder();
    folder.write("large", "x".repeat(3 << 20));
    for query in [
        "shared(80, T)",
        "shared(80, _T), write(_T)",
        "shared(80, _T), write_canonical(_T)",
        "shared(80, _T), format(atom(_), '~p', [_T])",
        "format('~*c', [1000000000000, 0'x])",
        "format('~t~1000000000000|')",
        "format('~1000000000000f', [1.0])",
        "with_output_to(string(_), tab(1000000000000))",
        "read_file_to_string(large, _, [])",
        "see(large), read(_)",
    ] {
        let finished = toplevel(&folder, &["--memory-limit", "1M", "-q", query]).finish();
        assert!(finished.exits(2).stderr.contains("Out of memory"), "{query}");
    }
}

#[test]
fn time_reports_each_answer_and_leaves_no_choice() {
    let finished = toplevel(&folder(), &[]).finish_with("time(member(X, [a, b])).\n;\n");
    assert_eq!(finished.exits(0).stdout, "X = a ;\nX = b.\n\n");
    assert_eq!(finished.stderr.matches(" inferences, ").count(), 2);
}
