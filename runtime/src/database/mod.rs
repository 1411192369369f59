//! The dynamic database.

use std::sync::Arc;

use crate::builtins::Builtin;
use crate::machine::{Flow, Machine};
use crate::program::Program;
use crate::term::Cell;

pub(crate) const BUILTINS: &[Builtin] = &[];

/// The clauses that change, shared by the queries of one program.
pub struct Database;

impl Database {
    pub fn new(_program: &'static Program) -> Self {
        Self
    }
}

/// One machine's use of a database.
pub struct Session;

impl Session {
    pub fn new(_database: Arc<Database>) -> Self {
        Self
    }
}

impl Machine {
    /// Calls a dereferenced goal whose predicate is dynamic, or is not in the image at all.
    pub fn call_dynamic(&mut self, goal: Cell) -> Flow {
        Err(self.unknown_procedure(goal).into())
    }
}
