//! Moves work out of loops, and orders the keys of each look-up by how often they change.
//!
//! In `density(A, D1), density(B, D2), D1 > D2` the second goal has the same answers for each of the
//! first's. They are found once, ahead, and kept in order.

use hashbrown::{HashMap, HashSet};

use super::code::{Sequence, Step};
use crate::plan::code::Local;

/// `depths` has the number of loops around each local's definition.
pub fn order_keys(sequence: &mut Sequence, depths: &mut HashMap<Local, usize>, mut depth: usize) {
    for step in &mut sequence.steps {
        if let Step::Scan(scan) = step {
            // A constant tells rows apart worst, so it goes last.
            scan.keys.sort_by_key(|(_, key)| {
                key.local()
                    .map_or(usize::MAX, |local| depths.get(&local).copied().unwrap_or_default())
            });
        }
        depth += usize::from(matches!(
            step,
            Step::Scan(_) | Step::Between(..) | Step::Call(..) | Step::Table(..)
        ));
        depths.extend(step.results().into_iter().map(|result| (result, depth)));
    }
    sequence.end.branches_mut().iter_mut().for_each(|branch| order_keys(branch, depths, depth));
}

pub fn hoist(sequence: &mut Sequence) {
    sequence.end.branches_mut().iter_mut().for_each(hoist);
    // Under a loop over a whole relation the work would be done many times, so once is no risk.
    let is_full_scan = |step: &Step| matches!(step, Step::Scan(scan) if scan.keys.is_empty());
    let Some(outer) = sequence.steps.iter().position(is_full_scan) else { return };
    for start in outer + 1..sequence.steps.len() {
        let varying: HashSet<Local> =
            sequence.steps[outer..start].iter().flat_map(Step::results).collect();
        let is_invariant = |step: &&Step| {
            let is_pure = matches!(step, Step::Scan(_) | Step::Test(_) | Step::Match(..))
                || matches!(step, Step::Let(_, value) if value.is_ground());
            is_pure
                && step
                    .operands()
                    .iter()
                    .all(|operand| operand.local().is_none_or(|local| !varying.contains(&local)))
        };
        let length = sequence.steps[start..].iter().take_while(is_invariant).count();
        if length > 1 && matches!(sequence.steps[start], Step::Scan(_)) {
            let steps: Vec<_> = sequence.steps.drain(start..start + length).collect();
            let needed = sequence.used_locals();
            let kept: Vec<_> = steps
                .iter()
                .flat_map(Step::results)
                .filter(|result| needed.contains(result))
                .collect();
            sequence.steps.insert(start, Step::Replay(kept.clone()));
            sequence.steps.insert(outer, Step::Keep(steps, kept));
            return;
        }
    }
}
