//! What the loader says about faulty and unsupported programs.

use insta::assert_snapshot;

use crate::testing::{File, load_files};

fn report_on(files: &[File<'_>]) -> String {
    let loaded = load_files(files);
    let sources: String = files.iter().map(|(name, text)| format!("% {name}\n{text}\n")).collect();
    format!("{sources}\n{}", loaded.diagnostics.render(&loaded.sources, false))
}

/// Each text is a program of its own.
fn report(programs: &[&str]) -> String {
    programs.iter().map(|text| report_on(&[("program.pl", text)])).collect()
}

#[test]
fn faulty_grammar_rules() {
    assert_snapshot!(report(&["a --> 1.\n[b] --> c.\nd --> [x|y].\nX --> X.\ne --> missing."]));
}

#[test]
fn faulty_imports() {
    assert_snapshot!(report_on(&[
        (
            "program.pl",
            ":- use_module(a).\n:- use_module(b, [p/1, q/1]).\n:- use_module(c).\n\
             :- use_module(a, p/1).\nmain :- hidden, r."
        ),
        ("a.pl", ":- module(a, [p/1]).\np(a).\nhidden."),
        ("b.pl", ":- module(b, [p/1, r/0]).\np(b).\nq(b).\nr."),
        ("c.pl", ":- module(a, [])."),
    ]));
}

#[test]
fn faulty_conditionals() {
    assert_snapshot!(report(&[
        ":- endif.\n:- if(missing).\n:- else.\n:- elif(true).\n:- endif.\n\
         :- if(halt).\nnot Prolog.\n"
    ]));
}

#[test]
fn faulty_flags() {
    assert_snapshot!(report(&[":- set_prolog_flag(bounded, true).\n\
         :- set_prolog_flag(unknown, maybe).\n:- set_prolog_flag(occurs_check, true)."]));
}

#[test]
fn an_unsupported_feature_gets_one_message() {
    assert_snapshot!(report(&[
        ":- use_module(library(clpfd)).\np(X) :- X in 1..3.\nq(X) :- X #> 1.\nr :- p(X), label([X]).",
        "p(X) :- X #= 1 + 2.\nq(X) :- X #\\= 2.\nr :- p(X), q(X).",
        ":- use_module(library(chr)).\n:- chr_constraint a/0.\na <=> true.\nmain :- a.",
        "p(_{a: 1}).\nq(X) :- X = point{x: 1}.\nr :- p(_).",
        "p(1r3).\np(2r3).",
        "main :- thread_create(true, T), thread_join(T).",
        "p(0) => true.\np(_) => fail.\nmain :- p(1).",
        "term_expansion(a, b).\nterm_expansion(c, d).\nmain :- b.",
        ":- use_module(library(http/json)).\nmain :- json_read(_, X), json_write(_, X).",
    ]));
}

#[test]
fn near_names_are_suggested() {
    assert_snapshot!(report(&[
        "parent(a, b).\nmain :- parnet(_, _), parent(_), lenght([], _), zebra."
    ]));
}

#[test]
fn the_library_loads_without_a_message() {
    let loaded = load_files(&[("program.pl", "digits(a, b, c).\ninteger(1) --> [one].")]);
    assert_eq!(loaded.diagnostics.render(&loaded.sources, false), "");
}
