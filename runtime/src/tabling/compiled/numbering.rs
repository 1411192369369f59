//! Numbers for tuples of codes, all of one length, in the order in which they are first met.

use hashbrown::HashTable;

use super::codes::Code;
use crate::term::mix;

#[derive(Default)]
pub struct Numbering {
    /// End to end.
    tuples: Vec<Code>,
    numbers: HashTable<u32>,
    /// The number that was last asked for. A loop mostly asks for one many times running.
    last: u32,
}

#[inline(always)]
fn hash(tuple: &[Code]) -> u64 {
    tuple.iter().fold(0, |hash, code| mix(hash, code.0.into()))
}

#[inline(always)]
fn tuple_at(tuples: &[Code], number: u32, length: usize) -> &[Code] {
    tuples.get(number as usize * length..(number as usize + 1) * length).unwrap_or_default()
}

impl Numbering {
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.tuples) + self.numbers.allocation_size()
    }

    /// The next number if the tuple is new. `bytes` is kept up to date with the memory that takes.
    #[inline(always)]
    pub fn number(&mut self, tuple: &[Code], bytes: &mut usize) -> usize {
        let is_it = |&number: &u32| tuple_at(&self.tuples, number, tuple.len()) == tuple;
        if !is_it(&self.last) {
            self.last = match self.numbers.find(hash(tuple), is_it) {
                Some(&number) => number,
                None => self.add(tuple, bytes),
            };
        }
        self.last as usize
    }

    #[inline(never)]
    fn add(&mut self, tuple: &[Code], bytes: &mut usize) -> u32 {
        let (number, before) = (self.numbers.len() as u32, self.bytes());
        self.tuples.extend_from_slice(tuple);
        let rehash = |&number: &u32| hash(tuple_at(&self.tuples, number, tuple.len()));
        self.numbers.insert_unique(hash(tuple), number, rehash);
        *bytes = *bytes + self.bytes() - before;
        number
    }

    /// Forgets all but the first `count` tuples.
    pub fn truncate(&mut self, count: usize) {
        let length = self.tuples.len().checked_div(self.numbers.len()).unwrap_or_default();
        self.tuples.truncate(count * length);
        self.tuples.shrink_to_fit();
        self.numbers.retain(|&mut number| (number as usize) < count);
        self.numbers.shrink_to_fit(|&number| hash(tuple_at(&self.tuples, number, length)));
    }
}
