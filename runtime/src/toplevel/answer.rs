//! The bindings of a query's variables, written as SWI-Prolog's toplevel writes them.
//!
//! | Query | Answer |
//! |---|---|
//! | `X = Y, Z = f(X)` | `X = Y, Z = f(Y)` |
//! | `length(L, 2), L = [X\|_]` | `L = [X, _]` |
//! | `length(L, 1), M = L` | `L = [_A], M = [_A]` |
//! | `X = f(X)` | `X = f(X)` |

use hashbrown::HashMap;

use super::goal::Variable;
use super::residue::Residue;
use crate::machine::{Machine, Signal};
use crate::syntax::{Operators, Shape, TermView, VariableId, WriteOptions, write_term};
use crate::term::{Cell, Heap, HeapTerm};

/// The highest priority of a term on the right of `=`.
const VALUE_PRIORITY: u16 = 699;
/// That of a goal in a conjunction.
const GOAL_PRIORITY: u16 = 999;

pub(super) struct Answer<'m> {
    heap: &'m Heap,
    operators: &'m Operators,
    variables: &'m [Variable],
    /// The goals that wait on the variables.
    goals: &'m [Cell],
    /// Absent if every value is finite and ground, as most are.
    names: Option<Names>,
    /// The memory that is left for its text.
    room: usize,
}

/// Names for what cannot be written out.
#[derive(Default)]
struct Names {
    /// The terms that contain themselves, each with a variable to stand for it.
    cycles: HashMap<Cell, VariableId>,
    /// Those of them that are not the value of a shown variable.
    unshown_cycles: Vec<Cell>,
    /// A variable that is not here appears only once.
    variables: HashMap<VariableId, String>,
}

impl<'m> Answer<'m> {
    /// Has `write` append the current answer to `out`, which must then still fit in memory.
    pub fn render(
        machine: &mut Machine,
        variables: &[Variable],
        out: &mut String,
        write: impl FnOnce(&Answer<'_>, &mut String),
    ) -> Result<(), Signal> {
        let residue = Residue::of(machine, variables);
        let answer = match &residue {
            Some(residue) => Answer::of(machine, &residue.variables, &residue.goals),
            None => Answer::of(machine, variables, &[]),
        };
        write(&answer, out);
        if out.len() <= answer.room {
            return Ok(());
        }
        let raised = machine.resource_error("memory");
        Err(machine.take_signal(raised))
    }

    fn of(machine: &'m mut Machine, variables: &'m [Variable], goals: &'m [Cell]) -> Self {
        let room = machine.room_for_text();
        let (session, heap) = machine.session_and_heap();
        let mut answer = Self {
            heap,
            operators: &session.syntax.operators,
            variables,
            goals,
            names: None,
            room,
        };
        let heap = answer.heap;
        let is_plain =
            |cell: Cell| cell.is_atomic() || heap.is_ground(cell) && heap.is_acyclic(cell);
        if !goals.is_empty() || !answer.shown().all(|(_, value)| is_plain(value)) {
            answer.names = Some(answer.choose_names());
        }
        answer
    }

    /// The values of the shown variables.
    pub fn values(&self) -> impl Iterator<Item = HeapTerm<'m>> {
        self.shown().map(|(_, value)| self.heap.term(value))
    }

    /// Writes `X = a, dif(Y, b)`, or `true`.
    pub fn write_bindings(&self, out: &mut String) {
        let start = out.len();
        let bind = |out: &mut String, name: &str| {
            out.extend([if out.len() > start { ", " } else { "" }, name, " = "]);
        };
        for (index, (name, value)) in self.shown().enumerate() {
            if !value.is_variable() {
                bind(out, name);
                self.write_operand(out, value);
            } else if let Some((alias, _)) = self.shown().skip(index + 1).find(|v| v.1 == value) {
                bind(out, name);
                out.push_str(alias);
            }
        }
        if let Some(names) = &self.names {
            for cycle in &names.unshown_cycles {
                bind(out, &names.variables[&names.cycles[cycle]]);
                self.write_operand(out, *cycle);
            }
        }
        for &goal in self.goals {
            out.push_str(if out.len() > start { ", " } else { "" });
            let print = WriteOptions::print(self.operators);
            self.write(out, goal, WriteOptions { spacing: true, priority: GOAL_PRIORITY, ..print });
        }
        if out.len() == start {
            out.push_str("true");
        }
    }

    /// Writes a value by itself, as `print/1` does.
    pub fn write_value(&self, out: &mut String, value: Cell) {
        self.write(out, value, WriteOptions::print(self.operators));
    }

    fn write_operand(&self, out: &mut String, value: Cell) {
        let is_operator = self.heap.atom_text(value).is_some_and(|a| self.operators.is_operator(a));
        let print = WriteOptions::print(self.operators);
        out.extend(is_operator.then_some('('));
        self.write(out, value, WriteOptions { spacing: true, priority: VALUE_PRIORITY, ..print });
        out.extend(is_operator.then_some(')'));
    }

    fn write(&self, out: &mut String, value: Cell, options: WriteOptions<'_>) {
        let options = WriteOptions { max_bytes: self.room, ..options };
        let Some(names) = &self.names else {
            return write_term(out, self.heap.term(value), &options);
        };
        let name = |id| Some(names.variables.get(&id).map_or("_", String::as_str).to_owned());
        let options = WriteOptions { variable_names: Some(&name), ..options };
        write_term(out, Finite::new(self.heap.term(value), &names.cycles), &options);
    }

    /// The names and dereferenced values of the shown variables.
    fn shown(&self) -> impl Iterator<Item = (&'m str, Cell)> {
        let shown = self.variables.iter().filter(|variable| variable.is_shown());
        shown.map(|variable| (&*variable.name, self.heap.deref(variable.cell)))
    }

    /// All that is written: the shown values, and the goals.
    fn terms(&self) -> impl Iterator<Item = Cell> {
        self.shown().map(|(_, value)| value).chain(self.goals.iter().copied())
    }

    fn choose_names(&self) -> Names {
        let mut names = Names::default();
        self.find_cycles(&mut names);
        // Of a variable's names, a shown one wins, and then the last.
        let (shown, hidden) = self.variables.iter().partition::<Vec<_>, _>(|v| v.is_shown());
        for variable in hidden.into_iter().chain(shown) {
            let value = Finite { is_root: false, ..self.finite(variable.cell, &names.cycles) };
            if let Shape::Variable(id) = value.shape() {
                names.variables.insert(id, variable.name.clone());
            }
        }
        let mut unused = self.unused_names(|number| format!("_S{}", number + 1));
        for cycle in &names.unshown_cycles {
            let name = names.variables.entry(names.cycles[cycle]);
            name.or_insert_with(|| unused.next().unwrap_or_default());
        }
        self.name_repeated_variables(&mut names);
        names
    }

    fn find_cycles(&self, names: &mut Names) {
        let cyclic = self.terms().filter(|&value| !self.heap.is_acyclic(value));
        for cycle in cyclic.flat_map(|value| self.heap.cycle_starts(value)) {
            // Counts down from above the address of any real variable.
            let id = VariableId(u32::MAX - names.cycles.len() as u32);
            if *names.cycles.entry(cycle).or_insert(id) == id
                && self.shown().all(|(_, value)| value != cycle)
            {
                names.unshown_cycles.push(cycle);
            }
        }
    }

    fn name_repeated_variables(&self, names: &mut Names) {
        let roots = self.terms().chain(names.unshown_cycles.clone());
        let (mut order, mut counts) = (Vec::new(), HashMap::<VariableId, usize>::new());
        for term in
            roots.flat_map(|root| self.finite(root, &names.cycles).subterms()).take(self.room)
        {
            if let Shape::Variable(id) = term.shape()
                && !names.variables.contains_key(&id)
            {
                *counts.entry(id).or_insert_with(|| {
                    order.push(id);
                    0
                }) += 1;
            }
        }
        let repeated = order.into_iter().filter(|id| counts[id] > 1);
        names.variables.extend(repeated.zip(self.unused_names(letter_name)));
    }

    fn unused_names(&self, name: fn(usize) -> String) -> impl Iterator<Item = String> {
        (0..).map(name).filter(|name| self.variables.iter().all(|variable| variable.name != *name))
    }

    fn finite<'a>(&'a self, cell: Cell, cycles: &'a HashMap<Cell, VariableId>) -> Finite<'a> {
        Finite::new(self.heap.term(cell), cycles)
    }
}

/// `_A` to `_Z`, then `_A1`.
fn letter_name(number: usize) -> String {
    let letter = char::from(b'A' + (number % 26) as u8);
    match number / 26 {
        0 => format!("_{letter}"),
        round => format!("_{letter}{round}"),
    }
}

/// A view of a term that has a variable wherever a cycle starts, except at its root.
#[derive(Clone, Copy)]
struct Finite<'a> {
    term: HeapTerm<'a>,
    cycles: &'a HashMap<Cell, VariableId>,
    is_root: bool,
}

impl<'a> Finite<'a> {
    fn new(term: HeapTerm<'a>, cycles: &'a HashMap<Cell, VariableId>) -> Self {
        Self { term, cycles, is_root: true }
    }
}

impl<'a> TermView<'a> for Finite<'a> {
    fn shape(self) -> Shape<'a> {
        match self.cycles.get(&self.term.cell()) {
            Some(&id) if !self.is_root => Shape::Variable(id),
            _ => self.term.shape(),
        }
    }

    fn argument(self, index: usize) -> Self {
        Self { term: self.term.argument(index), is_root: false, ..self }
    }
}
