//! The values of a relation, column by column.

use crate::term::{Cell, Heap, Tag, corrupt, deep_key, mix};

/// A fact's place among those of its relation, in source order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Row(pub u32);

#[derive(Clone, Copy)]
pub enum Column<'a> {
    /// Atoms alone, or integers alone, that lie within 32 bits of the least.
    Narrow {
        base: Cell,
        offsets: &'a [u32],
    },
    Float(&'a [f64]),
    /// Any ground terms. A cell with an address stands for a record in [`Table::terms`].
    Wide(&'a [Cell]),
}

/// The rows of a relation.
pub struct Table<'a> {
    pub rows: u32,
    pub columns: Vec<Column<'a>>,
    /// Records, each after its length.
    pub terms: &'a [Cell],
}

impl<'a> Table<'a> {
    /// The base and offsets of a narrow column.
    pub fn narrow(&self, column: usize) -> Option<(Cell, &'a [u32])> {
        match self.columns[column] {
            Column::Narrow { base, offsets } => Some((base, offsets)),
            _ => None,
        }
    }

    /// An estimate of how many different values a column has, from a sample of its rows.
    pub fn distinct_values(&self, column: usize) -> f64 {
        const SAMPLE: u32 = 4096;
        let size = self.rows.min(SAMPLE);
        let mut rows: Vec<u32> = match self.rows > SAMPLE {
            true => (0..size)
                .map(|draw| super::slot_of(mix(0, u64::from(draw) + 1), self.rows as usize) as u32)
                .collect(),
            false => (0..size).collect(),
        };
        rows.sort_unstable();
        rows.dedup();
        let mut keys: Vec<u64> = rows.into_iter().map(|row| self.key(Row(row), column)).collect();
        keys.sort_unstable();
        let counts: Vec<usize> =
            keys.chunk_by(|one, other| one == other).map(<[u64]>::len).collect();
        let (seen, once) =
            (counts.len() as f64, counts.iter().filter(|&&count| count == 1).count() as f64);
        // Haas and Stokes's estimator: the more values were seen only once, the more were missed.
        let (size, rows) = (keys.len() as f64, f64::from(self.rows));
        size * seen / (size - once + once * size / rows)
    }

    /// A value, copied to the heap unless it fits in a cell.
    #[inline(always)]
    pub fn value(&self, heap: &mut Heap, row: Row, column: usize) -> Cell {
        match self.columns.get(column) {
            Some(Column::Narrow { base, offsets }) => match offsets.get(row.0 as usize) {
                Some(&offset) => base.plus(offset as usize),
                None => corrupt(),
            },
            _ => self.wide_value(heap, row, column),
        }
    }

    #[inline(never)]
    pub fn wide_value(&self, heap: &mut Heap, row: Row, column: usize) -> Cell {
        self.with_record(row, column, |record| match record {
            [simple] => *simple,
            _ => heap.load(record),
        })
    }

    /// Gives `read` a value as a record.
    #[inline]
    pub fn with_record<T>(&self, row: Row, column: usize, read: impl FnOnce(&[Cell]) -> T) -> T {
        let row = row.0 as usize;
        match self.columns[column] {
            Column::Narrow { base, offsets } => read(&[base.plus(offsets[row] as usize)]),
            Column::Float(values) => {
                let [header, bits] = Cell::boxed_float(values[row]);
                read(&[Cell::pointer(Tag::Float, 1), header, bits])
            }
            Column::Wide(cells) if cells[row].is_pointer() => {
                let start = cells[row].address();
                read(&self.terms[start + 1..][..self.terms[start].as_word()])
            }
            Column::Wide(cells) => read(&cells[row..=row]),
        }
    }

    #[inline]
    pub(super) fn key(&self, row: Row, column: usize) -> u64 {
        self.with_record(row, column, |record| deep_key(record, record[0])).unwrap_or_default()
    }
}
