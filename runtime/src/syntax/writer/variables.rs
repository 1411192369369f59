//! Names for variables that have none of their own.

use hashbrown::HashMap;

use crate::syntax::characters::is_variable_name;
use crate::syntax::view::{Shape, TermView, VariableId};

/// `A`, `B` and so on for the variables that appear more than once, in order of first appearance.
/// Only the first `most` subterms count.
pub(super) fn letter_names<'a>(
    term: impl TermView<'a>,
    most: usize,
) -> HashMap<VariableId, String> {
    let mut repeated = HashMap::new();
    let mut order = Vec::new();
    for subterm in term.subterms().take(most) {
        if let Shape::Variable(variable) = subterm.shape() {
            repeated.entry(variable).and_modify(|again| *again = true).or_insert_with(|| {
                order.push(variable);
                false
            });
        }
    }
    order.into_iter().filter(|variable| repeated[variable]).zip((0..).map(letter_name)).collect()
}

/// The variable that `'$VAR'(argument)` stands for, if any.
pub(super) fn numbered_name(argument: Shape<'_>) -> Option<String> {
    match argument {
        Shape::Integer(number @ ..0) => Some(format!("S_{}", number.unsigned_abs())),
        Shape::Integer(number) => Some(letter_name(number.unsigned_abs())),
        Shape::Atom(name) if is_variable_name(name) => Some(name.to_owned()),
        _ => None,
    }
}

/// `A` to `Z`, then `A1`.
pub fn letter_name(number: u64) -> String {
    let letter = char::from(b'A' + (number % 26) as u8);
    match number / 26 {
        0 => letter.to_string(),
        round => format!("{letter}{round}"),
    }
}
