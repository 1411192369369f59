//! Asking which predicates there are, and what they are like.

use super::builtins::{Indicator, checked_arity, general_head};
use super::update::Standing;
use crate::image::layout::origin;
use crate::image::{Alternative, Definition, Predicate};
use crate::machine::{Flow, Machine, Stop};
use crate::term::{Cell, atom};

/// `current_predicate/1`.
pub(super) fn current_indicator(m: &mut Machine, [term]: [Cell; 1]) -> Flow {
    let mut term = in_user(m, term)?;
    if term.is_variable() {
        let indicator = m.heap.skeleton(atom::SLASH.cell(), 2);
        m.heap.bind(term, indicator);
        term = indicator;
    }
    let Some(Indicator { name, arity, hidden }) = Indicator::parse(m, term) else {
        return Err(m.type_error("predicate_indicator", term).into());
    };
    let name = in_user(m, name)?;
    if !(name.is_variable() || name.is_symbol()) || !(arity.is_variable() || arity.is_integer()) {
        return Err(m.type_error("predicate_indicator", term).into());
    }
    if !arity.is_variable() {
        let arity = checked_arity(m, arity)? + hidden;
        if !name.is_variable() {
            let head = general_head(m, name, arity);
            let exists = is_own(m, head) || is_built_in(m, head);
            return m.proceed_if(exists);
        }
    }
    let mut heads = own_heads(m, name);
    if let Some(atom) = name.as_atom() {
        let functors = m.program.predicate_ids().map(|id| m.program.predicate(id).entry.functor);
        for functor in functors.filter(|functor| functor.name() == atom).collect::<Vec<_>>() {
            let head = general_head(m, name, functor.arity());
            heads.extend(is_built_in(m, head).then_some(head));
        }
    }
    let mut answers = Vec::new();
    for head in heads {
        if let Some(arity) = m.heap.arguments(head).len().checked_sub(hidden) {
            answers.push(m.indicator(m.heap.name(head), arity));
        }
    }
    let pattern = m.heap.pair(atom::SLASH, name, arity);
    one_of(m, pattern, &answers)
}

/// `current_predicate/2`.
pub(super) fn current_head(m: &mut Machine, [name, head]: [Cell; 2]) -> Flow {
    let head = in_user(m, head)?;
    if !head.is_variable() {
        let exists = head.is_callable() && !properties(m, head).is_empty();
        let unified = exists && m.unify(name, m.heap.name(head));
        return m.proceed_if(unified);
    }
    let answers: Vec<Cell> = (own_heads(m, name).into_iter())
        .map(|head| m.heap.pair(atom::MINUS, m.heap.name(head), head))
        .collect();
    let pattern = m.heap.pair(atom::MINUS, name, head);
    one_of(m, pattern, &answers)
}

pub(super) fn predicate_property(m: &mut Machine, [head, property]: [Cell; 2]) -> Flow {
    let head = in_user(m, head)?;
    let heads = match head {
        _ if head.is_variable() => own_heads(m, head),
        _ if head.is_callable() => vec![head],
        _ => return Err(Stop::Fail),
    };
    let mut answers = Vec::new();
    for head in heads {
        for property in properties(m, head) {
            answers.push(m.heap.pair(atom::MINUS, head, property));
        }
    }
    let pattern = m.heap.pair(atom::MINUS, head, property);
    one_of(m, pattern, &answers)
}

/// A term without its module, which is `user` if it is asked for.
fn in_user(m: &mut Machine, term: Cell) -> Result<Cell, Stop> {
    if let Some([module, _]) = m.heap.unpack(term, atom::COLON)
        && module.is_variable()
    {
        let user = m.heap.atom("user");
        m.heap.bind(module, user);
    }
    Ok(m.unqualified(term)?)
}

/// Whether the program defines a predicate, in its source or at run time.
fn is_own(m: &mut Machine, head: Cell) -> bool {
    match m.standing(head) {
        Standing::Dynamic(handle) => m.database.procedures[handle].read().is_defined,
        Standing::Static(_) => true,
        Standing::Protected | Standing::Library(_) | Standing::Unknown => false,
    }
}

fn is_built_in(m: &mut Machine, head: Cell) -> bool {
    match m.standing(head) {
        Standing::Protected => true,
        Standing::Library(source) => matches!(source.definition, Definition::Builtin(_)),
        Standing::Dynamic(_) | Standing::Static(_) | Standing::Unknown => false,
    }
}

/// A head for each of the program's predicates with this name, or with any that is not hidden.
fn own_heads(m: &mut Machine, wanted: Cell) -> Vec<Cell> {
    let program = m.program;
    let is_users = |predicate: &&Predicate| predicate.entry.origin == origin::USER;
    let in_source = program.predicate_ids().map(|id| program.predicate(id)).filter(is_users);
    let mut names: Vec<(Cell, usize)> = in_source
        .map(|predicate| (predicate.entry.functor.name().cell(), predicate.entry.functor.arity()))
        .collect();
    for procedure in m.database.shared.procedures() {
        let (name, arity) = procedure.indicator(&mut m.heap);
        let id = name.as_atom().and_then(|name| program.find_predicate(name.functor(arity)));
        if id.map(|id| program.predicate(id)).filter(is_users).is_none() {
            names.push((name, arity));
        }
    }
    let mut heads = Vec::new();
    for (name, arity) in names {
        let is_wanted = match wanted.is_variable() {
            true => !m.heap.text(name).is_some_and(|text| text.starts_with('$')),
            false => m.heap.can_unify(name, wanted),
        };
        if is_wanted {
            let head = general_head(m, name, arity);
            heads.extend(is_own(m, head).then_some(head));
        }
    }
    heads
}

fn properties(m: &mut Machine, head: Cell) -> Vec<Cell> {
    let (flags, count): (&[&str], _) = match m.standing(head) {
        Standing::Dynamic(handle) => {
            let clauses = m.database.procedures[handle].read();
            if !clauses.is_defined {
                return Vec::new();
            }
            (&["interpreted", "visible", "dynamic"], Some(clauses.count))
        }
        Standing::Static(source) if source.definition == Definition::Tabled => {
            (&["interpreted", "visible", "static", "tabled"], Some(clause_count(m, source)))
        }
        Standing::Static(source) => {
            (&["interpreted", "visible", "static"], Some(clause_count(m, source)))
        }
        Standing::Library(source) if !matches!(source.definition, Definition::Builtin(_)) => {
            (&["interpreted", "visible", "static"], None)
        }
        Standing::Protected | Standing::Library(_) => (&["visible", "built_in", "static"], None),
        Standing::Unknown => return Vec::new(),
    };
    let mut properties: Vec<Cell> = flags.iter().map(|flag| m.heap.atom(flag)).collect();
    properties.extend(count.map(|n| m.heap.structure("number_of_clauses", &[Cell::word(n)])));
    properties.push(m.heap.atom("defined"));
    properties
}

fn clause_count(m: &Machine, predicate: &Predicate) -> usize {
    let count = |number| match predicate.alternative(number) {
        Alternative::Clause(_) => 1,
        Alternative::Rows(relation) => m.program.relation(relation).table.rows as usize,
    };
    (0..predicate.alternative_count()).map(count).sum()
}

/// Unifies a pattern with each answer in turn, and leaves no choice point after the last.
fn one_of(m: &mut Machine, pattern: Cell, answers: &[Cell]) -> Flow {
    let mut choices = None;
    for &answer in answers.iter().rev() {
        if m.heap.can_unify(pattern, answer) {
            let goal = m.heap.pair(atom::EQUAL, pattern, answer);
            choices = Some(choices.map_or(goal, |rest| m.heap.pair(atom::SEMICOLON, goal, rest)));
        }
    }
    m.solve_later(choices.ok_or(Stop::Fail)?, m.barrier())
}
