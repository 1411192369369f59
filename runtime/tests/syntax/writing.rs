//! The options that the case tables do not use.

use sprolog_runtime::syntax::{Operators, Syntax, WriteOptions, write_atom};

use crate::rewritten;

static OPERATORS: Operators = Operators::standard();

fn writeq() -> WriteOptions<'static> {
    WriteOptions::writeq(&OPERATORS)
}

#[track_caller]
fn check(text: &str, options: WriteOptions<'_>, expected: &str) {
    assert_eq!(rewritten(text, &Syntax::default(), &options).as_deref(), Ok(expected));
}

#[test]
fn spacing() {
    let options = WriteOptions { spacing: true, ..writeq() };
    check("f(a,[b,c|d]):-e+f,(g|h)", options, "f(a, [b, c|d]):-e+f, (g| h)");
}

#[test]
fn priority() {
    let options = WriteOptions { priority: 699, ..writeq() };
    check("a=b", options, "(a=b)");
    check("a:b", options, "a:b");
    check("dynamic", options, "dynamic");
}

#[test]
fn ignore_ops() {
    check("{[1+2],a}", WriteOptions { ignore_ops: true, ..writeq() }, "{','([+(1,2)],a)}");
}

#[test]
fn max_depth() {
    let options = |depth| WriteOptions { max_depth: Some(depth), ..writeq() };
    check("[a,b,c,d,e,f]", options(1), "[...|...]");
    check("[a,b,c,d,e,f]", options(4), "[a,b,c|...]");
    check("[[a,b,c],[d,e,f]]", options(4), "[[a,b|...],[d|...]]");
    check("[a,b|f(g(h))]", options(4), "[a,b|f(...)]");
    check("f(g(h(i(j))),k)", options(2), "f(g(...),k)");
    check("1+2+3+4+5", options(3), "... + ... + 4+5");
}

#[test]
fn unprintable_characters() {
    let text = r"'\0\\a\b\t\n\v\f\r\e\177\\240\\x200b\'";
    check(text, writeq(), r"'\x0\\a\b\t\n\v\f\r\x1B\\x7F\\xA0\\x200B\'");
    check(text, WriteOptions::print(&OPERATORS), r"'\u0000\a\b\t\n\v\f\r\u001B\u007F\u00A0\u200B'");
}

#[test]
fn unnamed_variables() {
    check("X is Y-X", writeq(), "_0 is _1-_0");
}

#[test]
fn a_dot_is_never_written_as_a_dict_access() {
    check("'.'(a,b)", writeq(), "'.'(a,b)");
}

#[test]
fn atoms_are_appended() {
    let mut text = String::new();
    for (atom, quoted) in [("a", true), ("B", true), ("C d", false)] {
        write_atom(&mut text, atom, quoted);
    }
    assert_eq!(text, "a'B'C d");
}
