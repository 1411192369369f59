//! Tells a table's title and header from its data, and checks that the rows are of one width.

use super::grid::{Grid, Row, Syntax};
use super::separator::commonest;
use super::{DataFile, Remark, Schema, Setting, counted, numbers, quoted};

/// How many rows may stand above the header.
const MOST_TITLE_ROWS: usize = 20;
/// How many cells of a column show what it holds.
const SAMPLE: usize = 100;
const TOTALS: [&str; 7] = ["total", "totals", "grand total", "sum", "summe", "gesamt", "totale"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Header,
    LikelyHeader,
    LikelyData,
    Data,
}

/// Leaves only the data in the grid's rows.
pub fn separate(
    grid: &mut Grid<'_>,
    file: &DataFile,
    schemas: &[Schema],
    notes: &mut Vec<Remark>,
) -> Result<(), Remark> {
    let titles = if file.header == Some(false) { 0 } else { title_rows(grid, schemas) };
    if let Some((first, header)) =
        grid.rows().next().zip(grid.rows().nth(titles)).filter(|_| titles > 0)
    {
        let (rows, header) = (counted(titles, "row"), quoted(&grid.text[header.place()]));
        notes.push(Remark::new(
            first.place(),
            format!("{rows} above the header {header} skipped as a title"),
        ));
    }
    grid.drop_first(titles);
    let Some(first) = grid.rows().next() else { return Ok(()) };
    let verdict = match file.header {
        Some(true) => Verdict::Header,
        Some(false) => Verdict::Data,
        None => judge(grid, 0, schemas),
    };
    let is_header = matches!(verdict, Verdict::Header | Verdict::LikelyHeader);
    if matches!(verdict, Verdict::LikelyHeader | Verdict::LikelyData) {
        let [taken, other] = if is_header { ["a header", "data"] } else { ["data", "a header"] };
        let note = Remark::new(first.place(), format!("the first row was taken for {taken}"));
        let note = note.with_help(format!("if it is {other}"));
        notes.push(note.with_setting(Setting::Header(!is_header)));
    }
    check_widths(grid, is_header)?;
    let (names, width) = (names(grid, first), used_width(grid));
    (grid.top, grid.width) = (first.place(), width);
    if is_header {
        grid.names = Some(names);
        grid.drop_first(1);
    }
    notes.extend(total(grid));
    Ok(())
}

fn names(grid: &Grid<'_>, row: Row<'_>) -> Vec<String> {
    row.0.iter().map(|&cell| grid.content(cell).trim().to_owned()).collect()
}

/// Without the empty cells at its end.
fn filled_width(grid: &Grid<'_>, row: Row<'_>) -> usize {
    row.0.iter().rposition(|&cell| !grid.is_empty(cell)).map_or(0, |last| last + 1)
}

/// Without the columns at the end that a separator after each row makes.
fn used_width(grid: &Grid<'_>) -> usize {
    grid.rows().map(|row| filled_width(grid, row)).max().unwrap_or_default().max(1)
}

/// The rows above the first that names every column, if that is a header and they are not data.
fn title_rows(grid: &Grid<'_>, schemas: &[Schema]) -> usize {
    let sample = || grid.rows().take(MOST_TITLE_ROWS + SAMPLE);
    let width = sample().map(|row| filled_width(grid, row)).max().unwrap_or_default();
    let filled = |row: Row<'_>| row.0.iter().filter(|&&cell| !grid.is_empty(cell)).count();
    // A column of row labels often has no name.
    let is_whole = |row: Row<'_>| (1..width).all(|column| !grid.is_empty(row.cell(column)));
    let top: Vec<_> = sample().take(MOST_TITLE_ROWS + 1).collect();
    let is_apart = |number: usize| {
        grid.text[top[number - 1].place().end..top[number].place().start].matches('\n').count() > 1
    };
    if let Some(declared) = top.iter().position(|&row| is_declared(&names(grid, row), schemas)) {
        return declared;
    }
    let Some(count) = top.iter().position(|&row| is_whole(row)) else { return 0 };
    // A title such as `Report date,2026-10-01` may be as wide as the table.
    let is_header = |number| judge(grid, number, schemas) == Verdict::Header;
    let after_gap = (count + 1..top.len()).find(|&number| is_apart(number));
    if let Some(later) = after_gap
        .filter(|&it| it <= count + 3 && is_whole(top[it]) && is_header(it) && !is_header(count))
    {
        return later;
    }
    let Some(above) = count.checked_sub(1).map(|last| top[last]) else { return 0 };
    let is_text = || grid.rows().take(count).all(|row| filled(row) == 1);
    let is_title = match judge(grid, count, schemas) {
        Verdict::Header => true,
        // Or else the first row is a header with a gap, above a row of words.
        Verdict::LikelyHeader => is_apart(count) || is_text() && (width > 2 || above.0.len() == 1),
        Verdict::LikelyData | Verdict::Data => false,
    };
    if is_title { count } else { 0 }
}

fn is_declared(names: &[String], schemas: &[Schema]) -> bool {
    schemas.iter().any(|schema| schema.places_among(names).is_some())
}

/// As in `Month,1,2,3`, or the `name,0` of a data frame.
fn is_numbering(names: &[String]) -> bool {
    let Some((_, rest)) = names.split_first().filter(|it| !numbers::is_figure(it.0)) else {
        return false;
    };
    let counts_from =
        |first| (first..).zip(rest).all(|(number, name): (usize, _)| *name == number.to_string());
    counts_from(0) || rest.len() > 2 && counts_from(1)
}

/// Compares a row with those below it.
fn judge(grid: &Grid<'_>, number: usize, schemas: &[Schema]) -> Verdict {
    let names = grid.rows().nth(number).map(|row| names(grid, row)).unwrap_or_default();
    if is_declared(&names, schemas) {
        return Verdict::Header;
    }
    let below = |column| grid.column(column, number + 1).take(SAMPLE).map(|it| grid.content(it));
    let is_year = |text: &str| text.len() == 4 && matches!(text.parse(), Ok(1800..=2200));
    let (mut words_above_figures, mut figures, mut years, mut repeats) = (0, 0, 0, 0);
    for (column, name) in names.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
        let count = below(column).count();
        let has_figures = 2 * below(column).filter(|it| numbers::is_figure(it)).count() > count;
        match numbers::is_figure(name) {
            true if is_year(name) && !below(column).all(|it| is_year(&it)) => years += 1,
            true if has_figures || count == 0 => figures += 1,
            false if has_figures => words_above_figures += 1,
            _ => repeats += usize::from(below(column).any(|it| it == *name)),
        }
    }
    match (words_above_figures, figures, years) {
        (1.., 0, _) if repeats == 0 => Verdict::Header,
        (0, 1.., _) if is_numbering(&names) => Verdict::LikelyData,
        (0, 1.., _) => Verdict::Data,
        (0, 0, 0) if repeats > 0 => Verdict::LikelyData,
        _ => Verdict::LikelyHeader,
    }
}

fn check_widths(grid: &Grid<'_>, has_header: bool) -> Result<(), Remark> {
    let Some(first) = grid.rows().next() else { return Ok(()) };
    let data = grid.rows().skip(usize::from(has_header));
    let usual = commonest(data.clone().map(|row| row.0.len())).unwrap_or_default();
    // Some programs end every row but the header with a separator, and some only the header.
    let named = filled_width(grid, first);
    let is_padded = |row: Row<'_>| row.0.len() == usual && filled_width(grid, row) <= named;
    let width = match has_header {
        true if usual < named || !data.clone().all(is_padded) => first.0.len(),
        _ => usual,
    };
    let mut wrong = data.filter(|row| row.0.len() != width);
    let Some(row) = wrong.next() else { return Ok(()) };
    let others = match wrong.count() {
        0 => String::new(),
        count => format!(" ({} of the wrong width too)", counted(count, "later row")),
    };
    let measure = if has_header { "the header has" } else { "most rows have" };
    let (cells, place) = (counted(row.0.len(), "cell"), row.place());
    let message = format!("this row has {cells}, but {measure} {width}{others}");
    let fault = Remark::new(place, message);
    Err(match grid.syntax {
        Syntax::Delimited(b',') if width == 1 => fault
            .with_help("if the file has one column, and commas are part of its values")
            .with_setting(Setting::Separator(b';')),
        _ if row.0.len() > width => fault.with_help("a cell that holds the separator needs double quotes around it"),
        _ => fault.with_help("an empty cell still needs its separator, and a cell with a line break needs double quotes"),
    })
}

/// A spreadsheet's last row is often no fact, but nothing is dropped on a guess.
fn total(grid: &Grid<'_>) -> Option<Remark> {
    let last = grid.rows().next_back().filter(|_| grid.width > 1)?;
    let label = grid.content(*last.0.iter().find(|&&cell| !grid.is_empty(cell))?);
    let is_total = TOTALS.contains(&&*label.trim_end_matches(':').to_lowercase());
    let message = format!("the last row, {}, was read as a fact like any other", quoted(&label));
    is_total.then(|| Remark::new(last.place(), message).with_help("if it is a total, delete it"))
}
