//! Attributed variables.
//!
//! ```text
//! variable | marker | [Module-Value, ..]
//! ```
//!
//! The variable is an ordinary one, so unification knows nothing of attributes. Every binding is on
//! the trail, and that is where those of attributed variables are found afterwards.

use super::{Address, Atom, Cell, Heap};

/// No term has either marker as its functor: a boxed name takes a cell, and no arity is so great.
pub(super) const ATTRIBUTED: Cell = Atom::BOXED.functor(0);
/// The marker of a variable that has been woken or has lost its attributes, until backtracking.
const RETIRED: Cell = Atom::NIL.functor(Cell::MAX_ARITY + 1);

pub(super) const ATTRIBUTED_CELLS: usize = 3;

#[inline]
pub(super) fn is_marker(cell: Cell) -> bool {
    cell == ATTRIBUTED || cell == RETIRED
}

impl Heap {
    /// Whether the running query has made an attributed variable.
    #[inline(always)]
    pub fn has_attributes(&self) -> bool {
        self.attributed_since.is_some()
    }

    #[inline]
    pub(super) fn is_attributed_at(&self, address: Address) -> bool {
        self.cells.get(address + 1) == Some(&ATTRIBUTED)
    }
}
