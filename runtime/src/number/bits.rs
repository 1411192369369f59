//! Integers as strings of bits, in two's complement.

use dashu_int::ops::{BitTest, UnsignedAbs};

use super::integer::Integer::{self, Big, Small};
use super::integer::{natural, positive};
use super::{Context, Number, Result};

#[inline]
pub(super) fn not(x: Number) -> Result {
    Ok(match x.try_into()? {
        Small(n) => Number::Integer(!n),
        Big(n) => Number::Big(!n),
    })
}

#[inline]
pub(super) fn shift_left(x: Number, by: Number, context: &Context) -> Result {
    let (x, by) = (Integer::try_from(x)?, Integer::try_from(by)?);
    if by.is_negative() { Ok(down(x, by.count())) } else { up(x, by.count(), context) }
}

#[inline]
pub(super) fn shift_right(x: Number, by: Number, context: &Context) -> Result {
    let (x, by) = (Integer::try_from(x)?, Integer::try_from(by)?);
    if by.is_negative() { up(x, by.count(), context) } else { Ok(down(x, by.count())) }
}

#[inline]
fn up(x: Integer, count: usize, context: &Context) -> Result {
    match x {
        Small(n) if count < 64 && (n << count) >> count == n => Ok(Number::Integer(n << count)),
        Small(0) => Ok(Number::Integer(0)),
        x => up_big(x, count, context),
    }
}

fn up_big(x: Integer, count: usize, context: &Context) -> Result {
    let x = x.into_big();
    context.allow_bits(x.bit_len().saturating_add(count))?;
    Ok((x << count).into())
}

#[inline]
fn down(x: Integer, count: usize) -> Number {
    match x {
        Small(n) => Number::Integer(n >> count.min(63)),
        Big(n) => {
            let count = count.min(n.bit_len());
            (n >> count).into()
        }
    }
}

pub(super) fn most_significant(x: Number) -> Result {
    Ok(match positive(x)? {
        Small(n) => i64::from(n.ilog2()).into(),
        Big(n) => (n.bit_len() as i64 - 1).into(),
    })
}

pub(super) fn least_significant(x: Number) -> Result {
    Ok(match positive(x)? {
        Small(n) => i64::from(n.trailing_zeros()).into(),
        Big(n) => (n.trailing_zeros().unwrap_or(0) as i64).into(),
    })
}

pub(super) fn count_ones(x: Number) -> Result {
    Ok(match natural(x.try_into()?)? {
        Small(n) => i64::from(n.count_ones()).into(),
        Big(n) => (n.unsigned_abs().count_ones() as i64).into(),
    })
}

pub(super) fn get(x: Number, index: Number) -> Result {
    let (x, index) = (x.try_into()?, index.try_into()?);
    let index = natural(index)?.count();
    let is_set = natural(x)?.into_big().bit(index);
    Ok(Number::Integer(is_set.into()))
}
