//! `sort/2`, `sort/4`, `msort/2` and `keysort/2`.

mod order;

pub(crate) use order::{Entry, Order};

use super::{builtins, expect};
use crate::machine::{Machine, Outcome};
use crate::term::{Cell, ListEnd, Tag, atom};

builtins! {
    Simple "sort" / 2 => |m, [list, sorted]| sort_whole(m, Order::SET, list, sorted),
    Simple "msort" / 2 => |m, [list, sorted]| sort_whole(m, Order::ASCENDING, list, sorted),
    Simple "keysort" / 2 => keysort,
    Simple "sort" / 4 => sort_on_key,
}

/// Sorts on the elements themselves.
fn sort_whole(m: &mut Machine, order: Order, list: Cell, sorted: Cell) -> Outcome {
    let mut elements = elements(m, order, list)?;
    if !elements.iter().all(|element| element.is(Tag::Integer)) {
        let entries = elements.into_iter().map(|element| Entry::new(element, element));
        return Ok(unify_sorted(m, order, entries.collect(), sorted));
    }
    order.sort_integers(&mut elements);
    let list = m.heap.list(elements);
    Ok(m.unify(sorted, list))
}

fn keysort(m: &mut Machine, [list, sorted]: [Cell; 2]) -> Outcome {
    let pairs = expect::list(m, list)?;
    let entries = keyed(pairs, |pair| match m.heap.unpack(pair, atom::MINUS) {
        Some([key, _]) => Ok(key),
        None => Err(m.expected("pair", pair)),
    })?;
    Ok(unify_sorted(m, Order::ASCENDING, entries, sorted))
}

fn sort_on_key(m: &mut Machine, [key, order, list, sorted]: [Cell; 4]) -> Outcome {
    let path = key_path(m, key)?;
    let order = Order::from_name(&expect::symbol(m, order)?)
        .ok_or_else(|| m.domain_error("order", order))?;
    if path.is_empty() {
        return sort_whole(m, order, list, sorted);
    }
    let elements = elements(m, order, list)?;
    let entries = keyed(elements, |element| {
        path.iter().try_fold(element, |term, &position| argument(m, position, term))
    })?;
    Ok(unify_sorted(m, order, entries, sorted))
}

/// The positions of the arguments that lead from an element to its key.
fn key_path(m: &mut Machine, key: Cell) -> Outcome<Vec<Cell>> {
    if key == Cell::int(0) {
        return Ok(Vec::new());
    }
    let path = if key.is(Tag::List) { expect::list(m, key)? } else { vec![key] };
    for &position in &path {
        match position.as_int() {
            Some(1..) => {}
            Some(_) => return Err(m.domain_error("not_less_than_one", position)),
            None if position.is_symbol() => {}
            None => return Err(m.expected("sort_key", position)),
        }
    }
    Ok(path)
}

fn argument(m: &mut Machine, position: Cell, term: Cell) -> Outcome<Cell> {
    let arguments = expect::compound(m, term)?;
    if position.is_symbol() {
        return Err(m.type_error("dict", term));
    }
    let Some(&argument) = arguments.get(position.as_word() - 1) else {
        let kind = m.heap.atom("argument");
        let formal = m.heap.structure("existence_error", &[kind, position, term]);
        return Err(m.error_with_message(formal, None));
    };
    Ok(m.deref(argument))
}

/// Once duplicates are gone, even a cyclic list has an end.
fn elements(m: &mut Machine, order: Order, list: Cell) -> Outcome<Vec<Cell>> {
    let mut elements = Vec::new();
    match m.heap.walk_list(list, |element| elements.push(element)) {
        ListEnd::Nil => Ok(elements),
        _ if order.is_strict && elements.len() > m.heap.longest_list() => Ok(elements),
        end => Err(expect::not_a_list(m, list, end)),
    }
}

fn keyed(elements: Vec<Cell>, mut key: impl FnMut(Cell) -> Outcome<Cell>) -> Outcome<Vec<Entry>> {
    let mut entries = Vec::with_capacity(elements.len());
    for element in elements {
        entries.push(Entry::new(key(element)?, element));
    }
    Ok(entries)
}

fn unify_sorted(m: &mut Machine, order: Order, mut entries: Vec<Entry>, sorted: Cell) -> bool {
    order.sort(&m.heap, &mut entries);
    let list = m.heap.list(entries.iter().map(|entry| entry.item));
    m.unify(sorted, list)
}
