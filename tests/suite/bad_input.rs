//! Mistakes get a clear, located message, and lose nothing.

use std::fs;

use crate::support::{Check, Finish, Folder};

const THREE_MISTAKES: &str = "\
good(1).
first(a b).
good(2).
second(X) :- good(X)).
good(3).
third([1, 2}).
";

#[test]
fn all_syntax_errors_are_shown_with_their_places() {
    let folder = Folder::with("broken.pl", THREE_MISTAKES);
    for command in ["build", "check", "run", "emit", "tables"] {
        let finished = folder.sprolog(&[command, "broken.pl"]).finish();
        finished.exits(1).prints("");
        finished.reports("broken.pl:2:9").reports("first(a b).");
        finished.reports("broken.pl:4:21").reports("second(X) :- good(X)).");
        finished.reports("broken.pl:6:7").reports("third([1, 2}).");
    }
    assert_eq!(folder.files(), ["broken.pl"]);
}

#[test]
fn errors_in_several_files_are_shown_together() {
    let folder = Folder::with("one.pl", "a(x y).\n:- include(part).\n");
    folder.write("part.pl", "\n\nb(é ü).\n");
    folder.write("two.pl", "\nc(x y).\n");
    let finished = folder.sprolog(&["check", "one.pl", "two.pl"]).finish();
    finished.exits(1).reports("one.pl:1:5").reports("part.pl:3:5").reports("two.pl:2:5");
}

#[test]
fn a_failed_build_leaves_the_older_executable_whole() {
    let folder = Folder::with("program.pl", THREE_MISTAKES);
    fs::write(folder.executable("program"), "the older one").unwrap();
    folder.sprolog(&["build", "program.pl"]).finish().exits(1);
    assert_eq!(fs::read_to_string(folder.executable("program")).unwrap(), "the older one");
    assert_eq!(folder.files(), ["program", "program.pl"]);
}

#[test]
fn what_is_not_a_program_is_refused_with_its_line() {
    let mistakes = [
        "p('never closed).",
        "p(\"never closed).",
        "/* never closed",
        "p(no_full_stop)",
        "p('\\q').",
        "p(a = b = c).",
        "42.",
        "X :- p(X).",
        "p :- q, 42.",
        "atom(mine).",
        "(a, b) :- true.",
        ":- op(9999, xfx, too_high).",
        ":- include(absent).",
        ":- include(bad).",
    ];
    for mistake in mistakes {
        let folder = Folder::with("bad.pl", &format!("q.\n{mistake}"));
        let finished = folder.sprolog(&["check", "bad.pl"]).finish();
        assert!(
            finished.status == Some(1) && finished.stderr.contains("bad.pl:2:"),
            "{mistake}\n{finished:#?}"
        );
    }
}

#[test]
fn a_binary_file_is_refused() {
    let folder = Folder::new();
    folder.write("noise.pl", (0..=u8::MAX).collect::<Vec<_>>());
    folder.sprolog(&["check", "noise.pl"]).finish().exits(1).reports("noise.pl");
}

#[test]
fn deep_nesting_is_read() {
    let depth = 200_000;
    let folder =
        Folder::with("deep.pl", &format!("p(X, {}X{}).\n", "f(".repeat(depth), ")".repeat(depth)));
    folder.sprolog(&["check", "deep.pl"]).finish().exits(0);
}

#[test]
fn check_reports_to_editors_in_json() {
    let folder = Folder::with("error.pl", "a(1)\na(2).\n");
    folder.write("warning.pl", "a(X).\n");
    folder.write("clean.pl", "a(1).\n");
    let check = |file| folder.sprolog(&["check", "--format", "json", file]).finish();
    check("clean.pl").exits(0).prints("{\"diagnostics\":[],\"errors\":0,\"warnings\":0}\n");
    for (file, status, part) in [
        ("error.pl", 1, r#""code":"missing-full-stop","column":5"#),
        ("warning.pl", 0, r#""code":"singleton-variable","column":3"#),
        ("absent.pl", 1, r#""code":"unreadable-file","column":null"#),
    ] {
        let finished = check(file);
        assert!(finished.exits(status).stdout.contains(part), "{finished:#?}");
        assert!(!finished.stderr.contains(file), "{finished:#?}");
    }
}

#[test]
fn a_warning_changes_no_answer_and_a_pipe_gets_no_colour() {
    let folder = Folder::with("p.pl", "first([X|Rest], X).\n");
    let finished = folder.sprolog(&["repl", "p.pl", "-q", "first([1], X)"]).finish();
    finished.exits(0).prints("X = 1\n").reports("`Rest` appears only once");
    assert!(!finished.stderr.contains('\x1b'), "{finished:#?}");
}

#[test]
fn deep_terms_are_read_in_queries_and_from_streams() {
    let nested = |depth| format!("{}a{}", "f(".repeat(depth), ")".repeat(depth));
    let folder = Folder::with("p.pl", "depth(a, 0).\ndepth(f(T), N) :- depth(T, M), N is M + 1.\n");
    let ask = |query: &str, input: &str| {
        folder.sprolog(&["repl", "p.pl", "-q", query]).finish_with(input)
    };
    ask(&format!("depth({}, N)", nested(10_000)), "").exits(0).prints("N = 10000\n");
    ask("read(_T), depth(_T, N)", &(nested(50_000) + ".\n")).exits(0).prints("N = 50000\n");
    ask("read(_)", &("[".repeat(50_000) + ".\n")).exits(2).reports("Syntax error");
}

#[test]
fn a_missing_file_is_named() {
    let finished = Folder::new().sprolog(&["build", "absent.pl"]).finish();
    assert!(matches!(finished.reports("absent.pl").status, Some(1 | 2)), "{finished:#?}");
}

#[test]
fn a_wrong_call_exits_with_2() {
    let folder = Folder::with("p.pl", "p.\n");
    for arguments in [&[][..], &["frobnicate"], &["build"], &["build", "p.pl", "--no-such-option"]]
    {
        folder.sprolog(arguments).finish().exits(2).prints("");
    }
}

#[test]
fn the_executable_never_replaces_a_source() {
    let folder = Folder::with("p.pl", "p.\n");
    let finished = folder.sprolog(&["build", "p.pl", "-o", "./p.pl"]).finish();
    assert_ne!(finished.reports("p.pl").status, Some(0));
    assert_eq!(fs::read_to_string(folder.path().join("p.pl")).unwrap(), "p.\n");
}

#[test]
fn an_undefined_predicate_is_a_warning() {
    let folder = Folder::with("typo.pl", "parent(a, b).\nchild(X, Y) :- parnet(Y, X).\n");
    for command in ["check", "build"] {
        let finished = folder.sprolog(&[command, "typo.pl"]).finish();
        finished.exits(0).reports("warning").reports("parnet/2").reports("typo.pl:2:16");
    }
    folder.run("typo", &["-q", "child(X, Y)"]).exits(2).reports("parnet/2");
}

#[test]
fn without_rustc_build_explains_and_repl_works() {
    let folder = Folder::with("p.pl", "p(1).\n");
    let without_rust = |arguments: &[&str]| {
        let mut command = folder.sprolog(arguments);
        command.env("PATH", "").env_remove("RUSTC").env_remove("CARGO");
        for variable in ["HOME", "CARGO_HOME", "SPROLOG_CACHE"] {
            command.env(variable, folder.path().join("empty"));
        }
        command.finish()
    };
    let build = without_rust(&["build", "p.pl"]);
    assert_ne!(build.reports("rustup").reports("sprolog repl").status, Some(0));
    without_rust(&["repl", "p.pl", "-q", "p(X)"]).exits(0).prints("X = 1\n");
}
