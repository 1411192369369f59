//! Loops over the rows of a relation. A nest of loops gets its finders and readers once, ahead.

use std::ops::Range;

use super::{Answer, Exit};
use crate::code::RelationId;
use crate::image::{Argument, Column, ColumnSet, Index, Probe, Row, Table};
use crate::machine::Machine;
use crate::term::{Cell, deep_key};

/// Reads one column.
#[derive(Clone, Copy)]
pub struct Reader {
    base: Cell,
    /// Empty unless the column is narrow, so that one check covers both its kind and the row.
    offsets: &'static [u32],
    table: &'static Table<'static>,
    column: usize,
}

impl Reader {
    #[inline(always)]
    pub fn at(self, m: &mut Machine, row: Row) -> Cell {
        match self.offsets.get(row.0 as usize) {
            Some(&offset) => self.base.plus(offset as usize),
            None => {
                std::hint::cold_path();
                self.table.wide_value(&mut m.heap, row, self.column)
            }
        }
    }
}

/// Finds rows by one set of columns.
#[derive(Clone, Copy)]
pub struct Finder {
    index: &'static Index,
    probe: Probe<'static>,
    order: &'static [u32],
    exact: ColumnSet,
}

impl Finder {
    /// The rows that may have these values, in source order.
    #[inline(always)]
    pub fn rows<const K: usize>(self, m: &mut Machine, keys: [Argument; K]) -> Answer<Rows> {
        let places = if keys.iter().any(|(_, key)| key.is_pointer()) {
            self.find_terms(m, &keys)?
        } else {
            let indexed = keys
                .into_iter()
                .filter(|&(column, _)| K == 1 || self.index.columns.contains(column));
            self.probe.find(&[], indexed.map(|(_, key)| key))
        };
        m.spend(places.end - places.start)?;
        Ok(Rows { places, order: self.order })
    }

    #[cold]
    #[inline(never)]
    fn find_terms(&self, m: &Machine, keys: &[Argument]) -> Answer<Range<u32>> {
        let cells = &m.heap.cells;
        if keys.iter().any(|&(_, key)| deep_key(cells, key).is_none()) {
            return Err(Exit::GaveUp);
        }
        let indexed = keys.iter().filter(|(column, _)| self.index.columns.contains(*column));
        Ok(self.probe.find(cells, indexed.map(|&(_, key)| key)))
    }

    /// Whether a row that was found has a key in its column.
    #[inline(always)]
    pub fn confirms(self, m: &mut Machine, reader: Reader, row: Row, key: Cell) -> Answer<bool> {
        if self.exact.contains(reader.column) {
            return Ok(true);
        }
        let value = reader.at(m, row);
        m.same(value, key)
    }
}

pub struct Rows {
    places: Range<u32>,
    order: &'static [u32],
}

impl Iterator for Rows {
    type Item = Row;

    #[inline(always)]
    fn next(&mut self) -> Option<Row> {
        let place = self.places.next()?;
        Some(Row(self.order.get(place as usize).copied().unwrap_or(place)))
    }
}

impl Machine {
    #[inline(always)]
    pub fn reader(&self, relation: RelationId, column: usize) -> Reader {
        let table = &self.program.relation(relation).table;
        match table.columns.get(column) {
            Some(&Column::Narrow { base, offsets }) => Reader { base, offsets, table, column },
            _ => Reader { base: Cell::NIL, offsets: &[], table, column },
        }
    }

    #[inline(always)]
    pub fn finder(&self, relation: RelationId, columns: u64) -> Answer<Finder> {
        let index =
            self.program.relation(relation).index_for(ColumnSet(columns)).ok_or(Exit::GaveUp)?;
        Ok(Finder { index, probe: index.probe(), order: &index.rows, exact: index.exact_columns() })
    }

    #[inline(always)]
    pub fn all_rows(&mut self, relation: RelationId) -> Answer<impl Iterator<Item = Row> + use<>> {
        let rows = self.program.relation(relation).table.rows;
        self.spend(rows)?;
        Ok((0..rows).map(Row))
    }
}
