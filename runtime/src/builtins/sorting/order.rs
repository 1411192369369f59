//! A stable sort in the standard order.
//!
//! Comparing terms chases pointers. So where the keys are alike, each is first abbreviated to a
//! number that orders as it does, and only keys with equal abbreviations are compared in full.

use std::cmp::Ordering;

use crate::term::{Atom, Cell, Heap, Tag};

/// An item, and the dereferenced key that it is sorted on.
#[derive(Clone, Copy)]
pub struct Entry {
    abbreviation: u64,
    pub key: Cell,
    pub item: Cell,
}

impl Entry {
    pub fn new(key: Cell, item: Cell) -> Self {
        Self { abbreviation: 0, key, item }
    }

    /// Of two entries that were sorted together.
    pub fn has_same_key(&self, other: &Self, heap: &Heap) -> bool {
        self.abbreviation == other.abbreviation && heap.identical(self.key, other.key)
    }
}

#[derive(Clone, Copy)]
pub struct Order {
    is_descending: bool,
    /// Of the items with one key, only the first is kept.
    pub is_strict: bool,
}

impl Order {
    pub const ASCENDING: Self = Self { is_descending: false, is_strict: false };
    pub const DESCENDING: Self = Self { is_descending: true, is_strict: false };
    pub const SET: Self = Self { is_descending: false, is_strict: true };

    pub fn from_name(name: &str) -> Option<Self> {
        match name.strip_prefix('@').unwrap_or(name) {
            "<" => Some(Self::SET),
            "=<" => Some(Self::ASCENDING),
            ">" => Some(Self { is_descending: true, is_strict: true }),
            ">=" => Some(Self::DESCENDING),
            _ => None,
        }
    }

    pub fn sort_integers(self, integers: &mut Vec<Cell>) {
        integers.sort_unstable_by_key(|integer| integer.bits() as i64);
        if self.is_strict {
            integers.dedup();
        }
        if self.is_descending {
            integers.reverse();
        }
    }

    pub fn sort(self, heap: &Heap, entries: &mut Vec<Entry>) {
        let flip = if self.is_descending { u64::MAX } else { 0 };
        abbreviate(heap, entries);
        entries.sort_by_key(|entry| entry.abbreviation ^ flip);
        let wrong = if self.is_descending { Ordering::Less } else { Ordering::Greater };
        let is_inverted =
            |a: &Entry, b: &Entry| a.key != b.key && heap.compare(a.key, b.key) == wrong;
        let mut spare = Vec::new();
        for ties in entries.chunk_by_mut(|a, b| a.abbreviation == b.abbreviation) {
            merge_sort(ties, &mut spare, is_inverted);
        }
        if self.is_strict {
            entries.dedup_by(|later, first| later.has_same_key(first, heap));
        }
    }
}

/// Leaves the abbreviations equal unless the terms that decide first are all of one type.
fn abbreviate(heap: &Heap, entries: &mut [Entry]) {
    const SIGN: u64 = 1 << 63;
    if entries.len() < 8 {
        return;
    }
    let terms = deciding_terms(heap, entries);
    let all = |test: fn(Cell) -> bool| terms.iter().all(|&term| test(term));
    let mut assign = |abbreviation: &dyn Fn(Cell) -> u64| {
        for (entry, &term) in entries.iter_mut().zip(&terms) {
            entry.abbreviation = abbreviation(term);
        }
    };
    if all(|term| term.is(Tag::Integer)) {
        assign(&|integer| integer.bits() ^ SIGN);
    } else if all(|term| term.is(Tag::Float)) {
        assign(&|float| match heap.as_float(float) {
            Some(value) if value.is_nan() => 0,
            Some(value) if value.is_sign_negative() => !value.to_bits(),
            value => value.unwrap_or_default().to_bits() ^ SIGN,
        });
    } else if all(Cell::is_atom) || all(|term| term.is(Tag::String)) {
        let shared = terms.iter().map(|&text| heap.text_bytes(text)).reduce(common_prefix);
        let shared = shared.unwrap_or_default().len();
        assign(&|text| leading_bytes(&heap.text_bytes(text)[shared..]));
    }
}

/// The keys, or for as long as they share a functor, their first arguments.
fn deciding_terms(heap: &Heap, entries: &[Entry]) -> Vec<Cell> {
    /// A bound for cyclic and for very deep keys.
    const DEPTH: usize = 4;
    let mut terms: Vec<Cell> = entries.iter().map(|entry| entry.key).collect();
    for _ in 0..DEPTH {
        let functor = heap.functor(terms[0]);
        let has_arguments = functor.is_some_and(|f| f.size() > 0 && f.name() != Atom::BOXED);
        if !has_arguments || terms.iter().any(|&term| heap.functor(term) != functor) {
            break;
        }
        for term in &mut terms {
            *term = heap.deref(heap.arguments(*term)[0]);
        }
    }
    terms
}

fn common_prefix<'a>(left: &'a [u8], right: &'a [u8]) -> &'a [u8] {
    &left[..left.iter().zip(right).take_while(|(left, right)| left == right).count()]
}

fn leading_bytes(bytes: &[u8]) -> u64 {
    u64::from_be_bytes(std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0)))
}

/// The standard library's sorts may panic unless the order is total, which that of cyclic terms
/// is not.
fn merge_sort(
    entries: &mut [Entry],
    spare: &mut Vec<Entry>,
    is_inverted: impl Fn(&Entry, &Entry) -> bool,
) {
    // Merging as soon as two equal runs are ready keeps their terms in the cache.
    for end in (2..=entries.len()).step_by(2) {
        for level in 0..end.trailing_zeros() {
            let width = 1 << level;
            merge(&mut entries[end - 2 * width..end], width, spare, &is_inverted);
        }
    }
    // What is left is a run for each bit of the length, the shortest last.
    let mut start = entries.len() & entries.len().wrapping_sub(1);
    while start > 0 {
        let middle = start;
        start &= start - 1;
        merge(&mut entries[start..], middle - start, spare, &is_inverted);
    }
}

/// Merges the sorted runs that meet at `middle`.
fn merge(
    entries: &mut [Entry],
    middle: usize,
    spare: &mut Vec<Entry>,
    is_inverted: impl Fn(&Entry, &Entry) -> bool,
) {
    if !is_inverted(&entries[middle - 1], &entries[middle]) {
        return;
    }
    if let [left, right] = entries {
        return std::mem::swap(left, right);
    }
    spare.clear();
    spare.extend_from_slice(&entries[..middle]);
    let (mut place, mut right) = (0, middle);
    for left in spare {
        while right < entries.len() && is_inverted(left, &entries[right]) {
            entries[place] = entries[right];
            (place, right) = (place + 1, right + 1);
        }
        entries[place] = *left;
        place += 1;
    }
}
