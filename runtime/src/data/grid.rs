//! The cells of a file, as places in its text.

use std::borrow::Cow;
use std::ops::Range;

use super::{Remark, quoted};

/// The text of a cell, with its quotes and without the spaces around it.
#[derive(Clone, Copy, Default)]
pub struct Cell {
    start: u32,
    end: u32,
}

impl Cell {
    pub fn new(place: Range<usize>) -> Self {
        Self { start: place.start as u32, end: place.end as u32 }
    }

    pub fn place(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy)]
pub struct Row<'g>(pub &'g [Cell]);

impl Row<'_> {
    /// An empty one past the end.
    pub fn cell(self, column: usize) -> Cell {
        self.0.get(column).copied().unwrap_or_default()
    }

    pub fn place(self) -> Range<usize> {
        let places = || self.0.iter().filter(|cell| cell.end > 0);
        let start = places().map(|cell| cell.start).min().unwrap_or_default();
        start as usize..places().map(|cell| cell.end).max().unwrap_or_default() as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    /// With its separator.
    Delimited(u8),
    Json,
}

pub struct Grid<'t> {
    pub text: &'t str,
    pub syntax: Syntax,
    /// The header, if there is one.
    pub names: Option<Vec<String>>,
    /// The header's place, or else the first row's.
    pub top: Range<usize>,
    pub width: usize,
    cells: Vec<Cell>,
    /// Where each row starts in `cells`, and then the end.
    starts: Vec<u32>,
}

impl<'t> Grid<'t> {
    /// Refuses what is too large for a cell's place, or is no text at all.
    pub fn check(text: &str) -> Result<(), Remark> {
        let start = &text[..text.floor_char_boundary(1024)];
        if text.len() >= u32::MAX as usize {
            let fault = Remark::new(0..0, "a data file may have at most 4 GiB");
            return Err(fault.with_help("split it, and name each part with the same relation"));
        }
        if start.starts_with("PK\x03\x04") || start.matches('\0').count() > start.len() / 8 {
            let help = "if it is a spreadsheet, save it as CSV; if it is compressed, unpack it";
            return Err(Remark::new(0..0, "this file is not text").with_help(help));
        }
        Ok(())
    }

    pub fn new(text: &'t str, syntax: Syntax) -> Self {
        Self { text, syntax, names: None, top: 0..0, width: 0, cells: Vec::new(), starts: vec![0] }
    }

    pub fn push(&mut self, row: &[Cell]) {
        self.cells.extend_from_slice(row);
        self.starts.push(self.cells.len() as u32);
    }

    pub fn drop_first(&mut self, rows: usize) {
        self.starts.drain(..rows);
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Row<'_>> + ExactSizeIterator + Clone {
        self.starts.windows(2).map(|ends| Row(&self.cells[ends[0] as usize..ends[1] as usize]))
    }

    /// The cells of a column that hold something, from a row on.
    pub fn column(&self, column: usize, from: usize) -> impl Iterator<Item = Cell> + Clone {
        let cells = self.rows().skip(from).map(move |row| row.cell(column));
        cells.filter(|&cell| !self.is_empty(cell))
    }

    /// As it stands in the file.
    #[inline]
    pub fn raw(&self, cell: Cell) -> &'t str {
        &self.text[cell.place()]
    }

    #[inline]
    pub fn is_empty(&self, cell: Cell) -> bool {
        match self.raw(cell) {
            "" | "\"\"" => true,
            raw => self.syntax == Syntax::Json && raw == "null",
        }
    }

    /// Without its quotes.
    #[inline]
    pub fn content(&self, cell: Cell) -> Cow<'t, str> {
        let raw = self.raw(cell);
        match (raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')), self.syntax) {
            (None, _) => raw.into(),
            (Some(inner), Syntax::Json) if inner.contains('\\') => {
                serde_json::from_str::<String>(raw).map_or(inner.into(), Cow::Owned)
            }
            (Some(inner), Syntax::Delimited(_)) if inner.contains('"') => {
                // In a TSV file, quotes that do not pair are part of the text.
                let is_quoted = !inner.replace("\"\"", "").contains('"');
                if is_quoted { inner.replace("\"\"", "\"").into() } else { raw.into() }
            }
            (Some(inner), _) => inner.into(),
        }
    }

    /// As "column `salary`", or "column 3".
    pub fn label(&self, column: usize) -> String {
        let name = self.names.as_ref().and_then(|names| names.get(column));
        match name.filter(|name| !name.is_empty()) {
            Some(name) => format!("column {}", quoted(name)),
            None => format!("column {}", column + 1),
        }
    }
}
