//! An index: from the values of some columns to the rows that have them, in source order.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashMap;

use super::column::{Row, Table};
use super::layout::IndexEntry;
use super::{Image, probe};
use crate::term::{Cell, deep_key, mix};

/// Some of the first sixty columns of a relation. Later ones are matched but never indexed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ColumnSet(pub u64);

impl ColumnSet {
    const CAPACITY: usize = 60;

    #[inline(always)]
    pub const fn with(self, column: usize) -> Self {
        if column < Self::CAPACITY { Self(self.0 | 1 << column) } else { self }
    }

    #[inline(always)]
    pub const fn contains(self, column: usize) -> bool {
        column < Self::CAPACITY && self.0 >> column & 1 == 1
    }

    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub const fn is_subset(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    pub fn iter(self) -> impl Iterator<Item = usize> {
        let rests = std::iter::successors(Some(self.0), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
    }
}

impl FromIterator<usize> for ColumnSet {
    fn from_iter<I: IntoIterator<Item = usize>>(columns: I) -> Self {
        columns.into_iter().fold(Self::default(), Self::with)
    }
}

/// How a key finds its place in [`Index::slots`], and what is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// At the key's offset: its one row plus one, or 0.
    Unique,
    /// At the key's offset: where its rows start.
    Dense,
    /// A hash table of pairs: a key's fingerprint, and where its rows start.
    Hashed,
}

pub struct Index {
    pub columns: ColumnSet,
    pub kind: Kind,
    /// How many different keys there are.
    pub keys: u32,
    pub slots: Cow<'static, [u32]>,
    /// The rows, grouped by key. Empty where that is the order they have anyway.
    pub rows: Cow<'static, [u32]>,
    /// On a single narrow column, its base. The fingerprint is then the value's offset, so rows
    /// that are found need no second look.
    base: Option<Cell>,
}

impl Index {
    pub(super) fn read(image: Image, entry: &IndexEntry, table: &Table<'_>) -> Self {
        let columns = ColumnSet(entry.columns);
        Self {
            columns,
            kind: [Kind::Unique, Kind::Dense, Kind::Hashed][entry.kind as usize],
            keys: entry.keys,
            slots: image.section(entry.slots).into(),
            rows: image.section(entry.rows).into(),
            base: narrow(table, columns).map(|(base, _)| base),
        }
    }

    pub fn build(table: &Table<'_>, columns: ColumnSet) -> Self {
        let narrow = narrow(table, columns);
        let fingerprints: Cow<'_, [u32]> = match narrow {
            Some((_, offsets)) => offsets.into(),
            None => (0..table.rows)
                .map(|row| fingerprint(columns.iter().map(|column| table.key(Row(row), column))))
                .collect(),
        };
        let span = fingerprints.iter().max().map_or(0, |&last| last as usize + 1);
        let mut index = match narrow.is_some() && span <= 3 * fingerprints.len() + 256 {
            true => Self::dense(&fingerprints, span),
            false => Self::hashed(&fingerprints),
        };
        if index.rows.is_sorted() {
            index.rows = Cow::Borrowed(&[]);
        }
        Self { columns, base: narrow.map(|(base, _)| base), ..index }
    }

    fn new(kind: Kind, keys: usize, slots: Vec<u32>, rows: Vec<u32>) -> Self {
        let (columns, keys) = (ColumnSet::default(), keys as u32);
        Self { columns, kind, keys, slots: slots.into(), rows: rows.into(), base: None }
    }

    fn dense(offsets: &[u32], span: usize) -> Self {
        let (mut starts, rows) = group(offsets, span);
        let keys = starts.windows(2).filter(|pair| pair[0] != pair[1]).count();
        if keys < rows.len() {
            return Self::new(Kind::Dense, keys, starts, rows);
        }
        starts.fill(0);
        for (row, &offset) in (1..).zip(offsets) {
            starts[offset as usize] = row;
        }
        Self::new(Kind::Unique, keys, starts, Vec::new())
    }

    fn hashed(fingerprints: &[u32]) -> Self {
        let mut places: HashMap<u32, u32> = fingerprints.iter().map(|&print| (print, 0)).collect();
        // Sorted, so that the same facts always give the same image.
        let mut distinct: Vec<u32> = places.keys().copied().collect();
        distinct.sort_unstable();
        let mut owners = vec![None; distinct.len() * 2 + 1];
        for &print in &distinct {
            let free = probe(spread(print), owners.len()).find(|&slot| owners[slot].is_none());
            let slot = free.unwrap_or_default();
            owners[slot] = Some(print);
            places.insert(print, slot as u32);
        }
        let row_slots: Vec<u32> = fingerprints.iter().map(|print| places[print]).collect();
        let (starts, rows) = group(&row_slots, owners.len());
        let prints = owners.iter().map(|owner| owner.unwrap_or_default()).chain([0]);
        let slots = prints.zip(starts).flat_map(<[u32; 2]>::from).collect();
        Self::new(Kind::Hashed, distinct.len(), slots, rows)
    }

    /// Whether it is on these columns, or on some of them that leave about one row for each key.
    #[inline(always)]
    pub fn serves(&self, columns: ColumnSet, table: &Table<'_>) -> bool {
        self.columns == columns || self.columns.is_subset(columns) && self.keys > table.rows / 2
    }

    /// The columns in which every row that is found has the value that was asked for.
    #[inline(always)]
    pub fn exact_columns(&self) -> ColumnSet {
        if self.base.is_some() { self.columns } else { ColumnSet::default() }
    }

    /// The places in [`Index::rows`] of each key's rows. Nothing if each has one.
    pub(super) fn groups(&self) -> impl Iterator<Item = Range<usize>> {
        let (first, stride) = if self.kind == Kind::Hashed { (1, 2) } else { (0, 1) };
        let starts =
            self.slots.iter().skip(first).step_by(stride).filter(|_| self.kind != Kind::Unique);
        starts.clone().zip(starts.skip(1)).map(|(&start, &end)| start as usize..end as usize)
    }

    #[inline(always)]
    pub fn probe(&self) -> Probe<'_> {
        Probe { kind: self.kind, base: self.base, slots: &self.slots, is_by_key: false }
    }
}

/// What a look-up reads of an index, small enough to stay in registers through a loop.
#[derive(Clone, Copy)]
pub struct Probe<'i> {
    kind: Kind,
    base: Option<Cell>,
    slots: &'i [u32],
    is_by_key: bool,
}

impl Probe<'_> {
    /// Finds nothing.
    pub const NONE: Self =
        Self { kind: Kind::Dense, base: Some(Cell::NIL), slots: &[], is_by_key: false };

    /// Where each key has one row, gives the key's offset as that row's place.
    pub(super) fn by_key(self) -> Self {
        Self { is_by_key: true, ..self }
    }

    /// The places in [`Index::rows`] of the rows that may match. `values` are those of the index's
    /// columns, dereferenced in `cells`.
    #[inline(always)]
    pub fn find(self, cells: &[Cell], mut values: impl Iterator<Item = Cell>) -> Range<u32> {
        let Some(base) = self.base else {
            let key = |value: Cell| {
                if value.is_pointer() { deep_key(cells, value) } else { Some(value.bits()) }
            };
            let keys = values.map(|value| key(value).unwrap_or_default());
            return self.find_hashed(fingerprint(keys));
        };
        let Some(Ok(offset)) = values.next().map(|value| u32::try_from(value.above(base))) else {
            return 0..0;
        };
        match (self.kind, self.slots.get(offset as usize..)) {
            (Kind::Unique, Some(&[row, ..])) if self.is_by_key && row > 0 => offset..offset + 1,
            (Kind::Unique, Some(&[end, ..])) => end.saturating_sub(1)..end,
            (Kind::Dense, Some(&[start, end, ..])) => start..end,
            (Kind::Hashed, _) => self.find_hashed(offset),
            _ => 0..0,
        }
    }

    #[inline(always)]
    fn find_hashed(self, wanted: u32) -> Range<u32> {
        for slot in probe(spread(wanted), self.slots.len() / 2 - 1) {
            let Some(&[print, start, _, end, ..]) = self.slots.get(2 * slot..) else { break };
            if print == wanted || start == end {
                return start..end;
            }
        }
        0..0
    }
}

/// The base and offsets of the only column of a set, if that is narrow.
fn narrow<'a>(table: &Table<'a>, columns: ColumnSet) -> Option<(Cell, &'a [u32])> {
    table.narrow(columns.iter().next().filter(|_| columns.0.is_power_of_two())?)
}

#[inline(always)]
fn fingerprint(keys: impl Iterator<Item = u64>) -> u32 {
    keys.fold(0, mix) as u32
}

#[inline(always)]
fn spread(fingerprint: u32) -> u64 {
    u64::from(fingerprint).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// A counting sort of rows by slot: where each slot's rows start, then the end; and the rows.
fn group(row_slots: &[u32], slots: usize) -> (Vec<u32>, Vec<u32>) {
    let mut starts = vec![0; slots + 1];
    for &slot in row_slots {
        starts[slot as usize] += 1;
    }
    let mut total = 0;
    for count in &mut starts {
        total += *count;
        *count = total;
    }
    let mut rows = vec![0; row_slots.len()];
    for (row, &slot) in row_slots.iter().enumerate().rev() {
        starts[slot as usize] -= 1;
        rows[starts[slot as usize] as usize] = row as u32;
    }
    (starts, rows)
}
