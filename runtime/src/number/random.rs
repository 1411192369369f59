//! Pseudo-random numbers. They are not fit for cryptography.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use fastrand::Rng;

use super::integer::{Integer, positive};
use super::{Number, Result};

/// A generator that seeds itself on first use, unless it was given a seed.
#[derive(Clone, Debug, Default)]
pub struct Random(Option<Rng>);

impl Random {
    /// A generator that has no seed yet.
    #[inline]
    pub const fn new() -> Self {
        Self(None)
    }

    /// Restarts the sequence: equal seeds give equal sequences.
    pub fn reseed(&mut self, seed: u64) {
        self.0 = Some(Rng::with_seed(seed));
    }

    /// A float strictly between 0 and 1.
    pub fn float(&mut self) -> f64 {
        const STEPS: u64 = 1 << f64::MANTISSA_DIGITS;
        self.generator().u64(1..STEPS) as f64 / STEPS as f64
    }

    /// An integer from 0 up to but excluding `bound`, as `random/1` gives.
    pub fn below(&mut self, bound: Number) -> Result {
        // Alone among the integer functions, `random/1` takes a float without a fraction.
        let bound = match bound {
            Number::Float(x) if x.fract() == 0.0 => Number::from_whole_float(x),
            other => other,
        };
        Ok(match positive(bound)? {
            Integer::Small(bound) => self.generator().i64(0..bound).into(),
            Integer::Big(bound) => IBig::from(self.below_big(&bound.unsigned_abs())).into(),
        })
    }

    /// Draws as many bits as the bound has until they fall below it: twice at most, on average.
    fn below_big(&mut self, bound: &UBig) -> UBig {
        let mut bytes = vec![0; bound.bit_len().div_ceil(8)];
        loop {
            self.generator().fill(&mut bytes);
            let mut drawn = UBig::from_le_bytes(&bytes);
            drawn.clear_high_bits(bound.bit_len());
            if drawn < *bound {
                return drawn;
            }
        }
    }

    fn generator(&mut self) -> &mut Rng {
        self.0.get_or_insert_with(Rng::new)
    }
}
