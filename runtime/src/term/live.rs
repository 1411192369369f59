//! The cells that a collection keeps, and where each will go.

use std::ops::Range;

use super::attributes::{ATTRIBUTED_CELLS, is_marker};
use super::view::parts;
use super::{Address, Cell, Tag};

const WORD: usize = u64::BITS as usize;

pub(super) struct LiveCells {
    /// Every cell below is live.
    floor: Address,
    /// A bit for each cell from the floor up to the top of the heap, inclusive.
    bits: Vec<u64>,
    /// For each word of bits, how many are set in those before it.
    counts: Vec<u32>,
    /// No cell below moves.
    first_gap: Address,
    /// Pointers in marked cells that have yet to be followed.
    pending: Vec<Cell>,
}

impl LiveCells {
    pub fn new(floor: Address, top: Address) -> Self {
        let bits = vec![0; (top - floor) / WORD + 1];
        Self { floor, bits, counts: Vec::new(), first_gap: floor, pending: Vec::new() }
    }

    #[inline]
    pub fn contains(&self, address: Address) -> bool {
        (address.checked_sub(self.floor))
            .is_none_or(|at| self.bits[at / WORD] >> (at % WORD) & 1 == 1)
    }

    /// Whether the cell, which is not below the floor, is new to the set.
    #[inline]
    fn insert(&mut self, address: Address) -> bool {
        let at = address - self.floor;
        let (word, bit) = (&mut self.bits[at / WORD], 1 << (at % WORD));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    /// Adds all that a root leads to.
    #[inline]
    pub fn mark(&mut self, cells: &[Cell], root: Cell) {
        if self.may_move(root) {
            self.pending.push(root);
            self.follow_pending(cells);
        }
    }

    #[inline]
    fn may_move(&self, cell: Cell) -> bool {
        cell.is_pointer() && cell.address() >= self.first_gap
    }

    fn follow_pending(&mut self, cells: &[Cell]) {
        while let Some(pointer) = self.pending.pop() {
            let start = pointer.address();
            match pointer.tag() {
                Tag::Variable if cells.get(start + 1).is_some_and(|&next| is_marker(next)) => {
                    self.mark_cells(cells, start..start + ATTRIBUTED_CELLS);
                }
                Tag::Variable => self.mark_cells(cells, start..start + 1),
                Tag::List => self.mark_cells(cells, start..start + 2),
                _ if !self.insert(start) => {}
                Tag::Structure => self.mark_cells(cells, parts(cells, pointer)),
                _ => (1..=cells[start].raw_cells()).for_each(|raw| _ = self.insert(start + raw)),
            }
        }
    }

    /// The last cell is followed last, so that a long list keeps little pending.
    #[inline(always)]
    fn mark_cells(&mut self, cells: &[Cell], addresses: Range<Address>) {
        for address in addresses.rev() {
            if self.insert(address) && self.may_move(cells[address]) {
                self.pending.push(cells[address]);
            }
        }
    }

    /// Ends the marking, and settles the new addresses.
    pub fn count(&mut self) {
        let mut total = 0;
        self.counts.extend(self.bits.iter().map(|word| {
            total += word.count_ones();
            total - word.count_ones()
        }));
        self.first_gap += WORD * self.bits.iter().take_while(|&&word| word == u64::MAX).count();
    }

    /// How many live cells are below an address.
    #[inline]
    pub fn new_address(&self, address: Address) -> Address {
        if address < self.first_gap {
            return address;
        }
        let at = address - self.floor;
        let below = self.bits[at / WORD] & ((1 << (at % WORD)) - 1);
        self.floor + (self.counts[at / WORD] + below.count_ones()) as usize
    }

    /// What a tagged cell becomes.
    #[inline]
    pub fn forward(&self, cell: Cell) -> Cell {
        match self.may_move(cell) {
            true => cell.plus(self.new_address(cell.address()).wrapping_sub(cell.address())),
            false => cell,
        }
    }

    /// Visits the addresses from the floor up.
    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(Address)) {
        for (index, mut word) in self.bits.iter().copied().enumerate() {
            while word != 0 {
                visit(self.floor + index * WORD + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }
}
