//! What indexes know of a term. A key means the same on a heap and in a record.

use smallvec::{SmallVec, smallvec};
use xxhash_rust::xxh3::xxh3_64;

use super::view::{box_cells, parts};
use super::{Atom, Cell, Heap, Tag};

/// The top of a term. Terms with different keys do not unify, unless one is a variable's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct Key(u64);

impl Key {
    pub const VARIABLE: Self = Self(0);
    const LIST: Self = Self(Tag::List as u64);

    /// The key of a term in `cells`.
    #[inline]
    pub fn of(cells: &[Cell], term: Cell) -> Self {
        let term = deref(cells, term);
        match term.tag() {
            Tag::Atom | Tag::Integer => Self(term.bits()),
            Tag::Variable => Self::VARIABLE,
            Tag::List => Self::LIST,
            Tag::Structure => match cells[term.address()] {
                functor if functor.name() == Atom::BOXED => {
                    let name = Self::of_box(cells, cells[term.address() + functor.size()]);
                    Self(mix(functor.bits(), name.0) | 1)
                }
                functor => Self(functor.bits()),
            },
            _ => Self::of_box(cells, term),
        }
    }

    /// Reads only the ends of a long text, so that a call takes no longer for having one.
    fn of_box(cells: &[Cell], boxed: Cell) -> Self {
        const END: usize = 64;
        let hash_of = |cells: &[Cell]| xxh3_64(bytemuck::cast_slice(cells));
        let hash = match box_cells(cells, boxed) {
            short if short.len() <= 2 * END => hash_of(short),
            long => mix(hash_of(&long[..END]), hash_of(&long[long.len() - END..])),
        };
        Self(Cell::new(boxed.tag(), hash).bits())
    }

    #[inline(always)]
    pub fn may_unify(self, other: Self) -> bool {
        self == other || self == Self::VARIABLE || other == Self::VARIABLE
    }

    pub fn bits(self) -> u64 {
        self.0
    }
}

impl Heap {
    #[inline]
    pub fn key(&self, term: Cell) -> Key {
        Key::of(&self.cells, term)
    }
}

#[inline(always)]
pub(crate) fn deref(cells: &[Cell], mut cell: Cell) -> Cell {
    while cell.is_variable() && cells[cell.address()] != cell {
        cell = cells[cell.address()];
    }
    cell
}

/// Folds a value into a hash. Images hold its results, so it is the same on every machine.
#[inline(always)]
pub fn mix(hash: u64, value: u64) -> u64 {
    let product = u128::from(hash.rotate_left(23) ^ value) * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}

/// A hash of a term's first subterms, if none of them is a variable. Terms that have one and
/// differ in it do not unify.
#[inline]
pub fn deep_key(cells: &[Cell], term: Cell) -> Option<u64> {
    let term = deref(cells, term);
    if term.is_compound() {
        return compound_key(cells, term);
    }
    (!term.is_variable()).then(|| Key::of(cells, term).0)
}

fn compound_key(cells: &[Cell], term: Cell) -> Option<u64> {
    /// Enough to tell rows apart, and a bound on the work for a large or cyclic term.
    const SUBTERMS: usize = 24;
    let mut queue: SmallVec<[Cell; SUBTERMS]> = smallvec![term];
    let (mut hash, mut next) = (0, 0);
    while let Some(&term) = queue.get(next) {
        let term = deref(cells, term);
        if term.is_variable() {
            return None;
        }
        hash = mix(hash, Key::of(cells, term).0);
        let room = SUBTERMS - queue.len();
        queue.extend(cells[parts(cells, term)].iter().copied().take(room));
        next += 1;
    }
    Some(hash)
}
