//! The classes of characters, shared by the reader and the writer.

use unicode_ident::{is_xid_continue, is_xid_start};

/// What a character starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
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
pub(crate) fn class(c: char) -> Class {
    ASCII_CLASSES.get(c as usize).copied().unwrap_or_else(|| unicode_class(c))
}

/// A table, because the lexer asks several times for each token.
static ASCII_CLASSES: [Class; 128] = {
    let mut classes = [Class::Illegal; 128];
    let mut code = 0;
    while code < classes.len() {
        classes[code] = ascii_class(code as u8 as char);
        code += 1;
    }
    classes
};

const fn ascii_class(c: char) -> Class {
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
        _ => Class::Illegal,
    }
}

#[cold]
fn unicode_class(c: char) -> Class {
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
pub(crate) fn is_alphanumeric(c: char) -> bool {
    if c.is_ascii() {
        matches!(class(c), Class::Name | Class::Variable | Class::Digit)
    } else {
        c != '·' && !is_joiner(c) && is_xid_continue(c)
    }
}

/// Unicode allows these invisible characters in identifiers. SWI-Prolog does not.
fn is_joiner(c: char) -> bool {
    matches!(c, '\u{200c}' | '\u{200d}')
}

/// SWI-Prolog stores an atom with a character beyond Latin-1 apart, and writes it a little apart.
pub(super) fn is_wide(name: &str) -> bool {
    name.contains(|c| c > '\u{ff}')
}

pub(super) fn is_symbol(c: char) -> bool {
    class(c) == Class::Symbol
}

#[inline]
pub(crate) fn is_layout(c: char) -> bool {
    class(c) == Class::Layout
}

/// Whether `c` is written as itself between quotes.
pub(super) fn is_printable(c: char) -> bool {
    if c.is_ascii() {
        return !c.is_ascii_control();
    }
    // Debug escapes are the standard library's only view of Unicode's general categories.
    is_xid_continue(c) && !is_joiner(c) || c.escape_debug().len() == 1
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
