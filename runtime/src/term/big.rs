//! Adding big integers where they lie. A sum takes no longer than copying its operands off the heap
//! would, so unlike other operations it is worth doing in place.

use super::{Cell, Heap, Tag};

impl Heap {
    /// The sum of two dereferenced terms, if both are big and positive.
    pub fn big_sum(&mut self, left: Cell, right: Cell) -> Option<Cell> {
        let is_positive = |cell: Cell| {
            cell.is(Tag::BigInteger) && self.bytes(cell).last().is_some_and(|&top| top < 0x80)
        };
        if !cfg!(target_endian = "little") || !is_positive(left) || !is_positive(right) {
            return None;
        }
        let mut operands = [left, right].map(|cell| {
            cell.address() + 1..cell.address() + 1 + self.at(cell.address()).raw_cells()
        });
        operands.sort_by_key(ExactSizeIterator::len);
        let ([shorter, longer], start) = (operands, self.top());
        self.cells.push(Cell::NIL);
        self.cells.extend_from_within(longer);
        self.cells.push(Cell::from_bits(0));
        let (older, sum) =
            bytemuck::cast_slice_mut::<Cell, u64>(&mut self.cells).split_at_mut(start + 1);
        let (low, high) = sum.split_at_mut(shorter.len());
        let mut carry = false;
        for (word, &other) in low.iter_mut().zip(&older[shorter]) {
            (*word, carry) = word.carrying_add(other, carry);
        }
        for word in high {
            (*word, carry) = word.overflowing_add(carry.into());
        }
        // The fewest bytes that leave the sign bit clear.
        let top = sum.iter().rposition(|&word| word != 0)?;
        let bits = 64 * (top + 1) - sum[top].leading_zeros() as usize;
        let header = Cell::header(bits / 8 + 1, false);
        self.cells[start] = header;
        self.cells.truncate(start + 1 + header.raw_cells());
        Some(Cell::pointer(Tag::BigInteger, start))
    }
}
