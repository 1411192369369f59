//! `make` in `sprolog repl`. Each session edits its own files, so that no test has to wait.

use sprolog_tests::Finished;

use crate::support::{Check, Finish, Folder};

const MAIN: &str = ":- include(part).\n:- dynamic note/1.\n:- write(started), nl.\n\
    save(Text) :- open('part.pl', write, Out), write(Out, Text), close(Out).\n";

fn session(input: &str) -> Finished {
    let folder = Folder::with("main.pl", MAIN);
    folder.write("part.pl", "version(1).");
    folder.sprolog(&["repl", "main.pl"]).finish_with(input)
}

#[test]
fn make_starts_the_changed_program_afresh() {
    session("assertz(note(a)), save('version(2).').\nmake, version(X). note(Y).\n")
        .prints("started\ntrue.\n\nstarted\nX = 2.\n\nfalse.\n\n")
        .reports("Reloaded");
}

#[test]
fn make_leaves_an_unchanged_program_alone() {
    session("assertz(note(a)), save('version(1).').\nmake.\nnote(Y).\n")
        .prints("started\ntrue.\n\ntrue.\n\nY = a.\n\n")
        .reports("No file has changed");
}

#[test]
fn the_old_program_stays_until_the_new_one_has_no_errors() {
    session("save('version(a b).').\nmake, write(no).\nversion(X), save('version(3).').\nmake, version(X).\n")
        .prints("started\ntrue.\n\nfalse.\n\nX = 1.\n\nstarted\nX = 3.\n\n")
        .reports("part.pl:1")
        .reports("the old one stays");
}

#[test]
fn tracing_outlasts_a_reload() {
    session("save('version(2).'), trace.\nmake.\nversion(X).\n").reports("Exit: (1) version(2)");
}

#[test]
fn make_says_so_where_it_cannot_reload() {
    session("true, make.\n").prints("started\nfalse.\n\n").reports("first goal of a query");
}
