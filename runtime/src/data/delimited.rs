//! Splits CSV and TSV into cells.
//!
//! The `csv` crate accepts any quoting, so an unclosed quote would swallow rows in silence. It also
//! gives no cell's place, and sees no quote after a space.

use memchr::{memchr, memchr2};

use super::Remark;
use super::grid::{Cell, Grid, Syntax};

/// Where the rows start, and what separates their cells.
#[derive(Clone, Copy)]
pub struct Dialect {
    pub start: usize,
    pub separator: u8,
}

pub struct Scanner<'t> {
    text: &'t str,
    offset: usize,
    separator: u8,
}

pub fn read(text: &str, dialect: Dialect) -> Result<Grid<'_>, Remark> {
    let mut grid = Grid::new(text, Syntax::Delimited(dialect.separator));
    let (mut scanner, mut row) = (Scanner::new(text, dialect), Vec::new());
    while scanner.next_row(&mut row)? {
        grid.push(&row);
    }
    Ok(grid)
}

impl<'t> Scanner<'t> {
    pub fn new(text: &'t str, Dialect { start, separator }: Dialect) -> Self {
        Self { text, offset: start, separator }
    }

    /// Reads the next row that holds anything, and says whether there was one.
    pub fn next_row(&mut self, row: &mut Vec<Cell>) -> Result<bool, Remark> {
        while self.offset < self.text.len() {
            row.clear();
            loop {
                row.push(self.cell()?);
                self.offset += 1;
                if self.text.as_bytes().get(self.offset - 1) != Some(&self.separator) {
                    break;
                }
            }
            // A table of one column has no other way to hold an empty value than `""`.
            let holds = |cell: &Cell| match &self.text[cell.place()] {
                "\"\"" => row.len() == 1,
                raw => !raw.is_empty(),
            };
            if row.iter().any(holds) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Stops at the separator or the line end that follows.
    #[inline]
    fn cell(&mut self) -> Result<Cell, Remark> {
        let end = self.end_of_cell(self.offset);
        let padded = &self.text[self.offset..end];
        let rest = padded.trim_start_matches(is_space);
        let start = end - rest.len();
        if rest.starts_with('"') {
            match self.quoted_cell(start) {
                // Most programs write TSV with no quoting at all.
                Err(_) if self.separator == b'\t' => {}
                quoted => return quoted,
            }
        }
        self.offset = end;
        Ok(Cell::new(start..start + rest.trim_end_matches(is_space).len()))
    }

    #[inline]
    fn end_of_cell(&self, from: usize) -> usize {
        let rest = &self.text.as_bytes()[from..];
        from + memchr2(self.separator, b'\n', rest).unwrap_or(rest.len())
    }

    fn quoted_cell(&mut self, start: usize) -> Result<Cell, Remark> {
        let (bytes, mut after) = (self.text.as_bytes(), start + 1);
        let help = "a quote inside a quoted cell is written twice, as in \"5\"\" disk\"";
        let unclosed =
            || Remark::new(start..start + 1, "this quote is never closed").with_help(help);
        loop {
            after += memchr(b'"', &bytes[after..]).ok_or_else(unclosed)? + 1;
            if bytes.get(after) != Some(&b'"') {
                break;
            }
            after += 1;
        }
        let end = self.end_of_cell(after);
        if !self.text[after..end].chars().all(is_space) {
            return Err(match self.text[start..after].contains('\n') {
                true => unclosed(),
                false => Remark::new(after..end, "text follows a closing quote").with_help(help),
            });
        }
        self.offset = end;
        Ok(Cell::new(start..after))
    }
}

/// A byte-order mark stands in mid-file where two files have been joined.
fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}
