//! The text of atoms.

use super::{builtins, expect};
use crate::machine::{Machine, Outcome};
use crate::term::{Cell, Tag};

builtins! {
    Simple "atom_length" / 2 => atom_length,
    Simple "atom_codes" / 2 => atom_codes,
}

fn atom_length(m: &mut Machine, [atom, length]: [Cell; 2]) -> Outcome {
    let count = expect::text(m, atom)?.chars().count();
    expect::optional_integer(m, length)?;
    Ok(m.unify_constant(length, Cell::word(count)))
}

fn atom_codes(m: &mut Machine, [atom, codes]: [Cell; 2]) -> Outcome {
    if atom.is_compound() || atom == Cell::NIL {
        return Err(m.type_error("atom", atom));
    }
    if !atom.is_variable() {
        let text = expect::text(m, atom)?;
        m.reserve(2 * text.len())?;
        let list = m.heap.list(text.chars().map(|character| Cell::word(character as usize)));
        if m.heap.can_unify(codes, list) {
            return Ok(m.unify(codes, list));
        }
        // It may still be the same text in another form, unless it is an unfinished list.
        if codes.is(Tag::List) && !m.heap.is_ground(codes) {
            return Ok(false);
        }
    }
    let text = expect::spelling(m, codes)?;
    let spelt = m.heap.atom(&text);
    Ok(m.unify(atom, spelt))
}
