//! What evaluation needs besides its arguments: a memory limit, a generator and the clocks.

use std::time::SystemTime;

use super::error::UNDEFINED;
use super::{ArithmeticError, Number, Random, Result};

/// No integer is longer, whatever the limit, so that sizes stay within what can be allocated.
const MAX_BITS: u64 = 1 << 36;

/// The state that evaluation reads and changes.
#[derive(Clone, Debug)]
pub struct Context {
    /// The generator behind `random/1` and `random_float`.
    pub random: Random,
    /// The size beyond which a product, power or shift is refused before it is computed.
    pub max_bytes: usize,
}

impl Context {
    /// A context whose generator is seeded on first use.
    #[inline]
    pub const fn new(max_bytes: usize) -> Self {
        Self { random: Random::new(), max_bytes }
    }

    /// Refuses a result of this many bits if it is too large.
    pub(super) fn allow_bits(&self, bits: usize) -> Result<()> {
        let fits = bits.div_ceil(8) <= self.max_bytes.max(size_of::<i64>());
        if fits && (bits as u64) < MAX_BITS.min(usize::MAX as u64) {
            Ok(())
        } else {
            Err(ArithmeticError::TooLarge)
        }
    }
}

/// The seconds of processor time that the process has used.
pub(super) fn cpu_time() -> Result {
    let now = cpu_time::ProcessTime::try_now().map_err(|_| UNDEFINED)?;
    Ok(Number::Float(now.as_duration().as_secs_f64()))
}

/// The whole seconds since the Unix epoch.
pub(super) fn real_time() -> Result {
    let elapsed = SystemTime::UNIX_EPOCH.elapsed().map_err(|_| UNDEFINED)?;
    Ok(Number::from_i128(elapsed.as_secs().into()))
}
