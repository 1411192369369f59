//! CSV and TSV. Both quote a field as spreadsheets do, and have no other escape.

use super::write_plain;
use crate::toplevel::answer::Answer;
use crate::toplevel::columns::Columns;

pub struct Delimited {
    separator: u8,
    guards_formulas: bool,
}

impl Delimited {
    pub fn new(separator: u8, raw: bool) -> Self {
        Self { separator, guards_formulas: !raw }
    }

    /// No name has a character that needs quotes or a guard.
    pub(super) fn header(&self, out: &mut String, columns: &Columns) {
        for (column, name) in columns.names().enumerate() {
            out.extend((column > 0).then_some(char::from(self.separator)));
            out.push_str(name);
        }
        out.push('\n');
    }

    pub(super) fn row(&self, out: &mut String, answer: &Answer<'_>) {
        let row_start = out.len();
        for (column, value) in answer.values().enumerate() {
            if column > 0 {
                out.push(self.separator.into());
            }
            let start = out.len();
            write_plain(out, answer, value);
            if !value.cell().is_number() {
                self.protect(out, start);
            }
        }
        // Readers skip a blank line.
        if out.len() == row_start {
            out.push_str("\"\"");
        }
    }

    /// Guards and quotes the field that runs from `start`, if it needs that.
    fn protect(&self, out: &mut String, start: usize) {
        let first = out.as_bytes().get(start);
        if self.guards_formulas && matches!(first, Some(b'=' | b'+' | b'-' | b'@' | b'\t' | b'\r'))
        {
            out.insert(start, '\'');
        }
        let is_special =
            |&byte: &u8| byte == self.separator || matches!(byte, b'"' | b'\n' | b'\r');
        // Readers drop the spaces around a bare field.
        let is_padded = out[start..].trim().len() < out.len() - start;
        if is_padded || out.as_bytes()[start..].iter().any(is_special) {
            let field = out.split_off(start).replace('"', "\"\"");
            out.extend(["\"", &field, "\""]);
        }
    }
}
