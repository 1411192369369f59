//! Measuring text, and turning one form of it into another.

use super::argument::{self, Buffer, Elements, push_char, unify_text};
use super::classes::{to_lower, to_upper};
use crate::builtins::{builtins, expect};
use crate::machine::{Machine, Outcome};
use crate::syntax::is_layout;
use crate::term::{Cell, TextKind};

builtins! {
    Simple "atom_length" / 2 => length,
    Simple "string_length" / 2 => length,
    Simple "atom_codes" / 2 => |m, arguments| atom_list(m, Elements::Codes, arguments),
    Simple "atom_chars" / 2 => |m, arguments| atom_list(m, Elements::Chars, arguments),
    Simple "string_codes" / 2 => |m, arguments| string_list(m, Elements::Codes, arguments),
    Simple "string_chars" / 2 => |m, arguments| string_list(m, Elements::Chars, arguments),
    Simple "atom_string" / 2 => atom_string,
    Simple "string_to_atom" / 2 => |m, [string, atom]| atom_string(m, [atom, string]),
    Simple "text_to_string" / 2 => text_to_string,
    Simple "upcase_atom" / 2 => |m, arguments| change_case(m, TextKind::Atom, to_upper, arguments),
    Simple "downcase_atom" / 2 => |m, arguments| change_case(m, TextKind::Atom, to_lower, arguments),
    Simple "string_upper" / 2 => |m, arguments| change_case(m, TextKind::String, to_upper, arguments),
    Simple "string_lower" / 2 => |m, arguments| change_case(m, TextKind::String, to_lower, arguments),
    Simple "$normalize_space" / 2 as "normalize_space" / 2 => normalize_space,
}

fn length(m: &mut Machine, [text, length]: [Cell; 2]) -> Outcome {
    let text = argument::any(m, text)?;
    if !length.is_variable() && !length.is_integer() {
        expect::integer(m, length)?;
    }
    Ok(m.unify_constant(length, Cell::word(m.heap.char_count(text))))
}

fn atom_list(m: &mut Machine, elements: Elements, [atom, list]: [Cell; 2]) -> Outcome {
    if !atom.is_variable() {
        let text = argument::atomic_or(m, atom, "atom")?;
        if let Some(unified) = elements.unify(m, list, text)? {
            return Ok(unified);
        }
    }
    let text = argument::spelling(m, list)?;
    let spelt = m.heap.text_term(TextKind::Atom, text);
    Ok(m.unify(atom, spelt))
}

fn string_list(m: &mut Machine, elements: Elements, [string, list]: [Cell; 2]) -> Outcome {
    if string.is_variable() {
        let text = argument::spelling(m, list)?;
        return Ok(unify_text(m, string, TextKind::String, text));
    }
    let text = argument::any(m, string)?;
    let unified = elements.unify(m, list, text)?;
    Ok(unified.unwrap_or_else(|| unify_text(m, list, TextKind::String, text)))
}

fn atom_string(m: &mut Machine, [atom, string]: [Cell; 2]) -> Outcome {
    if let Some(text) = argument::as_any(&mut m.heap, atom) {
        return Ok(unify_text(m, string, TextKind::String, text));
    }
    if let Some(text) = argument::as_any(&mut m.heap, string) {
        return Ok(unify_text(m, atom, TextKind::Atom, text));
    }
    match atom.is_variable() {
        true => argument::any_or(m, string, "string").map(|_| false),
        false => argument::any_or(m, atom, "atom").map(|_| false),
    }
}

fn text_to_string(m: &mut Machine, [text, string]: [Cell; 2]) -> Outcome {
    let text = argument::non_numeric(m, text)?;
    Ok(unify_text(m, string, TextKind::String, text))
}

fn change_case(
    m: &mut Machine,
    kind: TextKind,
    change: impl Fn(char) -> char,
    [text, changed]: [Cell; 2],
) -> Outcome {
    let text = argument::atomic(m, text)?;
    if changed.is_compound() {
        return Err(m.type_error(kind.name(), changed));
    }
    let mut buffer = Buffer::with_capacity(text.len());
    m.heap.slice_str(text).chars().for_each(|character| push_char(&mut buffer, change(character)));
    let text = m.heap.new_slice(&buffer);
    Ok(unify_text(m, changed, kind, text))
}

fn normalize_space(m: &mut Machine, [text, normal]: [Cell; 2]) -> Outcome {
    let text = argument::atomic(m, text)?;
    let mut buffer = Buffer::with_capacity(text.len());
    for word in m.heap.slice_str(text).split(is_layout).filter(|word| !word.is_empty()) {
        buffer.extend_from_slice(word.as_bytes());
        buffer.push(b' ');
    }
    buffer.pop();
    let text = m.heap.new_slice(&buffer);
    Ok(unify_text(m, normal, TextKind::String, text))
}
