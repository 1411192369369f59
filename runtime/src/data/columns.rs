//! Finds how to read each column: as declared, or else from all its values.

use std::cmp::Ordering;

use super::doubts::Doubts;
use super::grid::{Cell, Grid, Syntax};
use super::numbers::{self, Number};
use super::schema::Chosen;
use super::values::Reading;
use super::{DataFile, Decimal, Remark, Setting, Type, quoted};

pub const DECIMALS: [Decimal; 2] = [Decimal::Point, Decimal::Comma];

/// How a column reads with one decimal mark.
#[derive(Clone, Copy, Default)]
pub struct Fit {
    pub numbers: usize,
    pub first_text: Option<Cell>,
    pub first_grouped: Option<Cell>,
    has_floats: bool,
}

#[derive(Default)]
pub struct Survey {
    pub cells: usize,
    pub has_codes: bool,
    /// In the order of [`DECIMALS`].
    fits: [Fit; 2],
    /// The first cell that does not read the same with both marks, and the first with a comma.
    pub first_marked: Option<Cell>,
    pub first_comma: Option<Cell>,
}

impl Survey {
    fn of(grid: &Grid<'_>, &Chosen { column, kind }: &Chosen) -> Self {
        let (mut survey, mut plain) = (Self::default(), 0);
        for cell in grid.column(column, 0) {
            survey.cells += 1;
            // In JSON, quotes say that a value is text.
            let text = if grid.syntax == Syntax::Json {
                grid.raw(cell).into()
            } else {
                grid.content(cell)
            };
            if numbers::plain_integer(&text).is_some() {
                plain += 1;
            } else if text.trim_start().starts_with(|c: char| c.is_ascii_alphabetic()) {
                survey.fits.iter_mut().for_each(|fit| _ = fit.first_text.get_or_insert(cell));
            } else if kind == Type::Any {
                survey.add(cell, &text);
            } else {
                survey.add(cell, &numbers::without_currency(&text));
            }
        }
        // Telephone numbers all have the sign, and changes do not.
        let is_dialled = |cell| grid.content(cell).starts_with('+');
        survey.has_codes |= !survey.fits[0].has_floats && grid.column(column, 0).all(is_dialled);
        survey.has_codes &= grid.syntax != Syntax::Json;
        survey.fits.iter_mut().for_each(|fit| fit.numbers += plain);
        survey
    }

    fn add(&mut self, cell: Cell, text: &str) {
        let [point, comma] = DECIMALS.map(|decimal| numbers::parse(text, decimal));
        if point.as_ref().map(|it| &it.value) != comma.as_ref().map(|it| &it.value) {
            self.first_marked.get_or_insert(cell);
            self.first_comma = self.first_comma.or(text.contains(',').then_some(cell));
        }
        for (fit, written) in self.fits.iter_mut().zip([point, comma]) {
            let Some(written) = written else {
                fit.first_text.get_or_insert(cell);
                continue;
            };
            fit.numbers += 1;
            fit.has_floats |= matches!(written.value, Number::Float(_));
            fit.first_grouped = fit.first_grouped.or(written.is_grouped.then_some(cell));
            self.has_codes |= written.is_code;
        }
    }

    /// The mark with which more cells are numbers, if there is one. Points alone never speak for a
    /// decimal comma: `1.200.300` may be a version.
    fn decimal(&self) -> Option<Decimal> {
        match self.fits[0].numbers.cmp(&self.fits[1].numbers) {
            Ordering::Less => self.first_comma.map(|_| Decimal::Comma),
            Ordering::Equal => None,
            Ordering::Greater => Some(Decimal::Point),
        }
    }

    pub fn fit(&self, decimal: Decimal) -> Fit {
        self.fits[usize::from(decimal == Decimal::Comma)]
    }
}

pub fn readings(
    grid: &Grid<'_>,
    chosen: &[Chosen],
    file: &DataFile,
    notes: &mut Vec<Remark>,
) -> Result<Vec<(usize, Reading)>, Remark> {
    let surveys = chosen.iter().map(|it| match it.kind {
        Type::Any | Type::Integer | Type::Float | Type::Number => Survey::of(grid, it),
        _ => Survey::default(),
    });
    let surveys: Vec<_> = surveys.collect();
    // Only a column of nothing but numbers says what the file's mark is.
    let shown =
        surveys.iter().filter_map(|it| it.decimal().filter(|&d| it.fit(d).first_text.is_none()));
    let shown: Vec<_> = shown.collect();
    let common = shown.first().copied().filter(|first| shown.iter().all(|it| it == first));
    let mut readings = Vec::new();
    for (&Chosen { column, kind }, survey) in chosen.iter().zip(&surveys) {
        let known = file.decimal.or(survey.decimal()).or(common);
        let decimal = match (grid.syntax, known) {
            (Syntax::Json, _) => Decimal::Point,
            (_, Some(decimal)) => decimal,
            (Syntax::Delimited(separator), None) => usual_decimal(grid, survey, kind, separator)?,
        };
        let (fit, is_inferred) = (survey.fit(decimal), kind == Type::Any);
        let kind = match fit.first_text {
            _ if !is_inferred => kind,
            Some(_) if grid.syntax == Syntax::Json => Type::Any,
            None if !survey.has_codes && fit.has_floats => Type::Float,
            None if !survey.has_codes => Type::Number,
            _ => Type::Atom,
        };
        let doubts = Doubts { grid, column, survey, decimal };
        notes.extend(match kind {
            _ if grid.syntax == Syntax::Json => None,
            Type::Atom if is_inferred => doubts.of_atoms(),
            _ if known.is_none() => {
                doubts.of_point().or_else(|| doubts.of_form().filter(|_| is_inferred))
            }
            _ if !is_inferred => None,
            _ => (doubts.of_form().filter(|_| file.decimal.is_none()))
                .or_else(|| fit.has_floats.then(|| doubts.of_floats()).flatten()),
        });
        readings.push((column, Reading { kind, decimal, is_inferred }));
    }
    Ok(readings)
}

/// For a column that no value settles, such as one of `1,234` and `5,678`.
fn usual_decimal(
    grid: &Grid<'_>,
    survey: &Survey,
    kind: Type,
    separator: u8,
) -> Result<Decimal, Remark> {
    let is_numeric = kind != Type::Any || survey.fits[0].first_text.is_none() && !survey.has_codes;
    let Some(cell) = survey.first_marked.filter(|_| is_numeric) else { return Ok(Decimal::Point) };
    match (separator == b';', survey.first_comma.is_some()) {
        (true, true) => Ok(Decimal::Comma),
        (false, false) => Ok(Decimal::Point),
        _ => {
            let text = quoted(&grid.content(cell));
            let fault =
                Remark::new(cell.place(), format!("{text} may have a fraction, or thousands"));
            Err(DECIMALS.into_iter().map(Setting::Decimal).fold(fault, Remark::with_setting))
        }
    }
}
