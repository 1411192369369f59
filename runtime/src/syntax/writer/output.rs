//! Puts tokens side by side, with a space only where they would be read differently without.

use crate::syntax::characters::{is_alphanumeric, is_symbol};

/// What the last token asks of the next one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    Nothing,
    Token(char),
    /// A bracket would make this a functor, and a digit would make `-` a sign.
    PrefixOperator {
        end: char,
        minus: bool,
    },
}

pub(super) struct Output<'o> {
    text: &'o mut String,
    last: Last,
}

impl<'o> Output<'o> {
    pub fn new(text: &'o mut String) -> Self {
        Self { text, last: Last::Nothing }
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// Adds the token that `spell` writes, and tells whether it needed a space in front.
    pub fn token(&mut self, spell: impl FnOnce(&mut String)) -> bool {
        let start = self.text.len();
        spell(self.text);
        let token = &self.text[start..];
        let (Some(first), Some(end)) = (token.chars().next(), token.chars().next_back()) else {
            return false;
        };
        let spaced = match self.last {
            Last::Nothing => false,
            Last::Token(end) => would_join(end, first),
            Last::PrefixOperator { end, minus } => {
                would_join(end, first) || "({".contains(first) || minus && first.is_ascii_digit()
            }
        };
        if spaced {
            self.text.insert(start, ' ');
        }
        self.last = Last::Token(end);
        spaced
    }

    pub fn text(&mut self, text: &str) -> bool {
        self.token(|out| out.push_str(text))
    }

    /// Adds text that never gets a space in front, as an unquoted string does not.
    pub fn unspaced(&mut self, text: &str) {
        self.text.push_str(text);
        self.last = text.chars().next_back().map_or(self.last, Last::Token);
    }

    /// Marks the last token as a prefix operator.
    pub fn expect_operand_of(&mut self, name: &str) {
        if let Last::Token(end) = self.last {
            self.last = Last::PrefixOperator { end, minus: name == "-" };
        }
    }
}

fn would_join(end: char, first: char) -> bool {
    is_alphanumeric(end) && is_alphanumeric(first)
        || is_symbol(end) && is_symbol(first)
        || first == '\'' && (end == '\'' || end.is_ascii_digit())
}
