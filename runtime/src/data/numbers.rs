//! Numbers as spreadsheets write them.

use std::borrow::Cow;

use dashu_int::IBig;

use super::Decimal;

#[derive(Clone, PartialEq)]
pub enum Number {
    Integer(i64),
    Big(IBig),
    Float(f64),
}

pub struct Written {
    pub value: Number,
    /// As in `08001` or `12E3`: reading it as a number would lose something.
    pub is_code: bool,
    /// As in `1,234`.
    pub is_grouped: bool,
}

/// Whether a text is a number, a date, an amount or the like: what a column's name seldom is.
pub fn is_figure(text: &str) -> bool {
    let is_exponent = || parse(text, Decimal::Point).is_some();
    text.contains(|c: char| c.is_ascii_digit())
        && (!text.contains(char::is_alphabetic) || is_exponent())
}

/// The commonest case, which reads the same everywhere.
#[inline]
pub fn plain_integer(text: &str) -> Option<i64> {
    match text.strip_prefix('-').unwrap_or(text).as_bytes() {
        [b'1'..=b'9', ..] | b"0" => text.parse().ok(),
        _ => None,
    }
}

pub fn parse(text: &str, decimal: Decimal) -> Option<Written> {
    let (mark, other) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let text = text.trim();
    let unsigned = text.strip_prefix(['-', '+', '\u{2212}']).unwrap_or(text);
    let (mantissa, exponent) =
        unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
    let (whole, fraction) =
        mantissa.split_once(mark).map_or((mantissa, None), |(a, b)| (a, Some(b)));
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    // Without a fraction, digits that spaces divide are more likely a telephone number.
    let is_gap = |c| {
        [other, '\u{a0}', '\u{202f}', '\'', '\u{2019}'].contains(&c)
            || c == ' ' && fraction.is_some()
    };
    let is_grouped = !is_digits(whole) && !whole.is_empty();
    let digits: Cow<'_, str> = if is_grouped {
        let groups: Vec<_> = whole.split(is_gap).collect();
        let is_group = |(place, group): (usize, &&str)| {
            is_digits(group) && if place == 0 { group.len() <= 3 } else { group.len() == 3 }
        };
        let is_number = !whole.starts_with('0') && groups.iter().enumerate().all(is_group);
        is_number.then(|| groups.concat())?.into()
    } else {
        whole.into()
    };
    if !fraction.map_or(!digits.is_empty(), is_digits) {
        return None;
    }
    let sign = if unsigned.len() == text.len() || text.starts_with('+') { "" } else { "-" };
    let value = match (fraction, exponent) {
        (None, "") => {
            let signed = format!("{sign}{digits}");
            signed.parse().map(Number::Integer).or_else(|_| signed.parse().map(Number::Big)).ok()?
        }
        _ => {
            let float = format!("{sign}0{digits}.{}{exponent}", fraction.unwrap_or("0")).parse();
            Number::Float(float.ok().filter(|value: &f64| value.is_finite())?)
        }
    };
    // Programs write an exponent with a sign, a fraction or a small `e`.
    let is_serial = fraction.is_none() && exponent.strip_prefix('E').is_some_and(is_digits);
    let is_code = digits.len() > 1 && digits.starts_with('0') || is_serial;
    Some(Written { value, is_code, is_grouped })
}

/// An amount of money as a plain number: `-45.00` for `($45.00)`.
pub fn without_currency(text: &str) -> Cow<'_, str> {
    const SIGNS: [char; 4] = ['$', '€', '£', '¥'];
    let text = text.trim();
    match text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        Some(owed) => format!("-{}", owed.replacen(SIGNS, "", 1).trim()).into(),
        None if text.contains(SIGNS) => text.replacen(SIGNS, "", 1).into(),
        None => text.into(),
    }
}

impl Number {
    /// The float of the same value, if there is one.
    pub fn exact_float(&self) -> Option<f64> {
        match *self {
            Self::Float(value) => Some(value),
            Self::Integer(value) => (value as f64 as i128 == value.into()).then_some(value as f64),
            Self::Big(_) => None,
        }
    }
}
