//! What remains to be done at each point of a clause, and which locals that needs.
//!
//! Control constructs share their continuations, so agendas are linked lists in an arena.

use std::collections::BTreeSet;

use super::code::{LabelId, Local};
use crate::tables::ProcedureId;

pub type Locals = BTreeSet<Local>;

#[derive(Clone, Copy, Debug)]
pub enum Task {
    /// A goal, and the barrier of its cuts.
    Goal(ProcedureId, Local),
    /// The branches of a choice from this one on, and the barrier of their cuts.
    Branches(ProcedureId, usize, Local),
    Cut(Local),
    SoftCut(Local),
    /// Like the rest, ends an agenda.
    Goto(LabelId),
    Proceed,
    Fail,
    Yield,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Agenda(usize);

struct Link {
    task: Task,
    rest: Option<Agenda>,
    needs: Locals,
}

#[derive(Default)]
pub struct Agendas(Vec<Link>);

impl Agendas {
    /// An agenda of one task, which does not return.
    pub fn last(&mut self, task: Task, needs: Locals) -> Agenda {
        self.0.push(Link { task, rest: None, needs });
        Agenda(self.0.len() - 1)
    }

    pub fn before(&mut self, rest: Agenda, task: Task, mut needs: Locals) -> Agenda {
        needs.extend(self.needs(rest));
        self.0.push(Link { task, rest: Some(rest), needs });
        Agenda(self.0.len() - 1)
    }

    pub fn first(&self, agenda: Agenda) -> Task {
        self.0[agenda.0].task
    }

    /// What follows the first task. A last task is followed by itself.
    pub fn rest(&self, agenda: Agenda) -> Agenda {
        self.0[agenda.0].rest.unwrap_or(agenda)
    }

    pub fn is_last(&self, agenda: Agenda) -> bool {
        self.0[agenda.0].rest.is_none()
    }

    /// The locals that the agenda mentions, whether or not they have values yet.
    pub fn needs(&self, agenda: Agenda) -> &Locals {
        &self.0[agenda.0].needs
    }
}
