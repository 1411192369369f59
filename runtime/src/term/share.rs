//! Copies that share their ground parts with the original, as `setarg/3` can tell.

use std::ops::Range;

use smallvec::SmallVec;

use super::traverse::Revisits;
use super::{Address, Attributes, Cell, Heap, parts};

/// A compound term whose arguments are being visited, beside those of its copy.
struct Visit {
    original: Cell,
    /// The cell that points to the copy.
    place: Address,
    arguments: std::iter::Zip<Range<Address>, Range<Address>>,
    is_ground: bool,
}

impl Heap {
    /// `copy_term/2`.
    pub fn rename(&mut self, term: Cell, attributes: Attributes) -> Cell {
        let term = self.deref(term);
        if self.is_ground(term) {
            return term;
        }
        let copy = match attributes {
            Attributes::Keep => self.copy(term),
            Attributes::Drop => self.copy_plain(term),
        };
        self.share_ground_parts(term, self.deref(copy));
        copy
    }

    /// The copy is new, so no change to it needs trailing. A part on a cycle stays a copy.
    fn share_ground_parts(&mut self, term: Cell, copy: Cell) {
        let arguments =
            |heap: &Self, term, copy| parts(&heap.cells, term).zip(parts(&heap.cells, copy));
        let mut revisits = Revisits::new(self);
        let mut parents = SmallVec::<[Visit; 8]>::new();
        let mut visit = Visit {
            original: term,
            place: 0,
            arguments: arguments(self, term, copy),
            is_ground: false,
        };
        loop {
            let Some((source, place)) = visit.arguments.next() else {
                let Some(parent) = parents.pop() else { return };
                let done = std::mem::replace(&mut visit, parent);
                match done.is_ground {
                    true => self.cells[done.place] = done.original,
                    false => visit.is_ground = false,
                }
                continue;
            };
            let (original, copy) = (self.deref(self.at(source)), self.at(place));
            if !original.is_compound() || original == copy {
                visit.is_ground &= !original.is_variable();
            } else if revisits.seen(original) {
                visit.is_ground = false;
            } else {
                let arguments = arguments(self, original, copy);
                let part = Visit { original, place, arguments, is_ground: true };
                parents.push(std::mem::replace(&mut visit, part));
            }
        }
    }
}
