//! Records laid end to end, numbered in order, and found again by their cells.

use hashbrown::HashTable;
use xxhash_rust::xxh3::xxh3_64;

use super::Cell;

#[derive(Default)]
pub struct Records {
    cells: Vec<Cell>,
    /// The memory limit keeps cells countable in 32 bits.
    ends: Vec<u32>,
    index: HashTable<Entry>,
}

/// Keeps some of the hash, so that growing reads no record again.
struct Entry {
    number: u32,
    print: u32,
}

fn spread(print: u32) -> u64 {
    u64::from(print) << 32 | u64::from(print)
}

impl Records {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.cells) + size_of_val(&*self.ends) + self.index.allocation_size()
    }

    /// What the next insertion may need: a full index is copied to one of twice the size.
    #[cfg(feature = "toplevel")]
    pub fn bytes_to_grow(&self) -> usize {
        if self.index.len() == self.index.capacity() { 2 * self.index.allocation_size() } else { 0 }
    }

    fn start(&self, number: usize) -> usize {
        number.checked_sub(1).map_or(0, |before| self.ends[before] as usize)
    }

    #[inline]
    pub fn get(&self, number: usize) -> &[Cell] {
        &self.cells[self.start(number)..self.ends[number] as usize]
    }

    /// Adds a record that [`Records::insert`] will not find.
    pub fn push(&mut self, record: &[Cell]) -> usize {
        self.cells.extend_from_slice(record);
        self.ends.push(self.cells.len() as u32);
        self.ends.len() - 1
    }

    /// The number of a record, which is the next one if the record is new.
    pub fn insert(&mut self, record: &[Cell]) -> usize {
        let print = xxh3_64(bytemuck::cast_slice(record)) as u32;
        let is_it = |it: &Entry| it.print == print && self.get(it.number as usize) == record;
        if let Some(entry) = self.index.find(spread(print), is_it) {
            return entry.number as usize;
        }
        let entry = Entry { number: self.push(record) as u32, print };
        self.index.insert_unique(spread(print), entry, |it| spread(it.print));
        self.len() - 1
    }

    /// Frees what only inserting needs.
    pub fn seal(&mut self) {
        self.index = HashTable::new();
        self.cells.shrink_to_fit();
    }

    pub fn truncate(&mut self, length: usize) {
        self.cells.truncate(self.start(length));
        self.ends.truncate(length);
        self.index.retain(|it| (it.number as usize) < length);
        self.index.shrink_to_fit(|it| spread(it.print));
        self.cells.shrink_to_fit();
    }
}
