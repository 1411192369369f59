//! What a program can change about the way it is read.

use super::operators::Operators;

/// The operators and flags in force.
#[derive(Clone, Debug, Default)]
pub struct Syntax {
    pub operators: Operators,
    pub double_quotes: DoubleQuotes,
}

/// What `"text"` stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DoubleQuotes {
    #[default]
    String,
    Codes,
    Chars,
    Atom,
}

impl DoubleQuotes {
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::String, Self::Codes, Self::Chars, Self::Atom].into_iter().find(|v| v.name() == name)
    }

    /// The value of the flag `double_quotes`.
    pub fn name(self) -> &'static str {
        match self {
            Self::String => "string",
            Self::Codes => "codes",
            Self::Chars => "chars",
            Self::Atom => "atom",
        }
    }
}
