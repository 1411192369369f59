//! Relations between integers. Each tries small integers first.

use dashu_int::IBig;

use super::{builtins, expect};
use crate::machine::{Flow, Machine, Outcome, Stop};
use crate::term::Cell;

builtins! {
    Control "between" / 3 => between,
    Simple "succ" / 2 => succ,
    Simple "plus" / 3 => plus,
}

#[inline]
fn between(m: &mut Machine, [low, high, value]: [Cell; 3]) -> Flow {
    let (Some(first), Some(last), true) = (low.as_int(), high.as_int(), value.is_variable()) else {
        return between_any(m, [low, high, value]);
    };
    if first > last {
        return Err(Stop::Fail);
    }
    if first < last {
        m.redo_with([low.plus(1), high, value]);
    }
    m.bind(value, low);
    m.proceed()
}

#[inline(never)]
fn between_any(m: &mut Machine, [low, high, value]: [Cell; 3]) -> Flow {
    let first = expect::integer(m, low)?;
    let is_endless = matches!(m.heap.atom_text(high), Some("inf" | "infinite"));
    let last = (!is_endless).then(|| expect::integer(m, high)).transpose()?;
    let is_in_range = |number: &IBig| last.as_ref().is_none_or(|last| number <= last);
    if let Some(number) = expect::optional_integer(m, value)? {
        return m.proceed_if(first <= number && is_in_range(&number));
    }
    if !is_in_range(&first) {
        return Err(Stop::Fail);
    }
    let next = first + IBig::ONE;
    if is_in_range(&next) {
        let next = m.heap.number(&next.into());
        m.redo_with([next, high, value]);
    }
    m.bind(value, low);
    m.proceed()
}

fn succ(m: &mut Machine, [before, after]: [Cell; 2]) -> Outcome {
    match (before.as_int(), after.as_int()) {
        (Some(0..Cell::MAX_INTEGER), _) if after.is_variable() => m.bind(after, before.plus(1)),
        (_, Some(number @ 1..)) if before.is_variable() => m.bind(before, Cell::int(number - 1)),
        _ if before.is_variable() => {
            let number = expect::natural(m, after)?;
            return Ok(!number.is_zero() && unify_integer(m, before, number - IBig::ONE));
        }
        _ => {
            let number = expect::natural(m, before)?;
            if !after.is_variable() {
                expect::natural(m, after)?;
            }
            return Ok(unify_integer(m, after, number + IBig::ONE));
        }
    }
    Ok(true)
}

fn plus(m: &mut Machine, terms @ [left, right, sum]: [Cell; 3]) -> Outcome {
    let (unknown, value) = match terms.map(Cell::as_int) {
        [Some(left), Some(right), _] if sum.is_variable() => (sum, left + right),
        [Some(left), _, Some(sum)] if right.is_variable() => (right, sum - left),
        [_, Some(right), Some(sum)] if left.is_variable() => (left, sum - right),
        _ => return plus_any(m, terms),
    };
    let value = m.heap.integer(value);
    m.bind(unknown, value);
    Ok(true)
}

fn plus_any(m: &mut Machine, [left, right, sum]: [Cell; 3]) -> Outcome {
    let mut known = |term| expect::optional_integer(m, term);
    let (unknown, value) = match [known(left)?, known(right)?, known(sum)?] {
        [Some(left), Some(right), _] => (sum, left + right),
        [Some(left), None, Some(sum)] => (right, sum - left),
        [None, Some(right), Some(sum)] => (left, sum - right),
        _ => return Err(m.instantiation_error()),
    };
    Ok(unify_integer(m, unknown, value))
}

fn unify_integer(m: &mut Machine, term: Cell, value: IBig) -> bool {
    let value = m.heap.number(&value.into());
    m.unify(term, value)
}
