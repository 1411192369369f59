//! `--distinct`: the answers that have been seen.

use std::ops::Range;

use hashbrown::hash_table::{Entry, HashTable};
use xxhash_rust::xxh3::xxh3_64;

use super::row::Row;
use crate::term::{Cell, Heap};

/// Answers are the same if their shown values and their goals differ only in the names of variables.
#[derive(Default)]
pub(super) struct Seen {
    /// A key for each, one after another.
    keys: Vec<Cell>,
    places: HashTable<Place>,
    key: Vec<Cell>,
}

/// The memory limit keeps cells countable in 32 bits.
struct Place {
    cells: Range<u32>,
    /// Saves reading every key again when the table grows.
    hash: u64,
}

impl Seen {
    /// Whether a row is new. `None` if its key would be longer than `room` bytes.
    pub fn insert(&mut self, heap: &mut Heap, row: Row, shown: usize, room: usize) -> Option<bool> {
        self.make_key(heap, row, shown, room / size_of::<Cell>())?;
        let Self { keys, places, key } = self;
        let hash = xxh3_64(bytemuck::cast_slice(key));
        let is_same = |Place { cells, hash: other }: &Place| {
            *other == hash && keys[cells.start as usize..cells.end as usize] == key[..]
        };
        let Entry::Vacant(entry) = places.entry(hash, is_same, |place| place.hash) else {
            return Some(false);
        };
        let cells = keys.len() as u32..u32::try_from(keys.len() + key.len()).ok()?;
        entry.insert(Place { cells, hash });
        keys.extend_from_slice(key);
        Some(true)
    }

    pub fn bytes_held(&self) -> usize {
        // A full table is about to be copied to one of twice the size.
        let tables = if self.places.len() == self.places.capacity() { 3 } else { 1 };
        size_of_val(&*self.keys) + tables * self.places.allocation_size()
    }

    /// Atoms and small integers are their own key. Any other is a record, which starts with a pointer.
    fn make_key(&mut self, heap: &mut Heap, row: Row, shown: usize, most: usize) -> Option<()> {
        self.key.clear();
        self.key.extend(row.values(heap)[..shown].iter().map(|&value| heap.deref(value)));
        if !self.key.iter().any(|value| value.is_pointer()) && row.goals(heap).is_empty() {
            return Some(());
        }
        let mark = heap.mark();
        let Row(term) = row.truncated(heap, shown);
        let fits = if heap.is_acyclic(term) {
            heap.copy_as_tree(term, &mut self.key, most)
        } else {
            self.key = heap.record(term).to_vec();
            true
        };
        heap.undo(mark);
        fits.then_some(())
    }
}
