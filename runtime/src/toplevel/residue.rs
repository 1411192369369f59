//! The goals that an answer's variables are still waiting on.

use super::goal::Variable;
use crate::machine::Machine;
use crate::term::Cell;

/// A copy of a query's variables without attributes, and the goals that would put them back.
pub(super) struct Residue {
    pub variables: Vec<Variable>,
    pub goals: Vec<Cell>,
}

impl Residue {
    /// `None` if no variable has attributes, or a module cannot say what its own mean.
    pub fn of(m: &mut Machine, variables: &[Variable]) -> Option<Self> {
        if !m.heap.has_attributes() {
            return None;
        }
        let values = m.heap.list(variables.iter().map(|variable| variable.cell));
        let [copies, goals] = [m.fresh(), m.fresh()];
        let call = m.heap.structure("$residual_goals", &[values, copies, goals]);
        m.solve_once(call).map_err(|raised| m.take_signal(raised)).ok().filter(|&found| found)?;
        let elements = |list| {
            let mut elements = Vec::new();
            m.heap.walk_list(list, |element| elements.push(element));
            elements
        };
        let variables = (variables.iter().zip(elements(copies)))
            .map(|(variable, cell)| Variable { name: variable.name.clone(), cell });
        Some(Self { variables: variables.collect(), goals: elements(goals) })
    }
}
