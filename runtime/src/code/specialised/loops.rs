//! Loops over the rows of a relation.
//!
//! A join spends its time waiting for memory: for the index, then for the row's number, then for
//! each column. So once a loop has run for about as many turns as its relation has rows, it gets
//! copies of its columns in the order of its index, and reads them in sequence.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use super::attempt::STEPS;
use super::{Answer, Exit};
use crate::code::RelationId;
use crate::image::{Cluster, ColumnSet, Probe, Relation, Row, Table};
use crate::machine::Machine;
use crate::term::{Cell, deep_key};

/// A relation this small stays in the processor's caches as it is.
const MIN_CLUSTERED_ROWS: u32 = 1 << 12;

/// One call of a relation in generated code, with `K` keys and `C` columns to read. It remembers
/// only what follows from the image, and so is the same for every query.
pub struct Site<const K: usize, const C: usize> {
    relation: RelationId,
    /// The columns that are given, the one that changes least often first.
    keys: [usize; K],
    /// The keys again, and then the columns whose values are wanted.
    columns: [usize; C],
    plain: OnceLock<Option<Finder<C>>>,
    clustered: OnceLock<Finder<C>>,
    /// An estimate of the turns that the loop has had.
    turns: AtomicU64,
}

/// Reads one column.
#[derive(Clone, Copy)]
struct Reader {
    base: Cell,
    /// Empty unless the column is narrow, so that one check covers both its kind and the row.
    offsets: &'static [u32],
    column: usize,
}

#[derive(Clone, Copy)]
pub struct Finder<const C: usize> {
    table: &'static Table<'static>,
    probe: Probe<'static>,
    /// The columns that the probe takes.
    indexed: ColumnSet,
    /// Those in which each row that is found has its key.
    exact: ColumnSet,
    /// From the probe's places to the readers'. Empty where they are the same.
    order: &'static [u32],
    /// Whether the rows of each first key are sorted by the second.
    is_sorted: bool,
    readers: [Reader; C],
}

impl<const K: usize, const C: usize> Site<K, C> {
    pub const fn new(relation: RelationId, keys: [usize; K], columns: [usize; C]) -> Self {
        Self {
            relation,
            keys,
            columns,
            plain: OnceLock::new(),
            clustered: OnceLock::new(),
            turns: AtomicU64::new(0),
        }
    }

    /// The rows that may have these keys, in source order, and what reads them.
    #[inline(always)]
    pub fn rows(&self, m: &mut Machine, keys: [Cell; K]) -> Answer<(Rows, Finder<C>)> {
        let finder = match (self.clustered.get(), self.plain.get()) {
            (Some(finder), _) | (_, Some(Some(finder))) => finder,
            _ => self.open(m)?,
        };
        let mut places = match keys.first() {
            None => 0..finder.table.rows,
            _ if keys.iter().any(|key| key.is_pointer()) => self.find_terms(finder, m, keys)?,
            Some(&key) if K == 1 || finder.is_sorted => finder.probe.find(&[], [key].into_iter()),
            _ => finder.probe.find(&[], self.indexed(finder, keys)),
        };
        if K > 1 && finder.is_sorted {
            places = finder.readers[1].narrow_to(places, keys[1]);
        }
        if m.spend_steps(places.end - places.start + 1) {
            self.sample(m, places.end - places.start)?;
        }
        Ok((Rows { places, order: finder.order }, *finder))
    }

    /// The keys that the probe takes, in order of column.
    #[inline(always)]
    fn indexed(&self, finder: &Finder<C>, keys: [Cell; K]) -> impl Iterator<Item = Cell> {
        let key =
            move |column| self.keys.iter().position(|&it| it == column).map(|place| keys[place]);
        finder.indexed.iter().filter_map(key)
    }

    #[cold]
    #[inline(never)]
    fn find_terms(&self, finder: &Finder<C>, m: &Machine, keys: [Cell; K]) -> Answer<Range<u32>> {
        if keys.iter().any(|&key| deep_key(&m.heap.cells, key).is_none()) {
            return Err(Exit::GaveUp);
        }
        Ok(finder.probe.find(&m.heap.cells, self.indexed(finder, keys)))
    }

    #[cold]
    #[inline(never)]
    fn open(&self, m: &Machine) -> Answer<&Finder<C>> {
        let finder = self.plain.get_or_init(|| {
            let relation = m.program.relation(self.relation);
            let keys: ColumnSet = self.keys.into_iter().collect();
            let index = if K == 0 {
                None
            } else {
                Some(relation.index_for(keys).filter(|_| !keys.is_empty())?)
            };
            let reader = |column| {
                let (base, offsets) = relation.table.narrow(column).unwrap_or((Cell::NIL, &[]));
                Reader { base, offsets, column }
            };
            Some(Finder {
                table: &relation.table,
                probe: index.map_or(Probe::NONE, |index| index.probe()),
                indexed: index.map(|index| index.columns).unwrap_or_default(),
                exact: index.map(|index| index.exact_columns()).unwrap_or_default(),
                order: index.map_or(&[], |index| &index.rows),
                is_sorted: false,
                readers: self.columns.map(reader),
            })
        });
        finder.as_ref().ok_or(Exit::GaveUp)
    }

    /// The loop that ends a round of steps is likely to be one that took many of them.
    #[cold]
    #[inline(never)]
    fn sample(&self, m: &mut Machine, rows: u32) -> Answer {
        let relation = m.program.relation(self.relation);
        if K > 0 && relation.table.rows >= MIN_CLUSTERED_ROWS && self.clustered.get().is_none() {
            let turns = u64::from(rows).max(STEPS as u64);
            if self.turns.fetch_add(turns, Ordering::Relaxed) > u64::from(relation.table.rows / 4) {
                let plain = *self.open(m)?;
                self.clustered.get_or_init(|| self.cluster(relation, &plain).unwrap_or(plain));
            }
        }
        m.check_attempt()
    }

    /// Nothing unless every column is narrow.
    fn cluster(&self, relation: &'static Relation, plain: &Finder<C>) -> Option<Finder<C>> {
        let cluster = match (plain.exact.iter().next(), &self.keys[..]) {
            (Some(major), _) => Cluster { major, minor: None },
            (None, &[major, minor, ..]) => Cluster { major, minor: Some(minor) },
            _ => return None,
        };
        let mut readers = plain.readers;
        if readers.iter().any(|reader| reader.offsets.is_empty()) {
            return None;
        }
        let exact = [Some(cluster.major), cluster.minor].into_iter().flatten().collect();
        for reader in readers.iter_mut().filter(|reader| reader.column != cluster.major) {
            reader.offsets = relation.clustered(cluster, reader.column)?;
        }
        let (probe, indexed) =
            (relation.cluster_probe(cluster)?, ColumnSet::default().with(cluster.major));
        Some(Finder {
            probe,
            indexed,
            exact,
            order: &[],
            is_sorted: cluster.minor.is_some(),
            readers,
            ..*plain
        })
    }
}

impl Reader {
    /// The part of some places, which are sorted by this column, that has a key.
    #[inline(always)]
    fn narrow_to(&self, places: Range<u32>, key: Cell) -> Range<u32> {
        let (offsets, key) = (
            self.offsets.get(places.start as usize..places.end as usize).unwrap_or_default(),
            key.above(self.base),
        );
        let before = offsets.partition_point(|&offset| u64::from(offset) < key);
        let equal =
            offsets[before..].iter().take_while(|&&offset| u64::from(offset) == key).count();
        places.start + before as u32..places.start + (before + equal) as u32
    }
}

impl<const C: usize> Finder<C> {
    /// The value of one of the site's columns.
    #[inline(always)]
    pub fn value(&self, m: &mut Machine, row: Row, place: usize) -> Cell {
        let reader = &self.readers[place];
        match reader.offsets.get(row.0 as usize) {
            Some(&offset) => reader.base.plus(offset as usize),
            None => {
                std::hint::cold_path();
                self.table.wide_value(&mut m.heap, row, reader.column)
            }
        }
    }

    /// Whether a row that was found has one of the site's keys.
    #[inline(always)]
    pub fn confirms(&self, m: &mut Machine, row: Row, place: usize, key: Cell) -> Answer<bool> {
        if self.exact.contains(self.readers[place].column) {
            return Ok(true);
        }
        let value = self.value(m, row, place);
        m.same(value, key)
    }
}

pub struct Rows {
    places: Range<u32>,
    order: &'static [u32],
}

impl Iterator for Rows {
    type Item = Row;

    #[inline(always)]
    fn next(&mut self) -> Option<Row> {
        let place = self.places.next()?;
        Some(Row(self.order.get(place as usize).copied().unwrap_or(place)))
    }
}

/// Keeps an answer of some goals that were moved out of a loop. Gives up on very many.
#[inline]
pub fn keep<const N: usize>(kept: &mut Vec<[Cell; N]>, answer: [Cell; N]) -> Answer {
    const MAX_CELLS: usize = 4 << 20;
    kept.push(answer);
    if kept.len() * N.max(1) > MAX_CELLS { Err(Exit::GaveUp) } else { Ok(()) }
}
