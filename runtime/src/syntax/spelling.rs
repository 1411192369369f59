//! How single atoms, strings and numbers are written.

use std::fmt::{self, Write};

use super::characters::{is_printable, needs_quotes};

/// Writes an atom. If `quoted`, it gets the quotes and escapes that it needs to be read back.
pub fn write_atom(out: &mut String, text: &str, quoted: bool) {
    if quoted && needs_quotes(text) {
        write_quoted(out, text, '\'', false);
    } else {
        out.push_str(text);
    }
}

pub(super) fn write_quoted(out: &mut String, text: &str, quote: char, unicode_escapes: bool) {
    out.push(quote);
    for c in text.chars() {
        let code = u32::from(c);
        match c {
            '\x07'..='\r' => out.extend(['\\', char::from(b"abtnvfr"[code as usize - 7])]),
            _ if c == quote || c == '\\' => out.extend(['\\', c]),
            _ if is_printable(c) => out.push(c),
            _ if !unicode_escapes => append(out, format_args!("\\x{code:X}\\")),
            ..='\u{ffff}' => append(out, format_args!("\\u{code:04X}")),
            _ => append(out, format_args!("\\U{code:08X}")),
        }
    }
    out.push(quote);
}

/// Writes the shortest digits that are read back as `value`.
pub fn write_float(out: &mut String, value: f64) {
    if value.is_nan() {
        return out.push_str("1.5NaN");
    }
    if value.is_infinite() {
        return out.push_str(if value < 0.0 { "-1.0Inf" } else { "1.0Inf" });
    }
    let (start, size, whole) = (out.len(), value.abs(), value.fract() == 0.0);
    let large = whole && size >= 1e15;
    if !large && (size >= 1e-4 || size == 0.0) {
        append(out, format_args!("{value}"));
        return out.push_str(if whole { ".0" } else { "" });
    }
    append(out, format_args!("{value:e}"));
    let exponent = out.rfind('e').unwrap_or(start);
    if large {
        out.insert(exponent + 1, '+');
    }
    if !out[start..].contains('.') {
        out.insert_str(exponent, ".0");
    }
}

pub(super) fn append(out: &mut String, text: fmt::Arguments<'_>) {
    // Writing to a string cannot fail.
    let _ = out.write_fmt(text);
}
