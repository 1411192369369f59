//! Tabling: each call of a tabled predicate is evaluated once, to all its answers.
//!
//! A call that [`compiled`] has code for runs there, on tuples of small codes. Any other runs on the
//! machine, in [`general`]. Either way a caller outside the recursion sees only complete tables.

pub(crate) mod compiled;
pub(crate) mod general;
mod mode;

pub use mode::Mode;

use crate::builtins::builtins;
use crate::code::PredicateId;
use crate::machine::{Flow, Machine, Outcome};
use crate::module::Module;
use crate::term::Cell;

builtins! {
    Simple "abolish_all_tables" / 0 => |m, []| {
        m.abolish_all_tables();
        Ok(true)
    },
    Simple "abolish_table_subgoals" / 1 => abolish_table_subgoals,
    Simple "$expect_tabled" / 1 as "tnot" / 1 => expect_tabled,
}

impl Machine {
    /// Calls a dereferenced goal of a tabled predicate.
    #[inline(never)]
    pub(crate) fn call_tabled(&mut self, goal: Cell, predicate: PredicateId) -> Flow {
        match self.call_compiled_table(goal, predicate) {
            Some(flow) => flow,
            None => self.call_general_table(goal, predicate),
        }
    }

    fn abolish_all_tables(&mut self) {
        self.abolish_compiled_tables();
        self.tables.drop_all();
        self.free_dropped_tables();
    }

    pub(crate) fn table_bytes(&self) -> usize {
        self.tables.bytes() + self.compiled_tables.bytes()
    }
}

/// A goal under the unique name of its predicate, and that predicate if it is tabled.
fn tabled(m: &mut Machine, goal: Cell) -> Outcome<(Cell, Option<PredicateId>)> {
    let (module, goal) = m.unqualified(goal, Module::USER)?;
    crate::builtins::expect::callable(m, goal)?;
    let goal = m.visible_head(module, goal);
    Ok((goal, m.predicate_of(goal).filter(|&id| m.program.predicate(id).is_tabled())))
}

fn abolish_table_subgoals(m: &mut Machine, [goal]: [Cell; 1]) -> Outcome {
    if let (goal, Some(predicate)) = tabled(m, goal)? {
        // Filling these again has no effect that a program could see.
        m.abolish_compiled_tables();
        m.abolish_unifying_tables(goal, predicate);
    }
    Ok(true)
}

fn expect_tabled(m: &mut Machine, [goal]: [Cell; 1]) -> Outcome {
    let (goal, None) = tabled(m, goal)? else { return Ok(true) };
    let indicator = m.indicator_of(goal);
    Err(m.permission_error("tnot", "non_tabled_procedure", indicator))
}
