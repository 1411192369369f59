//! Exponentiation. Without the `iso` flag, `**` and `^` are the same function.

use dashu_int::ops::{BitTest, EstimatedLog2};

use super::error::ZERO_DIVISOR;
use super::float::checked;
use super::integer::Integer;
use super::{Context, Number, Result};

pub(super) fn power(base: Number, exponent: Number, context: &Context) -> Result {
    match (&base, &exponent) {
        // The result is the integer 1 even when the other argument is a float.
        (Number::Integer(1), _) | (_, Number::Integer(0) | Number::Float(0.0)) => Ok(1.into()),
        (Number::Integer(0), _) if exponent.nearest_float() > 0.0 => Ok(base),
        (Number::Integer(0), _) if exponent.nearest_float() < 0.0 => Err(ZERO_DIVISOR),
        (Number::Float(_), _) | (_, Number::Float(_)) => float_power(&base, &exponent),
        (Number::Integer(-1), Number::Integer(n)) => Ok(alternating(n & 1 == 1)),
        (Number::Integer(-1), Number::Big(n)) => Ok(alternating(n.bit(0))),
        (_, Number::Integer(..0)) => float_power(&base, &exponent),
        _ => integer_power(base.try_into()?, Integer::try_from(exponent)?.count(), context),
    }
}

fn alternating(is_odd: bool) -> Number {
    Number::Integer(if is_odd { -1 } else { 1 })
}

fn float_power(base: &Number, exponent: &Number) -> Result {
    let (base, exponent) = (base.to_float()?, exponent.to_float()?);
    if base == 0.0 && exponent < 0.0 { Err(ZERO_DIVISOR) } else { checked(base.powf(exponent)) }
}

fn integer_power(base: Integer, exponent: usize, context: &Context) -> Result {
    if let (Integer::Small(base), Ok(exponent)) = (&base, u32::try_from(exponent))
        && let Some(result) = base.checked_pow(exponent)
    {
        return Ok(Number::Integer(result));
    }
    let base = base.into_big();
    let (bits_per_factor, _) = base.log2_bounds();
    context.allow_bits((f64::from(bits_per_factor) * exponent as f64) as usize)?;
    Ok(base.pow(exponent).into())
}
