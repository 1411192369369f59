//! Lets a flood of answers be printed a few at a time.
//!
//! Among a million atoms, reading one's text is a wait for memory, and that was two fifths of the
//! time to write CSV. When the atoms of several rows are read together, the waits overlap.

use std::hint::black_box;

use super::row::Row;
use crate::term::Heap;

/// About as many reads as a processor can have under way, with a few columns each.
pub(super) const ROWS: usize = 32;

/// Rows of atoms and small integers, which cost almost nothing to copy.
pub(super) struct Backlog {
    pub heap: Heap,
    pub rows: Vec<Row>,
}

impl Backlog {
    pub fn new(source: &Heap) -> Self {
        Self { heap: Heap::new(source.atoms), rows: Vec::new() }
    }

    /// Tells whether it took the row.
    pub fn add(&mut self, source: &Heap, row: Row) -> bool {
        let copy = row.copy_if_flat(source, &mut self.heap);
        self.rows.extend(copy);
        copy.is_some()
    }

    pub fn clear(&mut self) {
        self.heap.clear();
        self.rows.clear();
    }
}

/// Brings the rows, and then the texts of their atoms, into the processor's cache.
pub(super) fn fetch(heap: &Heap, rows: &[Row]) {
    black_box(rows.iter().map(|row| row.values(heap).len()).sum::<usize>());
    for row in rows {
        for atom in row.values(heap).iter().filter_map(|value| value.as_atom()) {
            black_box(heap.atoms.bytes(atom).len());
        }
    }
}
