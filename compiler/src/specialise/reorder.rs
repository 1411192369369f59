//! Writes a join in other orders too, where nothing can tell which one ran.
//!
//! That is so when its answers go only into a count, an integer sum or extreme, a set, a table, or a test of
//! whether there is any, and when none of its goals can raise an error or go on for ever.

use hashbrown::HashSet;
use sprolog_runtime::code::{Binary, Unary};

use super::code::{End, Orders, Scan, Sequence, Source, Step, Test, Value, Version, Wanted};
use crate::plan::code::{Expression, Local, Operand};

/// How many orders there are beside the written one.
const MAX_ORDERS: usize = 3;

/// What becomes of a version's answers.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Yields {
    InOrder,
    /// Only whether there is one counts.
    Test,
    /// They go into a table.
    Set,
}

/// `is_total` says whether a callee always ends, without an error.
pub fn add_orders(version: &mut Version, is_total: &impl Fn(&Step) -> bool) {
    let yields = match version.mode.source {
        Source::Goals(.., Wanted::Any) => Yields::Test,
        Source::Table(_) => Yields::Set,
        _ => Yields::InOrder,
    };
    visit(&mut version.body, yields, false, is_total);
}

fn visit(
    sequence: &mut Sequence,
    yields: Yields,
    feeds_set: bool,
    is_total: &impl Fn(&Step) -> bool,
) {
    if let End::Choice(branches) = &mut sequence.end {
        let feeds_set = branches.last().is_some_and(sorts_its_bag);
        let yields = if yields == Yields::Test { Yields::InOrder } else { yields };
        return branches.iter_mut().for_each(|branch| visit(branch, yields, feeds_set, is_total));
    }
    let is_unordered = |step: &Step| match step {
        Step::Count(_) | Step::Sum(..) => true,
        Step::Collect(_) => feeds_set,
        Step::Builtin(builtin, ..) => matches!(builtin.get().name, "$max" | "$min"),
        _ => false,
    };
    let joined = match (&sequence.end, sequence.steps.last()) {
        (End::Yield(_), _) if yields != Yields::InOrder => sequence.steps.len(),
        (End::Fail, Some(last)) if is_unordered(last) => sequence.steps.len() - 1,
        _ => return,
    };
    let is_movable = |step: &Step| is_safe(step) || is_total(step);
    let start =
        joined - sequence.steps[..joined].iter().rev().take_while(|step| is_movable(step)).count();
    let Some(start) = (start..joined).find(|&index| matches!(sequence.steps[index], Step::Scan(_)))
    else {
        return;
    };
    let (join, consumer) = sequence.steps[start..].split_at(joined - start);
    let mut orders =
        vec![Sequence { steps: sequence.steps[start..].to_vec(), end: sequence.end.clone() }];
    let mut shapes = vec![shape(join)];
    for first in (0..join.len()).filter(|&index| matches!(join[index], Step::Scan(_))) {
        if let Some(order) = schedule(join, first).filter(|order| !shapes.contains(&shape(order))) {
            shapes.push(shape(&order));
            orders.push(Sequence { steps: [&order, consumer].concat(), end: sequence.end.clone() });
        }
    }
    orders.truncate(1 + MAX_ORDERS);
    if let Some(mut found) = integers(&sequence.steps[start..]).filter(|_| orders.len() > 1) {
        found.orders = orders;
        sequence.steps.truncate(start);
        sequence.end = End::Orders(found);
    }
}

/// Whether a branch closes a bag and does nothing with the list but sort it.
fn sorts_its_bag(branch: &Sequence) -> bool {
    let [
        Step::Let(_, Value::Fresh),
        Step::Builtin(close, ..),
        Step::Let(bag, Value::Bound(_)),
        rest @ ..,
    ] = &branch.steps[..]
    else {
        return false;
    };
    let bag = Operand::Local(*bag);
    let is_harmless = |step: &Step| match step {
        Step::Test(Test::Different(_, Operand::Simple(_))) => true,
        Step::Builtin(builtin, arguments, _)
            if builtin.get().name == "sort" && arguments.len() == 2 =>
        {
            arguments[1] != bag
        }
        _ => !step.operands().contains(&bag),
    };
    let later = Sequence { steps: rest.to_vec(), end: branch.end.clone() };
    close.get().name == "$close_bag"
        && later.parts().all(|part| {
            part.steps.iter().all(is_harmless)
                && !matches!(&part.end, End::Yield(outputs) if outputs.contains(&bag))
        })
}

/// Whether a step can raise no error, given integers for its arithmetic.
fn is_safe(step: &Step) -> bool {
    match step {
        Step::Test(Test::Compare(_, sides)) => sides.iter().all(is_defined_on_integers),
        Step::Let(_, Value::Evaluate(expression)) => is_defined_on_integers(expression),
        Step::Test(test) => !matches!(test, Test::Between(_)),
        _ => {
            matches!(step, Step::Scan(_) | Step::Match(..))
                || matches!(step, Step::Let(_, value) if value.is_ground())
        }
    }
}

fn is_defined_on_integers(expression: &Expression) -> bool {
    match expression {
        Expression::Operand(_) | Expression::Integer(_) => true,
        Expression::Unary(Unary::Negate | Unary::Abs, argument) => is_defined_on_integers(argument),
        Expression::Binary(function, arguments) => {
            let is_total = match function {
                Binary::Add | Binary::Subtract | Binary::Multiply | Binary::Min | Binary::Max => {
                    true
                }
                Binary::IntegerDivide | Binary::Mod | Binary::Rem | Binary::Div => {
                    matches!(arguments[1], Expression::Integer(1..))
                }
                _ => false,
            };
            is_total && arguments.iter().all(is_defined_on_integers)
        }
        _ => false,
    }
}

/// What has to be an integer for a join's arithmetic to be safe, if that can be checked ahead.
fn integers(join: &[Step]) -> Option<Orders> {
    let mut found = Orders { columns: Vec::new(), values: Vec::new(), orders: Vec::new() };
    let is_arithmetic = |step: &&Step| {
        matches!(
            step,
            Step::Test(Test::Compare(..))
                | Step::Let(_, Value::Evaluate(_))
                | Step::Sum(..)
                | Step::Builtin(..)
        )
    };
    for operand in join.iter().filter(is_arithmetic).flat_map(Step::operands) {
        match join
            .iter()
            .find(|step| step.results().iter().any(|&result| Some(result) == operand.local()))
        {
            Some(Step::Let(_, Value::Evaluate(_))) => {}
            Some(Step::Scan(_)) => {
                let scans = join
                    .iter()
                    .filter_map(|step| if let Step::Scan(scan) = step { Some(scan) } else { None });
                let places = scans.flat_map(|scan| {
                    columns(scan).into_iter().map(|(column, it)| (scan.relation, column, it))
                });
                found.columns.extend(
                    places
                        .filter(|(.., it)| *it == operand)
                        .map(|(relation, column, _)| (relation, column)),
                );
            }
            Some(_) => return None,
            None => found.values.push(operand),
        }
    }
    Some(found)
}

fn columns(scan: &Scan) -> Vec<(usize, Operand)> {
    let values = scan.values.iter().map(|&(column, local)| (column, Operand::Local(local)));
    scan.keys.iter().cloned().chain(values).collect()
}

/// Enough of an order to tell it from another.
fn shape(order: &[Step]) -> Vec<Option<(usize, u64)>> {
    let key = |step: &Step| {
        if let Step::Scan(scan) = step { Some((scan.relation.0, scan.columns().0)) } else { None }
    };
    order.iter().filter(|step| !matches!(step, Step::Let(..))).map(key).collect()
}

/// The join from one of its scans on. Any other step comes as soon as it can, and of the scans the
/// one with the most columns given.
fn schedule(join: &[Step], first: usize) -> Option<Vec<Step>> {
    let mut unknown: HashSet<Local> = join.iter().flat_map(Step::results).collect();
    let computed: HashSet<Local> =
        join.iter().filter(|step| !matches!(step, Step::Scan(_))).flat_map(Step::results).collect();
    let (mut waiting, mut order): (Vec<&Step>, Vec<Step>) = (join.iter().collect(), Vec::new());
    while !waiting.is_empty() {
        let is_known =
            |operand: &Operand| operand.local().is_none_or(|local| !unknown.contains(&local));
        let can_read = |operand: &Operand| {
            is_known(operand) || operand.local().is_some_and(|local| !computed.contains(&local))
        };
        let has_started = order.iter().any(|step| matches!(step, Step::Scan(_)));
        let rank = |step: &Step| match step {
            Step::Scan(scan) if has_started || std::ptr::eq(step, &join[first]) => {
                let columns = columns(scan);
                columns
                    .iter()
                    .all(|(_, it)| can_read(it))
                    .then(|| columns.iter().filter(|(_, it)| is_known(it)).count())
            }
            Step::Scan(_) => None,
            _ => step.operands().iter().all(is_known).then_some(usize::MAX),
        };
        let ranked =
            waiting.iter().enumerate().rev().filter_map(|(index, step)| Some((index, rank(step)?)));
        let (next, _) = ranked.max_by_key(|&(_, rank)| rank)?;
        let step = match waiting.remove(next) {
            Step::Scan(scan) => {
                let (keys, values): (Vec<_>, Vec<_>) =
                    columns(scan).into_iter().partition(|(_, it)| is_known(it));
                let values: Vec<_> = values
                    .into_iter()
                    .filter_map(|(column, it)| Some((column, it.local()?)))
                    .collect();
                // A variable twice in one goal would need a test of its own.
                if values.iter().map(|(_, local)| local).collect::<HashSet<_>>().len()
                    < values.len()
                {
                    return None;
                }
                Step::Scan(Scan { relation: scan.relation, keys, values })
            }
            other => other.clone(),
        };
        let results = step.results();
        unknown.retain(|local| !results.contains(local));
        order.push(step);
    }
    Some(order)
}
