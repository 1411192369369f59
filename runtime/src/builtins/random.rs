//! Restarting the random generator.

use super::{builtins, expect};
use crate::machine::{Machine, Outcome};
use crate::number::Random;
use crate::term::Cell;

builtins! {
    Simple "$seed" / 1 as "set_random" / 1 => seed,
    Simple "$unseed" / 0 as "set_random" / 1 => unseed,
}

fn seed(m: &mut Machine, [seed]: [Cell; 1]) -> Outcome {
    let seed = expect::size(m, seed)?;
    m.arithmetic.random.reseed(seed as u64);
    Ok(true)
}

fn unseed(m: &mut Machine, []: [Cell; 0]) -> Outcome {
    m.arithmetic.random = Random::new();
    Ok(true)
}
