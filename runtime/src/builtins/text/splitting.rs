//! Cutting text into fields.

use std::ops::Range;

use memchr::memmem;
use smallvec::SmallVec;

use super::argument;
use crate::builtins::builtins;
use crate::machine::{Machine, Outcome};
use crate::term::{Cell, Slice, Tag, TextKind};

builtins! {
    Simple "split_string" / 4 => split_string,
}

/// Byte ranges.
type Fields = SmallVec<[Range<usize>; 16]>;

/// The list of the atoms that lie between the occurrences of a separator, which is not empty.
pub fn split_at_separator(m: &mut Machine, text: Slice, separator: Slice) -> Outcome<Cell> {
    let (mut fields, mut start) = (Fields::new(), 0);
    let mut cut = |end| fields.push(std::mem::replace(&mut start, end + separator.len())..end);
    match (m.heap.slice_bytes(text), m.heap.slice_bytes(separator)) {
        (bytes, &[byte]) => memchr::memchr_iter(byte, bytes).for_each(&mut cut),
        (bytes, separator) => memmem::find_iter(bytes, separator).for_each(&mut cut),
    }
    cut(text.len());
    field_list(m, TextKind::Atom, text, &fields)
}

fn field_list(m: &mut Machine, kind: TextKind, text: Slice, fields: &Fields) -> Outcome<Cell> {
    m.reserve(4 * fields.len() + text.len() / size_of::<Cell>())?;
    Ok(fields.iter().rev().fold(Cell::NIL, |rest, field| {
        let field = m.heap.text_term(kind, text.part(field.clone()));
        m.heap.push(Tag::List, [field, rest])
    }))
}

fn split_string(m: &mut Machine, [text, separators, pad, strings]: [Cell; 4]) -> Outcome {
    let text = argument::non_numeric(m, text)?;
    let separators = argument::non_numeric(m, separators)?;
    let pad = argument::non_numeric(m, pad)?;
    if !strings.is_variable() && !strings.is(Tag::List) && strings != Cell::NIL {
        return Err(m.type_error("list", strings));
    }
    let set = |members| CharSet::new(m.heap.slice_str(members));
    let fields = padded_fields(m.heap.slice_str(text), &set(separators), &set(pad));
    let list = field_list(m, TextKind::String, text, &fields)?;
    Ok(m.unify(strings, list))
}

/// A separator that is also padding takes the padding after it along, so a run of them is one.
fn padded_fields(text: &str, separators: &CharSet<'_>, pad: &CharSet<'_>) -> Fields {
    let is_pad = |character| pad.contains(character);
    let text = text.trim_end_matches(is_pad);
    let mut rest = text.trim_start_matches(is_pad);
    let mut fields = Fields::new();
    loop {
        let separator = rest.char_indices().find(|&(_, character)| separators.contains(character));
        let length = separator.map_or(rest.len(), |(offset, _)| offset);
        let field = rest[..length].trim_start_matches(is_pad);
        let start = text.len() - rest.len() + length - field.len();
        fields.push(start..start + field.trim_end_matches(is_pad).len());
        rest = match separator {
            Some((_, separator)) if is_pad(separator) => rest[length..].trim_start_matches(is_pad),
            Some((_, separator)) => &rest[length + separator.len_utf8()..],
            None => return fields,
        };
    }
}

struct CharSet<'a> {
    ascii: [bool; 128],
    members: &'a str,
}

impl<'a> CharSet<'a> {
    fn new(members: &'a str) -> Self {
        let mut ascii = [false; 128];
        members.bytes().filter(u8::is_ascii).for_each(|byte| ascii[usize::from(byte)] = true);
        Self { ascii, members }
    }

    #[inline]
    fn contains(&self, character: char) -> bool {
        let known = self.ascii.get(character as usize).copied();
        known.unwrap_or_else(|| self.members.contains(character))
    }
}
