//! The directory of predicates, with every clause as a record.
//!
//! Compiled clauses are there too: `clause/2` reads them, and the index on their heads is the switch
//! of a very large predicate.

use sprolog_runtime::image::Keys;
use sprolog_runtime::image::layout::{
    AlternativeEntry, Header, NONE, PredicateEntry, Section, kind, origin,
};
use sprolog_runtime::program::build_predicate_slots;
use sprolog_runtime::syntax::{Node, Shape, TermView};

use super::Writer;
use crate::linkage::Linkage;
use crate::load::{Alternative, Clause, Kind, MetaArgument, Origin, Program};

impl Writer {
    pub(super) fn predicates(&mut self, program: &Program, linkage: &Linkage, header: &mut Header) {
        let mut entries = Vec::new();
        for id in linkage.predicate_order(program) {
            let predicate = &program[id];
            let driver = linkage.drivers.get(&id).map_or(NONE, |function| function.0);
            let (kind, code) = match predicate.kind {
                Kind::Static => (kind::STATIC, driver),
                Kind::Dynamic => (kind::DYNAMIC, NONE),
                Kind::Builtin(builtin) => (kind::BUILTIN, builtin.0),
            };
            let origin = match predicate.origin {
                Origin::User => origin::USER,
                Origin::Library | Origin::Compiler => origin::LIBRARY,
                Origin::Protected => origin::PROTECTED,
            };
            let functor =
                self.atoms.intern(&predicate.indicator.name).functor(predicate.indicator.arity);
            let alternatives: Vec<_> =
                predicate.alternatives.iter().map(|each| self.alternative(each)).collect();
            let alternatives = self.section(&alternatives);
            let table_modes = predicate.tabling.as_ref().map(|it| self.record(it.term.node()));
            let roles = (0..u64::BITS).zip(&predicate.meta).take(predicate.indicator.arity);
            let meta = roles.map(|(at, &role)| u64::from(role != MetaArgument::Data) << at).sum();
            entries.push(PredicateEntry {
                functor,
                kind,
                origin,
                code,
                padding: 0,
                alternatives,
                meta,
                table_modes: table_modes.unwrap_or_default(),
            });
        }
        let functors: Vec<_> = entries.iter().map(|entry| entry.functor).collect();
        header.predicates = self.section(&entries);
        header.predicate_slots = self.section(&build_predicate_slots(&functors));
    }

    fn alternative(&mut self, alternative: &Alternative) -> AlternativeEntry {
        match alternative {
            Alternative::Rows(relation) => AlternativeEntry {
                keys: Keys::of(&[], &[]).0,
                clause: Section::default(),
                relation: self
                    .relations
                    .get_index_of(relation)
                    .map_or(NONE, |number| number as u32),
                line: 0,
            },
            Alternative::Clause(clause) => {
                let record = self.atoms.record(Rule::Whole(clause));
                let head = record[record[0].address() + 1];
                let arity = clause.head().arguments().len();
                let first =
                    head.address() + usize::from(head.is(sprolog_runtime::term::Tag::Structure));
                let arguments = if arity == 0 { &[][..] } else { &record[first..first + arity] };
                let keys = Keys::of(&record, arguments).0;
                AlternativeEntry {
                    keys,
                    clause: self.section(&record),
                    relation: NONE,
                    line: clause.line,
                }
            }
        }
    }
}

/// A clause seen as the term `Head :- Body`.
#[derive(Clone, Copy)]
enum Rule<'c> {
    Whole(&'c Clause),
    Part(Node<'c>),
}

impl<'c> TermView<'c> for Rule<'c> {
    fn shape(self) -> Shape<'c> {
        match self {
            Self::Whole(_) => Shape::Compound(":-", 2),
            Self::Part(node) => node.shape(),
        }
    }

    fn argument(self, index: usize) -> Self {
        Self::Part(match self {
            Self::Whole(clause) => [clause.head(), clause.body()][index],
            Self::Part(node) => node.argument(index),
        })
    }
}
