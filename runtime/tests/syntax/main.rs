//! Tests of the reader and the writer.

mod limits;
mod mistakes;
mod properties;
mod reading;
mod recorded;
mod writing;

use sprolog_runtime::syntax::{Node, Reader, Syntax, SyntaxError, Tree, WriteOptions};
use sprolog_runtime::syntax::{read_term, write_term};

fn written(term: Node<'_>, options: &WriteOptions<'_>) -> String {
    let mut text = String::new();
    write_term(&mut text, term, options);
    text
}

/// Reads one term and writes it again.
fn rewritten(
    text: &str,
    syntax: &Syntax,
    options: &WriteOptions<'_>,
) -> Result<String, SyntaxError> {
    let mut tree = Tree::default();
    let term = read_term(text, syntax, &mut tree)?;
    Ok(written(tree.node(term), options))
}

fn canonical(text: &str, syntax: &Syntax) -> Result<String, SyntaxError> {
    rewritten(text, syntax, &WriteOptions::canonical(&syntax.operators))
}

/// Each clause of a file, in canonical form.
fn clauses(text: &str) -> Vec<Result<String, SyntaxError>> {
    let (syntax, mut tree, mut reader) = (Syntax::default(), Tree::default(), Reader::new(text));
    let options = WriteOptions::canonical(&syntax.operators);
    std::iter::from_fn(|| {
        let clause = reader.read(&syntax, &mut tree)?;
        Some(clause.map(|clause| written(tree.node(clause), &options)))
    })
    .collect()
}
