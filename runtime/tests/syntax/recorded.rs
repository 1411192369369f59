//! The case tables, whose answers are SWI-Prolog's.

use sprolog_runtime::syntax::{OperatorKind, Syntax, Tree, VariableId, WriteOptions, read_term};

use crate::written;

#[test]
fn tokens() {
    check(include_str!("tokens.txt"));
}

#[test]
fn terms() {
    check(include_str!("terms.txt"));
}

fn check(table: &str) {
    let mut syntax = Syntax::default();
    let mut lines = table.lines().filter(|line| !line.starts_with('%')).peekable();
    while let Some(case) = lines.next() {
        if let Some(arguments) = case.strip_prefix(":- op(") {
            assert_eq!(define(arguments, &mut syntax), Some(()), "{case}");
            continue;
        }
        let answers = std::iter::from_fn(|| lines.next_if(|line| line.starts_with("    ")));
        let expected: Vec<_> = answers.map(|line| &line[4..]).collect();
        assert_eq!(outcome(case, &syntax), expected, "{case}");
    }
}

fn define(arguments: &str, syntax: &mut Syntax) -> Option<()> {
    let mut arguments = arguments.strip_suffix(')')?.split(',');
    let priority = arguments.next()?.parse().ok()?;
    let kind = OperatorKind::from_name(arguments.next()?)?;
    syntax.operators.define(priority, kind, arguments.next()?.trim_matches('\'')).ok()
}

fn outcome(case: &str, syntax: &Syntax) -> Vec<String> {
    let mut tree = Tree::default();
    let term = match read_term(case, syntax, &mut tree) {
        Ok(term) => tree.node(term),
        Err(error) => return vec![format!("error: {}", error.code())],
    };
    let names = |variable: VariableId| Some(tree.variables()[variable.index()].name.clone());
    let named = |options| WriteOptions { variable_names: Some(&names), ..options };
    vec![
        written(term, &WriteOptions::canonical(&syntax.operators)),
        written(term, &named(WriteOptions::writeq(&syntax.operators))),
        written(term, &named(WriteOptions::write(&syntax.operators))),
    ]
}
