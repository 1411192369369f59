//! What the stack keeps of each traced goal, and finding the one that is running.

use crate::machine::stack::array;
use crate::machine::{Barrier, Machine, Native};
use crate::term::Cell;

/// After a search through this many frames, its result is kept in a frame for the next.
const LONG_SEARCH: usize = 16;

/// Whose goals run directly below an invocation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Inside {
    /// The program's or the query's, which are all traced.
    Program,
    /// The library's. Only what it calls on the program's behalf is traced.
    Library,
    /// The same, where the library's goal has no ports itself.
    Hidden,
    /// The toplevel's, as it writes an answer. None is traced.
    Toplevel,
}

#[derive(Clone, Copy)]
pub(super) struct Invocation {
    pub goal: Cell,
    pub depth: usize,
    /// The name of a file and a line, or `[]` twice.
    pub place: [Cell; 2],
    pub inside: Inside,
    /// Bound while the goal has exited, so that a later exception does not pass its port.
    pub exited: Cell,
}

impl Invocation {
    pub const CELLS: usize = 6;
    pub const NOWHERE: [Cell; 2] = [Cell::NIL; 2];

    /// What stands above the goals of a query.
    fn root(inside: Inside) -> Self {
        Self { goal: Cell::NIL, depth: 0, place: Self::NOWHERE, inside, exited: Cell::NIL }
    }

    /// A frame ends with the goal's choice point, and that with whether the goal has answered.
    pub fn to_cells(self, last: Cell) -> [Cell; Self::CELLS + 1] {
        let Self { goal, depth, place: [file, line], inside, exited } = self;
        [goal, Cell::word(depth), file, line, Cell::word(inside as usize), exited, last]
    }

    pub fn from_cells(cells: [Cell; Self::CELLS + 1]) -> (Self, Cell) {
        let [goal, depth, file, line, inside, exited, last] = cells;
        let inside =
            [Inside::Program, Inside::Library, Inside::Hidden, Inside::Toplevel][inside.as_word()];
        (Self { goal, depth: depth.as_word(), place: [file, line], inside, exited }, last)
    }
}

/// The innermost invocation that is running.
pub(super) struct Caller {
    pub invocation: Invocation,
    pub choice: Barrier,
    pub is_far: bool,
}

impl Machine {
    pub(super) fn traced_caller(&self) -> Caller {
        let (mut end, mut passed, mut queries) = (self.frame, 0, 0);
        let (mut invocation, choice) = loop {
            if end == 0 {
                let inside = if queries > 1 { Inside::Toplevel } else { Inside::Program };
                queries = 0;
                break (Invocation::root(inside), self.barrier());
            }
            let (next, below) = self.link_at(end);
            match Native::of(next) {
                Some(Native::TraceExit | Native::TraceNote) => {
                    let cells = self.cells_below(end as usize, Invocation::CELLS + 2);
                    break Invocation::from_cells(array(cells));
                }
                Some(Native::Answer) => queries += 1,
                _ => {}
            }
            (end, passed) = (below, passed + 1);
        };
        // A built-in has opened a query of its own, as for a cleanup.
        if queries > 0 && invocation.inside != Inside::Toplevel {
            invocation.inside = Inside::Hidden;
        }
        Caller { invocation, choice, is_far: passed > LONG_SEARCH }
    }

    /// Makes `invocation` the caller of the next goal, with no port on the way back.
    pub(super) fn note_caller(&mut self, invocation: Invocation, choice: Barrier) {
        self.push_frame(Native::TraceNote.jump(), invocation.to_cells(choice));
    }

    pub(in crate::machine) fn drop_trace_note(&mut self) {
        self.pop_frame::<{ Invocation::CELLS + 1 }>();
    }
}
