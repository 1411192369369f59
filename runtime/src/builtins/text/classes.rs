//! The types of `char_type/2`. Beyond ASCII they follow the C library in a UTF-8 locale.

use unicode_ident::{is_xid_continue, is_xid_start};

use crate::syntax::{CharClass, char_class, is_alphanumeric};

#[derive(Clone, Copy)]
pub enum Class {
    /// Holds only for the end of a file, which is no character.
    EndOfFile,
    Plain(fn(char) -> bool),
    /// Relates a character to another, which is its argument.
    Partner {
        of: fn(char) -> Option<char>,
        inverse: fn(char) -> Option<char>,
    },
    /// Gives a digit's weight. If there is an inverse, it gives the one digit that is wanted.
    Weight {
        of: fn(char) -> Option<u32>,
        inverse: Option<fn(u32) -> Option<char>>,
    },
}

use Class::{EndOfFile, Partner, Plain, Weight};

impl Class {
    pub fn arity(self) -> usize {
        matches!(self, Partner { .. } | Weight { .. }).into()
    }
}

/// In the order in which SWI-Prolog enumerates them, which has `csymf` twice.
pub static CLASSES: &[(&str, Class)] = &[
    ("alnum", Plain(is_alnum)),
    ("alpha", Plain(is_alpha)),
    ("csym", Plain(|c| is_alnum(c) || c == '_')),
    ("csymf", Plain(|c| is_alpha(c) || c == '_')),
    ("prolog_var_start", Plain(|c| char_class(c) == CharClass::Variable)),
    ("prolog_atom_start", Plain(|c| char_class(c) == CharClass::Name)),
    ("prolog_identifier_continue", Plain(is_alphanumeric)),
    ("prolog_symbol", Plain(|c| char_class(c) == CharClass::Symbol)),
    ("decimal", Plain(is_decimal)),
    ("decimal", Weight { of: decimal_weight, inverse: None }),
    ("csymf", Plain(|c| is_alpha(c) || c == '_')),
    ("ascii", Plain(|c| c.is_ascii())),
    ("white", Plain(|c| c == ' ' || c == '\t')),
    ("cntrl", Plain(is_control)),
    ("digit", Plain(|c| c.is_ascii_digit())),
    ("print", Plain(|c| !is_control(c))),
    ("space", Plain(is_space)),
    ("graph", Plain(is_graph)),
    ("lower", Plain(char::is_lowercase)),
    ("upper", Plain(char::is_uppercase)),
    ("punct", Plain(|c| is_graph(c) && !is_alnum(c))),
    ("end_of_file", EndOfFile),
    ("end_of_line", Plain(|c| matches!(c, '\n'..='\r'))),
    ("newline", Plain(|c| c == '\n')),
    ("period", Plain(|c| matches!(c, '.' | '?' | '!'))),
    ("quote", Plain(|c| matches!(c, '\'' | '"' | '`'))),
    ("lower", Partner { of: upper_of_lower, inverse: lower_of_upper }),
    ("upper", Partner { of: lower_of_upper, inverse: upper_of_lower }),
    ("to_lower", Partner { of: |c| Some(to_upper(c)), inverse: |c| Some(to_lower(c)) }),
    ("to_upper", Partner { of: |c| Some(to_lower(c)), inverse: |c| Some(to_upper(c)) }),
    ("paren", Partner { of: |c| bracket(c, "([{", ")]}"), inverse: |c| bracket(c, ")]}", "([{") }),
    ("digit", Weight { of: |c| c.to_digit(10), inverse: Some(|n| char::from_digit(n, 10)) }),
    ("xdigit", Weight { of: |c| c.to_digit(16), inverse: Some(|n| char::from_digit(n, 16)) }),
];

/// A character whose upper case is several, as that of `ß` is, stays as it is.
#[inline]
pub fn to_upper(c: char) -> char {
    if c.is_ascii() {
        return c.to_ascii_uppercase();
    }
    let mut upper = c.to_uppercase();
    if upper.len() == 1 { upper.next().unwrap_or(c) } else { c }
}

#[inline]
pub fn to_lower(c: char) -> char {
    if c.is_ascii() { c.to_ascii_lowercase() } else { c.to_lowercase().next().unwrap_or(c) }
}

/// No-break spaces do not count.
fn is_space(c: char) -> bool {
    c.is_whitespace() && !matches!(c, '\u{85}' | '\u{a0}' | '\u{2007}' | '\u{202f}')
}

fn upper_of_lower(c: char) -> Option<char> {
    c.is_lowercase().then(|| to_upper(c))
}

fn lower_of_upper(c: char) -> Option<char> {
    c.is_uppercase().then(|| to_lower(c))
}

fn bracket(c: char, these: &str, those: &str) -> Option<char> {
    those.chars().nth(these.find(c)?)
}

/// The digits of other scripts count as letters.
fn is_alpha(c: char) -> bool {
    c.is_alphabetic() || !c.is_ascii() && is_decimal(c)
}

fn is_alnum(c: char) -> bool {
    c.is_ascii_digit() || is_alpha(c)
}

fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}' | '\u{2029}')
}

fn is_graph(c: char) -> bool {
    !is_control(c) && !is_space(c)
}

/// The numerals that may only continue an identifier, less a few that belong to no set of ten.
fn is_decimal(c: char) -> bool {
    c.is_numeric()
        && is_xid_continue(c)
        && !is_xid_start(c)
        && !matches!(c, '\u{1369}'..='\u{1371}' | '\u{19da}')
}

/// Unicode has each script's digits in a row, from zero to nine.
fn decimal_weight(c: char) -> Option<u32> {
    let run = ('\0'..=c).rev().take_while(|&earlier| is_decimal(earlier)).count();
    Some(run.checked_sub(1)? as u32 % 10)
}
