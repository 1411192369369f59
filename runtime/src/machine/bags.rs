//! What `findall/3` and the aggregates keep safe from backtracking while their goal runs.

use super::Machine;
use crate::number::Number;
use crate::term::{Attributes, Cell, Tag, corrupt};

pub struct Bag {
    /// The answers so far, laid out as the list that they will be on the heap.
    list: Vec<Cell>,
    /// Where the newest list cell's tail is.
    tail: usize,
    /// A count, sum, maximum or minimum so far.
    pub total: Option<Number>,
    /// The bytes in the bags around this one, which cannot grow while it is open.
    outer_bytes: usize,
}

impl Bag {
    pub(super) fn bytes_with_outer(&self) -> usize {
        self.outer_bytes + size_of::<Self>() + size_of_val(&*self.list)
    }
}

impl Machine {
    pub fn open_bag(&mut self) {
        let outer_bytes = self.bags.last().map_or(0, Bag::bytes_with_outer);
        self.bags.push(Bag { list: Vec::new(), tail: 0, total: None, outer_bytes });
    }

    /// The innermost bag.
    #[inline]
    pub fn bag(&mut self) -> &mut Bag {
        self.bags.last_mut().unwrap_or_else(|| corrupt())
    }

    /// Adds a copy of a term to the innermost bag.
    pub fn add_to_bag(&mut self, term: Cell) {
        let Some(Bag { list, tail, .. }) = self.bags.last_mut() else { corrupt() };
        let (head, term) = (list.len(), self.heap.deref(term));
        list.extend([term, Cell::NIL]);
        if term.is_pointer() {
            self.heap.copy_with(term, list, head, Attributes::Keep);
        }
        if head > 0 {
            list[*tail] = Cell::pointer(Tag::List, head);
        }
        *tail = head + 1;
        let copied = list.len() - head;
        self.charge(copied);
    }

    /// Closes the innermost bag, and gives its terms as a list that ends in `end`.
    pub fn close_bag(&mut self, end: Cell) -> Cell {
        let Some(bag) = self.bags.pop().filter(|bag| !bag.list.is_empty()) else { return end };
        let start = self.heap.adopt(bag.list);
        self.heap.cells[start + bag.tail] = end;
        Cell::pointer(Tag::List, start)
    }

    /// Closes the innermost bag, and gives its total.
    pub fn close_total(&mut self) -> Option<Number> {
        self.bags.pop()?.total
    }
}
