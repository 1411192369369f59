//! Integers beyond 64 bits. The crate that computes with them stays out of the public API.

use std::fmt;

use dashu_int::IBig;

use super::Term;

/// An integer that does not fit in an `i64`. It shows as decimal digits.
///
/// To make one, convert a wider Rust integer to a [`Term`], or parse its digits as one.
///
/// ```
/// use sprolog_runtime::Term;
///
/// let Term::BigInteger(big) = Term::from(u64::MAX) else { panic!() };
/// assert_eq!(big.to_string(), "18446744073709551615");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BigInteger(pub(super) Box<[u8]>);

impl BigInteger {
    pub(super) fn value(&self) -> IBig {
        IBig::from_le_bytes(&self.0)
    }
}

impl Term {
    pub(super) fn of_integer(value: IBig) -> Self {
        i64::try_from(&value)
            .map_or_else(|_| Self::BigInteger(BigInteger(value.to_le_bytes())), Self::Integer)
    }
}

impl fmt::Display for BigInteger {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value(), f)
    }
}

impl fmt::Debug for BigInteger {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// As a string of digits, since few formats have numbers this large.
#[cfg(feature = "serde")]
impl serde::Serialize for BigInteger {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for BigInteger {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match String::deserialize(deserializer)?.parse().map(Term::of_integer) {
            Ok(Term::BigInteger(big)) => Ok(big),
            _ => Err(serde::de::Error::custom("expected the digits of an integer beyond 64 bits")),
        }
    }
}
