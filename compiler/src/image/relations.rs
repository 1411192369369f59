//! Relations: the narrowest form for each column, and the indexes that are built ahead.

use sprolog_runtime::image::layout::{ColumnEntry, IndexEntry, RelationEntry, Section, column};
use sprolog_runtime::image::{Column, ColumnSet, Index, Table};
use sprolog_runtime::term::{Cell, Tag};

use super::{TooLarge, Writer};
use crate::linkage::Linkage;
use crate::load::Relation;

/// How many indexes are built ahead for one relation. The executable can build more.
const MAX_PREBUILT: usize = 8;

/// A [`Column`] that owns its values.
enum Values {
    Narrow { base: Cell, offsets: Vec<u32> },
    Float(Vec<f64>),
    Wide(Vec<Cell>),
}

impl Values {
    fn column(&self) -> Column<'_> {
        match self {
            Self::Narrow { base, offsets } => Column::Narrow { base: *base, offsets },
            Self::Float(values) => Column::Float(values),
            Self::Wide(cells) => Column::Wide(cells),
        }
    }
}

impl Writer {
    pub(super) fn relations(
        &mut self,
        mut relations: Vec<Relation>,
        linkage: &Linkage,
    ) -> Result<Section, TooLarge> {
        let mut lookups = vec![Vec::new(); relations.len()];
        for &(relation, columns) in &linkage.lookups {
            lookups[relation.0].push(columns);
        }
        let mut entries = Vec::new();
        for id in self.relations.clone() {
            let relation = std::mem::replace(&mut relations[id.0], Relation::new(0));
            entries.push(self.relation(relation, std::mem::take(&mut lookups[id.0]))?);
        }
        Ok(self.section(&entries))
    }

    fn relation(
        &mut self,
        mut relation: Relation,
        lookups: Vec<ColumnSet>,
    ) -> Result<RelationEntry, TooLarge> {
        let rows = u32::try_from(relation.rows + 1).map_err(|_| TooLarge)? - 1;
        let mut terms = Vec::new();
        let columns = std::mem::take(&mut relation.columns).into_iter();
        let values: Vec<_> =
            columns.map(|cells| self.values(cells, &relation, &mut terms)).collect();
        let table =
            Table { rows, columns: values.iter().map(Values::column).collect(), terms: &terms };
        let columns: Vec<_> = table.columns.iter().map(|&column| self.column(column)).collect();
        let indexes: Vec<_> =
            indexes(&table, lookups).iter().map(|index| self.index(index)).collect();
        Ok(RelationEntry {
            rows: rows.into(),
            columns: self.section(&columns),
            terms: self.section(&terms),
            indexes: self.section(&indexes),
        })
    }

    fn values(&self, mut cells: Vec<Cell>, relation: &Relation, terms: &mut Vec<Cell>) -> Values {
        if cells.iter().all(|cell| cell.is(Tag::Float)) {
            let bits = cells.iter().filter_map(|&cell| relation.record(cell)?.last());
            return Values::Float(bits.map(|bits| f64::from_bits(bits.bits())).collect());
        }
        for cell in &mut cells {
            let Some(record) = relation.record(*cell) else {
                self.atoms.renumber_cell(cell);
                continue;
            };
            *cell = Cell::pointer(Tag::Structure, terms.len());
            terms.push(Cell::word(record.len()));
            terms.extend_from_slice(record);
            self.atoms.renumber_record(&mut terms[cell.address() + 1..]);
        }
        let least = cells.iter().copied().min_by_key(|cell| cell.bits() as i64);
        let narrow = least.filter(|base| !base.is_pointer()).and_then(|base| {
            let offsets = cells.iter().map(|cell| u32::try_from(cell.above(base)).ok());
            Some(Values::Narrow { base, offsets: offsets.collect::<Option<_>>()? })
        });
        narrow.unwrap_or(Values::Wide(cells))
    }

    fn column(&mut self, column: Column<'_>) -> ColumnEntry {
        let (kind, base, values) = match column {
            Column::Narrow { base, offsets } => (column::NARROW, base, self.section(offsets)),
            Column::Float(values) => (column::FLOAT, Cell::NIL, self.section(values)),
            Column::Wide(cells) => (column::WIDE, Cell::NIL, self.section(cells)),
        };
        ColumnEntry { kind, base, values }
    }

    fn index(&mut self, index: &Index) -> IndexEntry {
        IndexEntry {
            columns: index.columns.0,
            kind: index.kind as u32,
            keys: index.keys,
            slots: self.section(&index.slots),
            rows: self.section(&index.rows),
        }
    }
}

/// The first argument's index, and one for each look-up that no smaller one serves.
fn indexes(table: &Table<'_>, mut lookups: Vec<ColumnSet>) -> Vec<Index> {
    lookups.extend((!table.columns.is_empty()).then(|| ColumnSet::default().with(0)));
    lookups.sort_by_key(|columns| (columns.iter().count(), *columns));
    lookups.dedup();
    let mut indexes: Vec<Index> = Vec::new();
    for columns in lookups {
        if indexes.len() < MAX_PREBUILT && !indexes.iter().any(|index| index.serves(columns, table))
        {
            indexes.push(Index::build(table, columns));
        }
    }
    indexes
}
