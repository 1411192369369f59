//! `help/0,1` and `listing/0,1`.

use sprolog_tests::Finished;

use crate::support::{Check, Finish, Folder, workbenches};
use crate::tracing::traced;

fn run(goal: &str) -> Finished {
    traced().args(["-g", goal]).finish()
}

#[test]
fn help_names_the_keys_the_commands_and_the_predicates() {
    for mut toplevel in workbenches() {
        let finished = toplevel.args(["-g", "assertz(added(1)), help"]).finish();
        for word in ["Tab", "listing(Name).", "make.", "added/1", "natural/1"] {
            assert!(finished.exits(0).stdout.contains(word), "{}", finished.stdout);
        }
        assert!(!finished.stdout.contains("append/3"), "{}", finished.stdout);
    }
}

#[test]
fn help_shows_a_predicates_comment() {
    for mut toplevel in workbenches() {
        let finished = toplevel.args(["-g", "help(upto/2)"]).finish();
        let comment = "\n\n  upto(+N, -List) is det.\n    List counts down from N.\n";
        assert!(finished.stdout.ends_with(comment), "{}", finished.stdout);
    }
    run("help('two words'//2)").prints(
        "'two words'/4 is static, with 1 clause, at traced.pl:29.\n\n  \
         'two words'(+Text:list(atom),\n  -Rest)// is det.\n",
    );
}

#[test]
fn help_says_what_kind_a_predicate_is() {
    run("help(linked), help(seen/1), help(msort), help(!)").prints(
        "linked/2 is static and tabled, with 2 clauses, at traced.pl:19.\n\
         seen/1 is dynamic, with 0 clauses.\nmsort/2 is built in.\n!/0 is built in.\n",
    );
}

#[test]
fn help_on_an_unknown_name_gives_the_near_match() {
    run("help(color)").exits(1).reports("no predicate color; did you mean colour/1?");
    run("help(link/3)").exits(1).reports("did you mean link/2?");
}

#[test]
fn a_program_keeps_its_own_help_make_and_trace() {
    let folder =
        Folder::with("own.pl", "help :- write(h).\nmake :- write(m).\ntrace :- write(t).\n");
    let finished = folder.sprolog(&["repl", "own.pl"]).finish_with("make, trace, help.\n");
    assert_eq!(finished.prints("mth\ntrue.\n\n").stderr, "");
}

#[test]
fn listing_shows_the_whole_program_and_none_of_the_library() {
    let folder =
        Folder::with("p.pl", ":- table t/1.\nt(X) :- f(X).\nf(1).\nf('A').\n:- dynamic e/0.\n");
    folder.sprolog(&["repl", "p.pl", "-g", "assertz(a), listing"]).finish().exits(0).prints(
        "\n:- dynamic a/0.\n\na.\n\n\n:- dynamic e/0.\n\n\n\nf(1).\nf('A').\n\n\
         \n:- table t/1 as variant.\n\nt(A) :-\n    f(A).\n\n",
    );
}

#[test]
fn listing_takes_a_head_or_the_name_of_a_built_in() {
    run("listing(link(b, _)), listing(msort)").prints("link(b, a).\n\n%   Built in: msort/2\n\n");
}

#[test]
fn a_modules_private_predicate_is_found_by_its_name() {
    let folder = Folder::with("m.pl", ":- module(m, []).\n%! side(-N)\nside(1).\n");
    (folder.sprolog(&["repl", "m.pl", "-g", "listing(side), help(side)"]).finish())
        .prints("m:side(1).\n\nm:side/1 is static, with 1 clause, at m.pl:3.\n\n  side(-N)\n");
}
