//! Copies of a relation's narrow columns in the order of an index. They are made at run time, for
//! loops that have proved hot, and last as long as the program.

use std::sync::{Mutex, PoisonError};

use hashbrown::HashMap;

use super::Relation;
use super::index::{ColumnSet, Index, Kind, Probe};

/// An order of rows: as the index on one column has them, and perhaps within each key by another.
/// Rows that are equal in both stay in source order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cluster {
    pub major: usize,
    pub minor: Option<usize>,
}

/// The copies so far, by order and column.
#[derive(Default)]
pub(super) struct Clusters(Mutex<HashMap<(Cluster, usize), &'static [u32]>>);

impl Relation {
    fn cluster_index(&self, cluster: Cluster) -> Option<&Index> {
        self.index_for(ColumnSet::default().with(cluster.major))
            .filter(|index| !index.exact_columns().is_empty())
    }

    /// Finds the places in a cluster by its first column.
    pub fn cluster_probe(&self, cluster: Cluster) -> Option<Probe<'_>> {
        Some(self.cluster_index(cluster)?.probe().by_key())
    }

    /// A narrow column's offsets in the order of a cluster.
    pub fn clustered(&self, cluster: Cluster, column: usize) -> Option<&'static [u32]> {
        let (index, (_, offsets)) = (self.cluster_index(cluster)?, self.table.narrow(column)?);
        let minors = match cluster.minor {
            Some(minor) => Some(self.table.narrow(minor)?.1),
            None => None,
        };
        if index.kind != Kind::Unique && index.rows.is_empty() && minors.is_none() {
            return Some(offsets);
        }
        let mut copies = self.clusters.0.lock().unwrap_or_else(PoisonError::into_inner);
        Some(copies.entry((cluster, column)).or_insert_with(|| copy(index, offsets, minors).leak()))
    }
}

fn copy(index: &Index, offsets: &[u32], minors: Option<&[u32]>) -> Vec<u32> {
    // Where each key has one row, its place is the key itself, which saves a wait for memory.
    if index.kind == Kind::Unique {
        return index.slots.iter().map(|&row| offsets[row.saturating_sub(1) as usize]).collect();
    }
    let row = |place: usize| index.rows.get(place).map_or(place, |&row| row as usize);
    let Some(minors) = minors else {
        return (0..offsets.len()).map(|place| offsets[row(place)]).collect();
    };
    let mut pairs: Vec<_> =
        (0..offsets.len()).map(row).map(|row| (minors[row], offsets[row])).collect();
    for places in index.groups() {
        pairs[places].sort_by_key(|&(minor, _)| minor);
    }
    pairs.into_iter().map(|(_, offset)| offset).collect()
}
