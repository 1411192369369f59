//! Terms as text.

use super::argument;
use crate::builtins::{builtins, writing};
use crate::machine::{Machine, Outcome};
use crate::syntax::{
    Escapes, SyntaxErrorKind, Tree, VariableId, WriteOptions, clause_end, read_term,
};
use crate::term::{Cell, TextKind, Variables, atom};

builtins! {
    Simple "term_to_atom" / 2 => |m, arguments| term_text(m, TextKind::Atom, arguments),
    Simple "term_string" / 2 => |m, arguments| term_text(m, TextKind::String, arguments),
    Simple "atom_to_term" / 3 => atom_to_term,
}

fn term_text(m: &mut Machine, kind: TextKind, [term, text]: [Cell; 2]) -> Outcome {
    if !text.is_variable() {
        let (read, _) = parse(m, text, &mut Tree::default())?;
        return Ok(m.unify(term, read));
    }
    let mut written = String::with_capacity(64);
    writing::append(m, &mut written, term, |operators| WriteOptions {
        numbervars: false,
        escapes: Escapes::Doubled,
        ..WriteOptions::writeq(operators)
    })?;
    let written = m.heap.new_slice(written.as_bytes());
    Ok(argument::unify_text(m, text, kind, written))
}

fn atom_to_term(m: &mut Machine, [text, term, bindings]: [Cell; 3]) -> Outcome {
    let mut tree = Tree::default();
    let (read, cells) = parse(m, text, &mut tree)?;
    let named = (0..).zip(tree.variables()).filter(|(_, variable)| variable.name != "_");
    let pairs = named.filter_map(|(id, variable)| {
        let name = m.heap.atom(&variable.name);
        Some(m.heap.pair(atom::EQUAL, name, *cells.get(&VariableId(id))?))
    });
    let pairs: Vec<Cell> = pairs.collect();
    let pairs = m.heap.list(pairs);
    Ok(m.unify(term, read) && m.unify(bindings, pairs))
}

/// Reads the first term of a text, which needs no full stop.
fn parse(m: &mut Machine, text: Cell, tree: &mut Tree) -> Outcome<(Cell, Variables)> {
    let text = argument::any(m, text)?;
    let (session, heap) = m.session_and_heap();
    let text = heap.slice_str(text);
    let end = text.contains('.').then(|| clause_end(text)).flatten();
    let text = &text[..end.unwrap_or(text.len())];
    let mut variables = Variables::new();
    let term = match read_term(text, &session.syntax, tree) {
        Ok(root) => heap.put(tree.node(root), &mut variables),
        Err(error) if error.kind == SyntaxErrorKind::Empty => heap.atom("end_of_file"),
        Err(error) => {
            let formal = m.formal("syntax_error", &[error.code()], None);
            return Err(m.error_with_message(formal, Some(&error.to_string())));
        }
    };
    Ok((term, variables))
}
