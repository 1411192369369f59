//! Walks over terms that end even where a term is cyclic.

use std::hash::Hash;
use std::ops::ControlFlow;

use hashbrown::{HashMap, HashSet};
use smallvec::{SmallVec, smallvec};

use super::{Cell, Heap};

/// Tells a walk that it has been somewhere before, at no cost to an ordinary term.
///
/// A tree has fewer compound terms than the heap has cells. Only a walk that goes on for longer is
/// in a cycle or in heavily shared terms, and only then is it worth remembering each visit.
pub(super) struct Revisits<T> {
    unchecked: usize,
    visited: Option<HashSet<T>>,
}

impl<T: Hash + Eq> Revisits<T> {
    #[inline(always)]
    pub fn new(heap: &Heap) -> Self {
        Self { unchecked: heap.top(), visited: None }
    }

    #[inline(always)]
    pub fn seen(&mut self, place: T) -> bool {
        match self.unchecked.checked_sub(1) {
            Some(left) => {
                self.unchecked = left;
                false
            }
            None => self.remember(place),
        }
    }

    #[cold]
    fn remember(&mut self, place: T) -> bool {
        !self.visited.get_or_insert_default().insert(place)
    }
}

/// What follows the cells of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListEnd {
    Nil,
    /// The unbound tail of a partial list.
    Variable(Cell),
    /// Any other term, or a cycle.
    Other,
}

impl Heap {
    /// A list with more elements than this is cyclic.
    #[inline]
    pub fn longest_list(&self) -> usize {
        self.top() / 2
    }

    /// Gives `visit` each dereferenced element of a list.
    #[inline]
    pub fn walk_list(&self, list: Cell, mut visit: impl FnMut(Cell)) -> ListEnd {
        let mut rest = self.deref(list);
        for _ in 0..=self.longest_list() {
            match self.uncons(rest) {
                Some([head, tail]) => {
                    visit(head);
                    rest = tail;
                }
                None if rest == Cell::NIL => return ListEnd::Nil,
                None if rest.is_variable() => return ListEnd::Variable(rest),
                None => break,
            }
        }
        ListEnd::Other
    }

    /// Gives `visit` the dereferenced subterms, parents first and left to right, until it breaks.
    /// A shared subterm may be visited only once.
    pub fn walk<B>(&self, term: Cell, mut visit: impl FnMut(Cell) -> ControlFlow<B>) -> Option<B> {
        let mut revisits = Revisits::new(self);
        let mut pending: SmallVec<[Cell; 16]> = smallvec![term];
        while let Some(cell) = pending.pop() {
            let cell = self.deref(cell);
            if let ControlFlow::Break(found) = visit(cell) {
                return Some(found);
            }
            if cell.is_compound() && !revisits.seen(cell) {
                pending.extend(self.arguments(cell).iter().rev().copied());
            }
        }
        None
    }

    pub fn is_ground(&self, term: Cell) -> bool {
        let stop = |cell: Cell| match cell.is_variable() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        self.walk(term, stop).is_none()
    }

    /// The unbound variables of a term, in order of first appearance.
    pub fn variables(&self, term: Cell) -> Vec<Cell> {
        let mut found = Vec::new();
        let mut known = HashSet::new();
        self.walk::<()>(term, |cell| {
            if cell.is_variable() && known.insert(cell) {
                found.push(cell);
            }
            ControlFlow::Continue(())
        });
        found
    }

    pub fn is_acyclic(&self, term: Cell) -> bool {
        let mut budget = self.top() + 1;
        let overran = self.walk(term, |_| {
            budget -= 1;
            if budget == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        overran.is_none() || self.cycle_starts(term).is_empty()
    }

    /// The compound terms that contain themselves, as a walk from `term` first meets them.
    /// Replacing each by a variable leaves the term acyclic.
    pub fn cycle_starts(&self, term: Cell) -> Vec<Cell> {
        enum Visit {
            Enter(Cell),
            Leave(Cell),
        }
        let mut starts = Vec::new();
        let mut is_open = HashMap::<Cell, bool>::new();
        let mut pending = vec![Visit::Enter(self.deref(term))];
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(cell) if !cell.is_compound() => {}
                Visit::Enter(cell) => match is_open.get_mut(&cell) {
                    Some(open) => starts.extend(std::mem::take(open).then_some(cell)),
                    None => {
                        is_open.insert(cell, true);
                        pending.push(Visit::Leave(cell));
                        let arguments = self.arguments(cell).iter().rev();
                        pending.extend(arguments.map(|&part| Visit::Enter(self.deref(part))));
                    }
                },
                Visit::Leave(cell) => {
                    is_open.insert(cell, false);
                }
            }
        }
        starts
    }
}
