//! The classes of characters, shared by the reader and the writer.

use unicode_ident::{is_xid_continue, is_xid_start};

/// What a character starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Layout,
    Name,
    Variable,
    Digit,
    /// Joins its like into a name, as in `=..`.
    Symbol,
    /// A name by itself, as `!` is.
    Solo,
    /// Brackets, separators, quotes and `%`.
    Punctuation,
    Illegal,
}

#[inline]
pub(super) fn class(c: char) -> Class {
    match c {
        'a'..='z' => Class::Name,
        'A'..='Z' | '_' => Class::Variable,
        '0'..='9' => Class::Digit,
        '!' | ';' => Class::Solo,
        '(' | ')' | '[' | ']' | '{' | '}' | ',' | '|' | '\'' | '"' | '`' | '%' => {
            Class::Punctuation
        }
        ' ' | '\t'..='\r' => Class::Layout,
        _ if c.is_ascii_graphic() => Class::Symbol,
        _ => rare_class(c),
    }
}

fn rare_class(c: char) -> Class {
    match c {
        '·' => Class::Symbol,
        '²' | '³' | '¹' | '¼'..='¾' | '\u{ad}' => Class::Solo,
        _ if c.is_control() => Class::Illegal,
        _ if c.is_whitespace() => Class::Layout,
        _ if is_xid_start(c) && c.is_uppercase() => Class::Variable,
        _ if is_xid_start(c) => Class::Name,
        _ if is_xid_continue(c) || c.is_numeric() || !is_printable(c) => Class::Illegal,
        _ => Class::Symbol,
    }
}

/// Whether `c` continues a name or a variable.
#[inline]
pub(super) fn is_alphanumeric(c: char) -> bool {
    if c.is_ascii() {
        c.is_ascii_alphanumeric() || c == '_'
    } else {
        c != '·' && is_xid_continue(c)
    }
}

pub(super) fn is_symbol(c: char) -> bool {
    class(c) == Class::Symbol
}

pub(super) fn is_layout(c: char) -> bool {
    class(c) == Class::Layout
}

/// Whether `c` is written as itself between quotes.
pub(super) fn is_printable(c: char) -> bool {
    if c.is_ascii() {
        return !c.is_ascii_control();
    }
    // Debug escapes are the standard library's only view of Unicode's general categories.
    is_xid_continue(c) && !matches!(c, '\u{200c}' | '\u{200d}') || c.escape_debug().len() == 1
}

/// Whether `text` is read as a variable.
pub(super) fn is_variable_name(text: &str) -> bool {
    text.starts_with(|c| class(c) == Class::Variable) && text.chars().all(is_alphanumeric)
}

/// Whether an atom must be quoted to be read back.
pub(super) fn needs_quotes(name: &str) -> bool {
    let mut characters = name.chars();
    match characters.next().map(class) {
        Some(Class::Name) => !characters.all(is_alphanumeric),
        Some(Class::Symbol) => name == "." || name.starts_with("/*") || !characters.all(is_symbol),
        Some(Class::Solo) => characters.next().is_some(),
        _ => name != "{}",
    }
}
