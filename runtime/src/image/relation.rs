//! A relation: ground facts as columns, and the choice of an index for each call.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use super::Image;
use super::cluster::Clusters;
use super::column::{Column, Row, Table};
use super::index::{ColumnSet, Index};
use super::layout::{ColumnEntry, IndexEntry, RelationEntry, column};
use crate::term::{Cell, Heap, corrupt, deep_key};

/// A column, and the term that a call has there. A call lists them in order of column.
pub type Argument = (usize, Cell);

/// The rows that a call has yet to try.
#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    /// Which index orders the rows, counted from 1. With 0 they are in source order.
    index: u32,
    next: u32,
    end: u32,
}

impl Cursor {
    pub const EMPTY: Self = Self { index: 0, next: 0, end: 0 };

    /// Which order of the rows its places count in.
    pub fn index(self) -> u32 {
        self.index
    }

    /// The place of the next row.
    pub fn place(self) -> u32 {
        self.next
    }

    /// The rows from another place on.
    pub fn at(self, place: u32) -> Self {
        Self { next: place, ..self }
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.next >= self.end
    }

    #[inline(always)]
    pub fn len(self) -> u32 {
        self.end - self.next
    }

    /// The next row, given what [`Relation::order`] says of this cursor.
    #[inline(always)]
    pub fn advance(&mut self, order: &[u32]) -> Option<Row> {
        if self.is_empty() {
            return None;
        }
        self.next += 1;
        Some(Row(order.get(self.next as usize - 1).copied().unwrap_or(self.next - 1)))
    }

    /// The cursor as a choice point keeps it.
    #[inline(always)]
    pub fn to_cells(self) -> [Cell; 2] {
        let rest = u64::from(self.index) << 32 | u64::from(self.end);
        [Cell::word(self.next as usize), Cell::new(crate::term::Tag::Integer, rest)]
    }

    #[inline(always)]
    pub fn from_cells([next, rest]: [Cell; 2]) -> Self {
        Self {
            index: (rest.value() >> 32) as u32,
            next: next.value() as u32,
            end: rest.value() as u32,
        }
    }
}

/// How many indexes a relation can have.
const MAX_INDEXES: usize = 24;
/// About as many reads as a processor keeps in flight.
const MAX_PREFETCHED: usize = 8;
/// Up to this many rows, trying each costs no more than a better index would.
const FEW_ROWS: u32 = 4;
/// Up to this many rows, an index is built as soon as a call could use it.
const SMALL_RELATION: u32 = 1024;
/// Building an index costs about as much as this many scans.
const SCANS_PER_INDEX: u64 = 4;

pub struct Relation {
    pub table: Table<'static>,
    /// The compiler's, then those built here.
    indexes: [OnceLock<Index>; MAX_INDEXES],
    /// Rows offered to calls that had no index of their own, since one was last built.
    scanned: AtomicU64,
    pub(super) clusters: Clusters,
}

impl Relation {
    pub fn read(image: Image, entry: &RelationEntry) -> Self {
        let column = |entry: &ColumnEntry| match entry.kind {
            column::NARROW => {
                Column::Narrow { base: entry.base, offsets: image.section(entry.values) }
            }
            column::FLOAT => Column::Float(image.section(entry.values)),
            _ => Column::Wide(image.section(entry.values)),
        };
        let table = Table {
            rows: entry.rows as u32,
            columns: image.section(entry.columns).iter().map(column).collect(),
            terms: image.section(entry.terms),
        };
        let prebuilt: &[IndexEntry] = image.section(entry.indexes);
        let indexes = std::array::from_fn(|number| match prebuilt.get(number) {
            Some(entry) => Index::read(image, entry, &table).into(),
            None => OnceLock::new(),
        });
        Self { table, indexes, scanned: AtomicU64::new(0), clusters: Clusters::default() }
    }

    #[inline(always)]
    fn indexes(&self) -> impl Iterator<Item = (u32, &Index)> {
        (1..).zip(self.indexes.iter().map_while(OnceLock::get))
    }

    /// What a cursor needs to advance, and the columns in which all its rows are known to match.
    #[inline(always)]
    pub fn order(&self, cursor: Cursor) -> (&[u32], ColumnSet) {
        match self.indexes.get((cursor.index as usize).wrapping_sub(1)).map(OnceLock::get) {
            Some(Some(index)) => (&index.rows, index.exact_columns()),
            Some(None) => corrupt(),
            None => (&[], ColumnSet::default()),
        }
    }

    /// The rows that may match a call whose arguments are dereferenced.
    #[inline(always)]
    pub fn select(&self, heap: &Heap, call: &[Argument]) -> Cursor {
        let mut bound = ColumnSet::default();
        for &(column, term) in call {
            if term.is_atomic() || term.is_compound() && deep_key(&heap.cells, term).is_some() {
                bound = bound.with(column);
            }
        }
        if bound.is_empty() {
            return self.all();
        }
        match self.indexes().find(|(_, index)| index.columns == bound) {
            Some(index) => find(index, heap, call),
            None => self.select_without_index(heap, call, bound),
        }
    }

    #[inline(always)]
    pub fn all(&self) -> Cursor {
        Cursor { index: 0, next: 0, end: self.table.rows }
    }

    /// Makes do with an index on fewer columns, or with none, until that has proved costly.
    #[inline(never)]
    fn select_without_index(&self, heap: &Heap, call: &[Argument], bound: ColumnSet) -> Cursor {
        let usable = self.indexes().filter(|(_, index)| index.columns.is_subset(bound));
        let best = usable.max_by_key(|(_, index)| index.keys);
        let cursor = best.map_or_else(|| self.all(), |index| find(index, heap, call));
        let is_small = self.table.rows <= SMALL_RELATION;
        if cursor.len() <= if is_small { 1 } else { FEW_ROWS } {
            return cursor;
        }
        let scanned = self.scanned.fetch_add(cursor.len().into(), Ordering::Relaxed);
        if !is_small && scanned < SCANS_PER_INDEX * u64::from(self.table.rows) {
            return cursor;
        }
        self.scanned.store(0, Ordering::Relaxed);
        self.build_index(bound).map_or(cursor, |index| find(index, heap, call))
    }

    /// Nothing once the relation has all the indexes that it can.
    #[cold]
    fn build_index(&self, columns: ColumnSet) -> Option<(u32, &Index)> {
        // Another thread may fill the same slot first, with this index or with another.
        let built =
            self.indexes.iter().map(|slot| slot.get_or_init(|| Index::build(&self.table, columns)));
        (1..).zip(built).find(|(_, index)| index.columns == columns)
    }

    /// Starts fetching the first row that has this first argument, so that the wait for memory
    /// overlaps whatever comes before the call.
    #[inline]
    pub fn prefetch(&self, key: Cell) {
        let Some((_, index)) =
            self.indexes().next().filter(|(_, index)| index.exact_columns().contains(0))
        else {
            return;
        };
        let place = index.probe().find(&[], [key].into_iter()).start as usize;
        let row = index.rows.get(place).map_or(place, |&row| row as usize);
        for column in self.table.columns.iter().skip(1).take(MAX_PREFETCHED) {
            if let Column::Narrow { offsets, .. } = column {
                std::hint::black_box(offsets.get(row).copied());
            }
        }
    }

    /// An index for a loop that looks rows up by these columns. It is built now if there is none.
    #[inline(always)]
    pub fn index_for(&self, columns: ColumnSet) -> Option<&Index> {
        let found = self.indexes().find(|(_, index)| index.serves(columns, &self.table));
        found.or_else(|| self.build_index(columns)).map(|(_, index)| index)
    }
}

#[inline(always)]
fn find((number, index): (u32, &Index), heap: &Heap, call: &[Argument]) -> Cursor {
    let keyed = call.iter().filter(|(column, _)| index.columns.contains(*column));
    let places = index.probe().find(&heap.cells, keyed.map(|&(_, term)| term));
    Cursor { index: number, next: places.start, end: places.end }
}
