//! Making terms and taking them apart.

use super::{Arguments, builtins, expect};
use crate::machine::{Flow, Machine, Outcome, Stop};
use crate::term::{Cell, Tag};

builtins! {
    Simple "functor" / 3 => functor,
    Simple "$arg" / 3 as "arg" / 3 => arg,
    Control "$args_from" / 4 as "arg" / 3 => args_from,
    Simple "=.." / 2 => univ,
    Simple "copy_term" / 2 => copy_term,
    Simple "term_variables" / 2 => term_variables,
    Simple "numbervars" / 1 => |m, [term]| number_variables(m, term, 0).map(|_| true),
    Simple "numbervars" / 3 => numbervars,
}

fn functor(m: &mut Machine, [term, name, arity]: [Cell; 3]) -> Outcome {
    if !term.is_variable() {
        let count = arity_of(m, term)?;
        return Ok(m.unify(name, m.heap.name(term)) && m.unify_constant(arity, Cell::word(count)));
    }
    if !name.is_atomic() {
        return Err(m.expected("atomic", name));
    }
    let skeleton = match expect::size(m, arity)? {
        0 => name,
        _ if !name.is_symbol() => return Err(m.type_error("atom", name)),
        arity => {
            reserve_arguments(m, arity)?;
            m.heap.skeleton(name, arity)
        }
    };
    m.bind(term, skeleton);
    Ok(true)
}

/// Refuses `f()`, which a name and an arity could not tell from `f`.
#[inline]
fn arity_of(m: &mut Machine, term: Cell) -> Outcome<usize> {
    match m.heap.argument_addresses(term).len() {
        0 if term.is_compound() => Err(m.domain_error("compound_non_zero_arity", term)),
        arity => Ok(arity),
    }
}

fn reserve_arguments(m: &mut Machine, arity: usize) -> Outcome<()> {
    m.reserve(if arity > Cell::MAX_ARITY { usize::MAX } else { arity })
}

fn arg(m: &mut Machine, [position, term, argument]: [Cell; 3]) -> Outcome {
    expect::compound(m, term)?;
    let index = expect::size(m, position)?.wrapping_sub(1);
    let found = m.heap.arguments(term).get(index).copied();
    Ok(found.is_some_and(|found| m.unify(argument, found)))
}

/// `arg/3` for each position from `first` on.
fn args_from(m: &mut Machine, [first, position, term, argument]: [Cell; 4]) -> Flow {
    let arguments = expect::compound(m, term)?;
    let found = *arguments.get(first.as_word() - 1).ok_or(Stop::Fail)?;
    if first.as_word() < arguments.len() {
        m.redo_with([first.plus(1), position, term, argument]);
    }
    let unified = m.unify(argument, found) && m.unify_constant(position, first);
    m.proceed_if(unified)
}

fn univ(m: &mut Machine, [term, list]: [Cell; 2]) -> Outcome {
    if term.is_variable() {
        let composed = compose(m, list)?;
        return Ok(m.unify(term, composed));
    }
    arity_of(m, term)?;
    let arguments = Arguments::from_slice(m.heap.arguments(term));
    let parts = m.heap.list(std::iter::once(m.heap.name(term)).chain(arguments));
    unify_list(m, list, parts)
}

fn compose(m: &mut Machine, list: Cell) -> Outcome<Cell> {
    match expect::list(m, list)?[..] {
        [] => Err(m.domain_error("non_empty_list", list)),
        [term] if term.is_atomic() => Ok(term),
        [term] => Err(m.expected("atomic", term)),
        [name, ..] if !name.is_symbol() => Err(m.expected("atom", name)),
        [name, ref arguments @ ..] => {
            reserve_arguments(m, arguments.len())?;
            Ok(m.heap.compound(name, arguments))
        }
    }
}

/// Unifies with a proper list. It is an error if `given` matches up to a tail that is no list.
fn unify_list(m: &mut Machine, mut given: Cell, mut list: Cell) -> Outcome {
    while let (Some([left, lefts]), Some([right, rights])) =
        (m.heap.uncons(given), m.heap.uncons(list))
    {
        if !m.unify(left, right) {
            return Ok(false);
        }
        (given, list) = (m.deref(lefts), rights);
    }
    match given.is_variable() || given == Cell::NIL || given.is(Tag::List) {
        true => Ok(m.unify(given, list)),
        false => Err(m.type_error("list", given)),
    }
}

fn copy_term(m: &mut Machine, [term, copy]: [Cell; 2]) -> Outcome {
    let fresh = m.heap.copy(term);
    Ok(m.unify(copy, fresh))
}

fn term_variables(m: &mut Machine, [term, variables]: [Cell; 2]) -> Outcome {
    let found = m.heap.list(m.heap.variables(term));
    Ok(m.unify(variables, found))
}

fn numbervars(m: &mut Machine, [term, start, end]: [Cell; 3]) -> Outcome {
    let start = expect::integer(m, start)?.try_into();
    let start = start.map_err(|_| m.representation_error("long"))?;
    let next = number_variables(m, term, start)?;
    let next = m.heap.integer(next);
    Ok(m.unify(end, next))
}

/// Binds each variable to `'$VAR'(N)`, and gives the next number.
fn number_variables(m: &mut Machine, term: Cell, mut next: i64) -> Outcome<i64> {
    let name = m.heap.atom("$VAR");
    for variable in m.heap.variables(term) {
        let number = Cell::try_int(next).ok_or_else(|| m.representation_error("tagged_integer"))?;
        let numbered = m.heap.compound(name, &[number]);
        m.bind(variable, numbered);
        next += 1;
    }
    Ok(next)
}
