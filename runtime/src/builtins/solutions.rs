//! The steps from which the library builds `findall/3` and the aggregates.

use super::builtins;
use crate::machine::{Machine, Outcome};
use crate::term::Cell;

builtins! {
    Simple "$open_bag" / 0 => open_bag,
    Simple "$add_to_bag" / 1 => add_to_bag,
    Simple "$close_bag" / 2 => close_bag,
}

fn open_bag(m: &mut Machine, []: [Cell; 0]) -> Outcome {
    m.open_bag();
    Ok(true)
}

fn add_to_bag(m: &mut Machine, [term]: [Cell; 1]) -> Outcome {
    m.add_to_bag(term);
    Ok(true)
}

fn close_bag(m: &mut Machine, [list, tail]: [Cell; 2]) -> Outcome {
    let answers = m.close_bag(tail);
    Ok(m.unify(list, answers))
}
