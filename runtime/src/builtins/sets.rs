//! Sets as lists: in any order, or in the standard order of terms.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use smallvec::SmallVec;

use super::sorting::{Entry, Order};
use super::{builtins, expect};
use crate::machine::{Machine, Outcome, Raised};
use crate::term::{Cell, Heap, ListEnd};

builtins! {
    Simple "list_to_set" / 2 => list_to_set,
    Simple "is_set" / 1 => is_set,

    Simple "is_ordset" / 1 => is_ordset,
    Simple "ord_memberchk" / 2 => ord_memberchk,
    Simple "ord_subset" / 2 => |m, sets| has_element(m, sets, Less).map(|outside| !outside),
    Simple "ord_intersect" / 2 => |m, sets| has_element(m, sets, Equal),
    Simple "ord_union" / 3 => |m, sets| merge(m, sets, |_| true),
    Simple "ord_intersection" / 3 => |m, sets| merge(m, sets, Ordering::is_eq),
    Simple "ord_subtract" / 3 => |m, sets| merge(m, sets, Ordering::is_lt),
    Simple "ord_symdiff" / 3 => |m, sets| merge(m, sets, Ordering::is_ne),
}

fn list_to_set(m: &mut Machine, [list, set]: [Cell; 2]) -> Outcome {
    let elements = expect::list(m, list)?;
    let mut positions = first_occurrences(&m.heap, &elements);
    positions.sort_unstable();
    let found = m.heap.list(positions.into_iter().map(|position| elements[position]));
    Ok(m.unify(set, found))
}

fn is_set(m: &mut Machine, [list]: [Cell; 1]) -> Outcome {
    let is_distinct = |all: Vec<Cell>| first_occurrences(&m.heap, &all).len() == all.len();
    Ok(elements(&m.heap, list).is_some_and(is_distinct))
}

fn is_ordset(m: &mut Machine, [list]: [Cell; 1]) -> Outcome {
    let ascends = |all: Vec<Cell>| all.is_sorted_by(|&a, &b| m.heap.compare(a, b).is_lt());
    Ok(elements(&m.heap, list).is_some_and(ascends))
}

fn elements(heap: &Heap, list: Cell) -> Option<Vec<Cell>> {
    let mut elements = Vec::new();
    (heap.walk_list(list, |element| elements.push(element)) == ListEnd::Nil).then_some(elements)
}

/// Where each distinct element first is, in no useful order.
fn first_occurrences(heap: &Heap, elements: &[Cell]) -> Vec<usize> {
    let entry = |(position, &element)| Entry::new(element, Cell::word(position));
    let mut entries = elements.iter().enumerate().map(entry).collect();
    Order::SET.sort(heap, &mut entries);
    entries.iter().map(|entry| entry.item.as_word()).collect()
}

/// A place in an ordered set. Only the part that is walked has to be a list.
struct Cursor {
    set: Cell,
    rest: Cell,
    /// Runs out only in a cycle.
    steps: usize,
}

impl Cursor {
    fn new(heap: &Heap, set: Cell) -> Self {
        Self { set, rest: set, steps: heap.longest_list() + 1 }
    }

    /// The next element and what follows it.
    #[inline]
    fn peek(&self, m: &mut Machine) -> Outcome<Option<[Cell; 2]>> {
        match m.heap.uncons(self.rest) {
            Some(parts) if self.steps > 0 => Ok(Some(parts)),
            _ if self.rest == Cell::NIL => Ok(None),
            _ => Err(self.not_a_list(m)),
        }
    }

    #[inline]
    fn advance(&mut self, rest: Cell) {
        (self.rest, self.steps) = (rest, self.steps - 1);
    }

    #[cold]
    fn not_a_list(&self, m: &mut Machine) -> Raised {
        if self.rest.is_variable() {
            m.instantiation_error()
        } else {
            m.type_error("list", self.set)
        }
    }
}

/// Takes the least element of two sets, until one is used up. It comes with `Less` if only the left
/// set has it, `Greater` if only the right, and `Equal` if both.
#[inline]
fn least(m: &mut Machine, [left, right]: &mut [Cursor; 2]) -> Outcome<Option<(Cell, Ordering)>> {
    let Some([first, lefts]) = left.peek(m)? else { return Ok(None) };
    let Some([second, rights]) = right.peek(m)? else { return Ok(None) };
    let side = m.heap.compare(first, second);
    if side.is_le() {
        left.advance(lefts);
    }
    if side.is_ge() {
        right.advance(rights);
    }
    Ok(Some((if side.is_le() { first } else { second }, side)))
}

/// The set of the elements from the sides that are `kept`. It shares the longer set's tail.
#[inline]
fn merge(m: &mut Machine, sets: [Cell; 3], kept: impl Fn(Ordering) -> bool) -> Outcome {
    let [left, right, result] = sets;
    let mut cursors = [left, right].map(|set| Cursor::new(&m.heap, set));
    let mut elements = SmallVec::<[Cell; 32]>::new();
    while let Some((element, side)) = least(m, &mut cursors)? {
        if kept(side) {
            elements.push(element);
        }
    }
    let (side, rest) = remainder(cursors);
    let merged = m.heap.list_with_tail(elements, if kept(side) { rest } else { Cell::NIL });
    Ok(m.unify(result, merged))
}

fn has_element(m: &mut Machine, sets: [Cell; 2], wanted: Ordering) -> Outcome {
    let mut cursors = sets.map(|set| Cursor::new(&m.heap, set));
    while let Some((_, side)) = least(m, &mut cursors)? {
        if side == wanted {
            return Ok(true);
        }
    }
    Ok(remainder(cursors).0 == wanted)
}

/// What is left of one set when the other is used up. The left side is given only if it has elements.
fn remainder([left, right]: [Cursor; 2]) -> (Ordering, Cell) {
    if left.rest == Cell::NIL { (Greater, right.rest) } else { (Less, left.rest) }
}

fn ord_memberchk(m: &mut Machine, [wanted, set]: [Cell; 2]) -> Outcome {
    let mut cursor = Cursor::new(&m.heap, set);
    while let Some([element, rest]) = cursor.peek(m)? {
        match m.heap.compare(element, wanted) {
            Less => cursor.advance(rest),
            order => return Ok(order.is_eq()),
        }
    }
    Ok(false)
}
