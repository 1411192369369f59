//! The notes on a column whose type was found from its values, and may not be what was meant.

use hashbrown::HashMap;

use super::columns::{DECIMALS, Survey};
use super::grid::{Cell, Grid, Syntax};
use super::numbers::{self, Number};
use super::{Decimal, Remark, Setting, quoted};

/// How many cells are looked at again.
const SAMPLE: usize = 10_000;
const IF_TEXT: &str = "if it is text, declare it an atom in a `%!` line";

pub struct Doubts<'g> {
    pub grid: &'g Grid<'g>,
    pub column: usize,
    pub survey: &'g Survey,
    pub decimal: Decimal,
}

impl Doubts<'_> {
    fn sample(&self) -> impl Iterator<Item = Cell> {
        self.grid.column(self.column, 0).take(SAMPLE)
    }

    fn note(&self, cell: Cell, message: impl FnOnce(String, String) -> String) -> Remark {
        let (label, text) = (self.grid.label(self.column), quoted(&self.grid.content(cell)));
        Remark::new(cell.place(), message(label, text))
    }

    /// For atoms that look as if numbers were meant.
    pub fn of_atoms(&self) -> Option<Remark> {
        let fit = self.survey.fit(self.decimal);
        let cell = fit.first_text.filter(|_| !self.survey.has_codes)?;
        let is_amount = |&cell: &Cell| {
            let text = self.grid.content(cell);
            let bare = match text.rsplit_once(' ') {
                Some((amount, unit)) if unit.len() <= 3 && !numbers::is_figure(unit) => amount,
                _ => text.trim_end_matches('%'),
            };
            let bare = numbers::without_currency(bare);
            DECIMALS.iter().any(|&decimal| numbers::parse(&bare, decimal).is_some())
        };
        let is_meant = 2 * fit.numbers >= self.survey.cells
            || 2 * self.sample().filter(is_amount).count() > self.sample().count();
        let note = self.note(cell, |label, text| {
            format!("{label} was read as atoms, since {text} is not a number")
        });
        is_meant
            .then(|| note.with_help("mend or empty the cell, or declare the type in a `%!` line"))
    }

    /// For numbers that are not in the form that their separator suggests.
    pub fn of_form(&self) -> Option<Remark> {
        let is_unusual =
            self.decimal == Decimal::Comma && self.grid.syntax == Syntax::Delimited(b',');
        let (cell, form) = match self.survey.fit(self.decimal).first_grouped {
            Some(cell) => (cell, "thousands"),
            None => (self.survey.first_comma.filter(|_| is_unusual)?, "a decimal comma"),
        };
        let note = self.note(cell, |label, text| {
            format!("in {label}, {text} was read as a number with {form}")
        });
        Some(note.with_help(IF_TEXT))
    }

    /// For `1.234` where nothing says what the point is. Only a comma between cells suggests one.
    pub fn of_point(&self) -> Option<Remark> {
        let is_open = self.grid.syntax != Syntax::Delimited(b',') && self.decimal == Decimal::Point;
        let cell = self.survey.first_marked.filter(|_| is_open)?;
        let note = self.note(cell, |label, text| {
            format!("in {label}, {text} was read as a number with a fraction")
        });
        Some(
            note.with_help("if the point marks thousands")
                .with_setting(Setting::Decimal(Decimal::Comma)),
        )
    }

    /// For versions or account numbers, of which `1.1` and `1.10` are two.
    pub fn of_floats(&self) -> Option<Remark> {
        let mut written = HashMap::new();
        let (cell, other) = self.sample().find_map(|cell| {
            let text = self.grid.content(cell);
            let Number::Float(value) = numbers::parse(&text, self.decimal)?.value else {
                return None;
            };
            let first = written.entry(value.to_bits()).or_insert_with(|| text.clone());
            (*first != text).then(|| (cell, quoted(first)))
        })?;
        let note = self.note(cell, |label, text| {
            format!("in {label}, {other} and {text} were read as one number")
        });
        Some(note.with_help(IF_TEXT))
    }
}
