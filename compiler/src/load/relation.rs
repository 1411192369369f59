//! A run of ground facts, kept as columns from the moment each is read.

use sprolog_runtime::syntax::{Node, Shape, TermView};
use sprolog_runtime::term::{Cell, Tag};

use super::{Clause, Interner};

#[derive(Clone)]
pub struct Relation {
    pub rows: usize,
    /// A cell that is not an atom or a small integer holds the place of a record in `terms`.
    pub columns: Vec<Vec<Cell>>,
    /// Records, each after its length.
    terms: Vec<Cell>,
    /// The same facts as clauses, for as long as they are few.
    pub few: Vec<Clause>,
}

impl Relation {
    /// Among rules, a run this short is compiled as clauses, which a switch can tell apart.
    pub const FEW: usize = 12;

    pub fn new(arity: usize) -> Self {
        Self { rows: 0, columns: vec![Vec::new(); arity], terms: Vec::new(), few: Vec::new() }
    }

    pub fn push(&mut self, fact: Node<'_>, atoms: &mut Interner) {
        self.rows += 1;
        for (index, column) in self.columns.iter_mut().enumerate() {
            let value = fact.argument(index);
            let simple = match value.shape() {
                Shape::Atom(text) => Some(atoms.intern(text).cell()),
                Shape::Integer(value) => Cell::try_int(value),
                Shape::Nil => Some(Cell::NIL),
                _ => None,
            };
            column.push(simple.unwrap_or_else(|| {
                let (place, record) = (self.terms.len(), atoms.record(value));
                self.terms.push(Cell::word(record.len()));
                self.terms.extend_from_slice(&record);
                Cell::pointer(
                    if record[0].is(Tag::Float) { Tag::Float } else { Tag::Structure },
                    place,
                )
            }));
        }
    }

    /// The record that a cell of a column stands for, if it is not its own value.
    pub fn record(&self, cell: Cell) -> Option<&[Cell]> {
        let place = cell.is_pointer().then_some(cell.address())?;
        Some(&self.terms[place + 1..][..self.terms[place].as_word()])
    }
}
