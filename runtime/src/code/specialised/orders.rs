//! Picks among the orders in which the compiler has written one join.
//!
//! The choice is made here, from the image's statistics, so that code does not depend on facts.

use std::sync::OnceLock;

use crate::code::RelationId;
use crate::image::ColumnSet;
use crate::machine::Machine;
use crate::program::Program;
use crate::term::Tag;

/// The share of rows that a test is taken to pass.
const PASSING: f64 = 0.4;
/// An estimate is rough, so another order must promise to be this much quicker than the written one.
const MIN_GAIN: f64 = 2.0;

#[derive(Clone, Copy)]
pub enum Stage {
    /// A loop over the rows that have given values in some columns.
    Rows(RelationId, u64),
    Test,
}

pub struct Orders {
    /// The columns that arithmetic reads. With anything but integers there it could raise an error,
    /// which another order might not reach.
    integers: &'static [(RelationId, usize)],
    /// The written order first.
    orders: &'static [&'static [Stage]],
    chosen: OnceLock<usize>,
}

impl Orders {
    pub const fn new(
        integers: &'static [(RelationId, usize)],
        orders: &'static [&'static [Stage]],
    ) -> Self {
        Self { integers, orders, chosen: OnceLock::new() }
    }

    #[inline]
    pub fn cheapest(&self, m: &Machine) -> usize {
        *self.chosen.get_or_init(|| self.choose(m.program))
    }

    fn choose(&self, program: &Program) -> usize {
        let holds_integers = |&(relation, column): &(RelationId, usize)| {
            program
                .relation(relation)
                .table
                .narrow(column)
                .is_some_and(|(base, _)| base.is(Tag::Integer))
        };
        if !self.integers.iter().all(holds_integers) {
            return 0;
        }
        let handicap = |number| if number == 0 { 1.0 } else { MIN_GAIN };
        let costs = self
            .orders
            .iter()
            .enumerate()
            .map(|(number, order)| (number, handicap(number) * cost(program, order)));
        costs.min_by(|(_, one), (_, other)| one.total_cmp(other)).map_or(0, |(number, _)| number)
    }
}

/// An estimate of the look-ups and turns, taking the values of each column to be spread evenly.
fn cost(program: &Program, order: &[Stage]) -> f64 {
    let (mut reaching, mut cost) = (1.0, 0.0);
    for stage in order {
        cost += reaching;
        reaching *= match *stage {
            Stage::Test => PASSING,
            Stage::Rows(relation, keys) => {
                let relation = program.relation(relation);
                let keys: f64 = ColumnSet(keys)
                    .iter()
                    .map(|column| relation.table.distinct_values(column))
                    .product();
                f64::from(relation.table.rows) / keys.max(1.0)
            }
        };
    }
    cost + reaching
}
