//! The image: a program's atoms, facts and clauses, laid out by the compiler and read in place.
//!
//! Opening one does no work for each fact or atom. Its format is private to the executable that
//! holds it, and is in that machine's byte order.

mod atoms;
mod cluster;
mod column;
mod index;
pub mod layout;
mod predicate;
mod relation;

pub use atoms::{AtomEntry, AtomTable};
pub use cluster::Cluster;
pub use column::{Column, Row, Table};
pub use index::{ColumnSet, Index, Probe};
pub use predicate::{Alternative, Definition, Keys, Lines, Predicate};
pub use relation::{Argument, Cursor, Relation};

use layout::{Header, Section};

/// The bytes of an image, aligned for cells.
#[derive(Clone, Copy)]
pub struct Image(&'static [u8]);

impl Image {
    pub fn new(bytes: &'static [u8]) -> Self {
        Self(bytes)
    }

    pub fn header(self) -> &'static Header {
        bytemuck::from_bytes(&self.0[..size_of::<Header>()])
    }

    #[inline]
    pub fn section<T: bytemuck::Pod>(self, section: Section) -> &'static [T] {
        bytemuck::cast_slice(&self.0[section.start as usize..section.end as usize])
    }
}

/// Spreads a hash evenly over `0..length`.
#[inline(always)]
pub fn slot_of(hash: u64, length: usize) -> usize {
    ((u128::from(hash) * length as u128) >> 64) as usize
}

/// The slots of an open-addressed table in the order in which a hash tries them, without end.
#[inline(always)]
pub fn probe(hash: u64, length: usize) -> impl Iterator<Item = usize> {
    let first = Some(slot_of(hash, length));
    std::iter::successors(first, move |&slot| Some(if slot + 1 == length { 0 } else { slot + 1 }))
}
