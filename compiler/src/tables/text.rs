//! Terms as one short line of Prolog, for comments and listings.

use sprolog_runtime::syntax::{Node, Operators, TermView, VariableId, WriteOptions, write_term};

const MAX_CHARACTERS: usize = 160;
const MAX_DEPTH: usize = 12;

pub fn of(term: Node<'_>, operators: &Operators) -> String {
    let name = |variable: VariableId| Some(term.tree().variables()[variable.index()].name.clone());
    let options = WriteOptions {
        spacing: true,
        numbervars: false,
        priority: 999,
        max_depth: term.subterms().nth(MAX_CHARACTERS).map(|_| MAX_DEPTH),
        variable_names: Some(&name),
        ..WriteOptions::writeq(operators)
    };
    let mut text = String::new();
    write_term(&mut text, term, &options);
    if let Some((end, _)) = text.char_indices().nth(MAX_CHARACTERS) {
        text.replace_range(end.., " ...");
    }
    text
}
