//! The ways in which a term can be written.

use crate::syntax::operators::{MAX_PRIORITY, Operators};
use crate::syntax::spelling::Escapes;
use crate::syntax::view::VariableId;

/// The options of `write_term/2`.
#[derive(Clone, Copy)]
pub struct WriteOptions<'o> {
    pub operators: &'o Operators,
    /// Quote atoms and strings so that they can be read back.
    pub quoted: bool,
    /// Write `+(1,2)` for `1+2`.
    pub ignore_ops: bool,
    /// Write `B` for `'$VAR'(1)`.
    pub numbervars: bool,
    /// Put a space after each comma: `spacing(next_argument)`.
    pub spacing: bool,
    /// A term of a higher priority gets parentheses.
    pub priority: u16,
    /// Write `...` for what lies deeper, or further along a list.
    pub max_depth: Option<usize>,
    /// Give up once the text is longer than this. That of a shared term can outgrow any memory.
    pub max_bytes: usize,
    /// Names for variables. Those without one are written as `_123`.
    pub variable_names: Option<&'o dyn Fn(VariableId) -> Option<String>>,
    /// Name variables `A`, `B` and so on, and those that appear once `_`.
    pub letter_variables: bool,
    /// Write `{a}` rather than `{}(a)`.
    pub brace_terms: bool,
    pub escapes: Escapes,
    /// Quote every atom that has a character beyond Latin-1.
    pub quote_wide_atoms: bool,
}

impl<'o> WriteOptions<'o> {
    /// As `write/1`.
    pub fn write(operators: &'o Operators) -> Self {
        Self {
            operators,
            quoted: false,
            ignore_ops: false,
            numbervars: true,
            spacing: false,
            priority: MAX_PRIORITY,
            max_depth: None,
            max_bytes: usize::MAX,
            variable_names: None,
            letter_variables: false,
            brace_terms: true,
            escapes: Escapes::Iso,
            quote_wide_atoms: false,
        }
    }

    /// As `writeq/1`.
    pub fn writeq(operators: &'o Operators) -> Self {
        Self { quoted: true, ..Self::write(operators) }
    }

    /// As `print/1`.
    pub fn print(operators: &'o Operators) -> Self {
        Self { escapes: Escapes::Unicode, ..Self::writeq(operators) }
    }

    /// As `write_canonical/1`.
    pub fn canonical(operators: &'o Operators) -> Self {
        Self {
            ignore_ops: true,
            numbervars: false,
            letter_variables: true,
            brace_terms: false,
            quote_wide_atoms: true,
            ..Self::writeq(operators)
        }
    }
}
