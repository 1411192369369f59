//! Checks on the arguments of built-ins. Each takes a dereferenced term, and gives its value or
//! raises the error that SWI-Prolog does.

use std::borrow::Cow;

use dashu_int::{IBig, Sign};

use crate::machine::{Machine, Outcome, Raised};
use crate::number::Number;
use crate::syntax::{Operators, WriteOptions, write_term};
use crate::term::{Cell, Heap, ListEnd, Tag};

/// Text that is not tied to the heap. That of an atom of the image is not copied.
pub type Text = Cow<'static, str>;

pub fn integer(m: &mut Machine, term: Cell) -> Outcome<IBig> {
    match m.heap.as_number(term) {
        Some(Number::Integer(value)) => Ok(value.into()),
        Some(Number::Big(value)) => Ok(value),
        _ => Err(m.expected("integer", term)),
    }
}

/// An integer, or `None` for a variable.
pub fn optional_integer(m: &mut Machine, term: Cell) -> Outcome<Option<IBig>> {
    (!term.is_variable()).then(|| integer(m, term)).transpose()
}

/// An integer that is not negative.
pub fn natural(m: &mut Machine, term: Cell) -> Outcome<IBig> {
    match integer(m, term)? {
        value if value.sign() == Sign::Negative => Err(m.domain_error("not_less_than_zero", term)),
        value => Ok(value),
    }
}

/// A length or a position. One that is beyond all memory becomes `usize::MAX`.
#[inline]
pub fn size(m: &mut Machine, term: Cell) -> Outcome<usize> {
    match term.as_int().map(usize::try_from) {
        Some(Ok(size)) => Ok(size),
        _ => Ok(natural(m, term)?.try_into().unwrap_or(usize::MAX)),
    }
}

/// The text of an atom or of `[]`.
pub fn symbol(m: &mut Machine, term: Cell) -> Outcome<Text> {
    let text = if term.is_symbol() { atomic_text(&m.heap, term) } else { None };
    text.ok_or_else(|| m.expected("atom", term))
}

/// A term that can be a goal. Calling `[]` is an existence error, not a type error.
pub fn callable(m: &mut Machine, term: Cell) -> Outcome<()> {
    if term.is_callable() || term == Cell::NIL { Ok(()) } else { Err(m.expected("callable", term)) }
}

/// The arguments of a compound term.
#[inline]
pub fn compound(m: &mut Machine, term: Cell) -> Outcome<&[Cell]> {
    match term.is_compound() {
        true => Ok(m.heap.arguments(term)),
        false => Err(m.expected("compound", term)),
    }
}

/// The dereferenced elements of a proper list.
pub fn list(m: &mut Machine, term: Cell) -> Outcome<Vec<Cell>> {
    let mut elements = Vec::new();
    match m.heap.walk_list(term, |element| elements.push(element)) {
        ListEnd::Nil => Ok(elements),
        end => Err(not_a_list(m, term, end)),
    }
}

/// The error for a list that does not end in `[]`.
pub fn not_a_list(m: &mut Machine, term: Cell, end: ListEnd) -> Raised {
    match end {
        ListEnd::Variable(_) => m.instantiation_error(),
        _ => m.type_error("list", term),
    }
}

/// An atom, a string, a number, or a list of codes or characters.
pub fn text(m: &mut Machine, term: Cell) -> Outcome<Text> {
    if term == Cell::NIL || term.is(Tag::List) {
        return spelling(m, term);
    }
    atomic_text(&m.heap, term).ok_or_else(|| m.expected("text", term))
}

/// A string, or a list of codes or characters. The first element of a list decides which.
pub fn spelling(m: &mut Machine, term: Cell) -> Outcome<Text> {
    if term.is(Tag::String) {
        return text(m, term);
    }
    let elements = list(m, term)?;
    let has_characters = elements.first().is_some_and(|&first| only_char(&m.heap, first).is_some());
    let characters = elements.into_iter().map(|element| match has_characters {
        true => only_char(&m.heap, element).ok_or_else(|| m.expected("character", element)),
        false => coded_char(element).ok_or_else(|| m.expected("character_code", element)),
    });
    characters.collect()
}

/// A character code, or text of one character.
pub fn character(m: &mut Machine, term: Cell) -> Outcome<char> {
    let alone = match m.heap.uncons(term) {
        Some([element, Cell::NIL]) => element,
        _ => term,
    };
    match coded_char(alone).or_else(|| only_char(&m.heap, alone)) {
        Some(character) => Ok(character),
        None if term.as_int() > Some(0) => Err(m.domain_error("character", term)),
        None => Err(m.expected("character", term)),
    }
}

fn coded_char(code: Cell) -> Option<char> {
    char::from_u32(code.as_int()?.try_into().ok()?)
}

fn only_char(heap: &Heap, term: Cell) -> Option<char> {
    heap.text(term)?.parse().ok()
}

fn atomic_text(heap: &Heap, term: Cell) -> Option<Text> {
    if let Some(atom) = term.as_atom() {
        return Some(heap.atoms.text(atom).into());
    }
    if !term.is_number() {
        return heap.text(term).map(|text| text.to_owned().into());
    }
    let mut digits = String::new();
    write_term(&mut digits, heap.term(term), &WriteOptions::write(&Operators::standard()));
    Some(digits.into())
}
