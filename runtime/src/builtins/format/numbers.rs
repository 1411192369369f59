//! Numbers as the directives of `format/2` spell them.

use std::iter::repeat_n;

/// A float has no digit other than zero so far behind its point.
const EXACT_DIGITS: usize = 1100;

/// A character between groups of digits.
#[derive(Clone, Copy)]
pub struct Grouping {
    pub separator: char,
    pub size: usize,
}

/// Appends a written integer, with a point before its last `decimals` digits.
pub fn scaled(out: &mut String, integer: &str, decimals: usize, grouping: Option<Grouping>) {
    let digits = integer.trim_start_matches('-');
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(decimals));
    out.push_str(&integer[..integer.len() - digits.len()]);
    for (index, digit) in whole.chars().enumerate() {
        let is_due =
            |group: &Grouping| index > 0 && (whole.len() - index).is_multiple_of(group.size);
        out.extend(grouping.filter(is_due).map(|group| group.separator));
        out.push(digit);
    }
    if decimals > 0 {
        out.push_str(if whole.is_empty() { "0." } else { "." });
        out.extend(repeat_n('0', decimals - fraction.len()));
        out.push_str(fraction);
    }
}

/// Appends a written integer with `decimals` zeros behind a point.
pub fn whole(out: &mut String, integer: &str, decimals: usize) {
    out.push_str(integer);
    out.extend((decimals > 0).then_some('.'));
    out.extend(repeat_n('0', decimals));
}

/// As C's `%e`, `%f` or `%g`.
pub fn float(value: f64, letter: char, precision: usize) -> String {
    match letter {
        _ if !value.is_finite() => value.to_string().to_lowercase(),
        'f' => fixed(value, precision),
        'e' => {
            let (mantissa, exponent) = scientific(value, precision);
            format!("{mantissa}e{exponent:+03}")
        }
        _ => general(value, precision.clamp(1, EXACT_DIGITS)),
    }
}

fn fixed(value: f64, decimals: usize) -> String {
    let exact = decimals.min(EXACT_DIGITS);
    format!("{value:.exact$}") + &"0".repeat(decimals - exact)
}

/// The mantissa and the exponent.
fn scientific(value: f64, decimals: usize) -> (String, isize) {
    let exact = decimals.min(EXACT_DIGITS);
    let text = format!("{value:.exact$e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
    (mantissa.to_owned() + &"0".repeat(decimals - exact), exponent.parse().unwrap_or_default())
}

fn general(value: f64, digits: usize) -> String {
    let (mantissa, exponent) = scientific(value, digits - 1);
    match (digits - 1).checked_add_signed(-exponent) {
        Some(decimals) if exponent >= -4 => without_zeros(&fixed(value, decimals)).to_owned(),
        _ => format!("{}e{exponent:+03}", without_zeros(&mantissa)),
    }
}

fn without_zeros(number: &str) -> &str {
    if number.contains('.') { number.trim_end_matches('0').trim_end_matches('.') } else { number }
}
