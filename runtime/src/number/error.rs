//! The ways in which a function can have no value.

use super::Number;

/// Why a function has no value. The strings are the atoms of the error term.
#[derive(Clone, Debug)]
pub enum ArithmeticError {
    /// `type_error(Expected, Culprit)`.
    Type {
        /// The type that the function takes.
        expected: &'static str,
        /// The argument that it was given.
        culprit: Number,
    },
    /// `domain_error(Expected, Culprit)`.
    Domain {
        /// The range that the function takes.
        expected: &'static str,
        /// The argument that it was given.
        culprit: Number,
    },
    /// `evaluation_error(What)`.
    Evaluation(&'static str),
    /// The result would take more memory than the context allows: a resource error.
    TooLarge,
}

pub(super) const FLOAT_OVERFLOW: ArithmeticError = ArithmeticError::Evaluation("float_overflow");
pub(super) const UNDEFINED: ArithmeticError = ArithmeticError::Evaluation("undefined");
pub(super) const ZERO_DIVISOR: ArithmeticError = ArithmeticError::Evaluation("zero_divisor");
