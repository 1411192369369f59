//! The lexer's part for quoted text and its escapes.

use super::characters::is_layout;
use super::error::{SyntaxError, SyntaxErrorKind};
use super::lexer::{Lexeme, Lexer};
use super::tree::Span;

impl Lexer<'_> {
    /// Reads on from an opening quote, as far as the closing one even if an escape is wrong.
    pub fn quoted(&mut self, quote: char) -> Result<Lexeme, SyntaxError> {
        let opening = self.span();
        let mut outcome = Ok(Lexeme::Quoted(quote));
        self.content.clear();
        loop {
            let plain = self.offset;
            self.skip_while(|c| c != quote && c != '\\');
            self.content.push_str(&self.text[plain..self.offset]);
            match self.bump() {
                None => return outcome.and(Err(SyntaxErrorKind::UnclosedQuote(quote).at(opening))),
                Some('\\') if self.skip_continuation() => {}
                Some('\\') => match self.escape() {
                    Ok(c) => self.content.push(c),
                    Err(error) => outcome = outcome.and(Err(error)),
                },
                Some(_) if self.eat(quote) => self.content.push(quote),
                Some(_) => return outcome,
            }
        }
    }

    /// Skips an escape that stands for no character.
    fn skip_continuation(&mut self) -> bool {
        if self.eat('c') {
            self.skip_while(is_layout);
        } else if matches!(self.peek(), Some('\r' | '\n') | None) {
            self.eat('\r');
            self.eat('\n');
            self.skip_while(|c| c != '\n' && is_layout(c));
        } else {
            return false;
        }
        true
    }

    /// Reads on from a backslash.
    pub fn escape(&mut self) -> Result<char, SyntaxError> {
        let start = self.offset - 1;
        let letter = self.bump().unwrap_or(' ');
        let character = match letter {
            'a' => Some('\x07'),
            'b' => Some('\x08'),
            'e' => Some('\x1b'),
            'f' => Some('\x0c'),
            'n' => Some('\n'),
            'r' => Some('\r'),
            's' => Some(' '),
            't' => Some('\t'),
            'v' => Some('\x0b'),
            '\\' | '\'' | '"' | '`' => Some(letter),
            'u' => self.code_of_width(4),
            'U' => self.code_of_width(8),
            'x' if self.peek().is_some_and(|c| c.is_ascii_hexdigit()) => self.code_in_radix(16),
            '0'..='7' => {
                self.offset -= 1;
                self.code_in_radix(8)
            }
            _ => {
                let span = Span::new(start, self.offset);
                return Err(SyntaxErrorKind::UndefinedEscape(letter).at(span));
            }
        };
        character.ok_or(SyntaxErrorKind::IllegalCharacterCode.at(Span::new(start, self.offset)))
    }

    fn code_of_width(&mut self, width: usize) -> Option<char> {
        let digits = self.rest().get(..width)?;
        let code = digits.chars().try_fold(0, |code, c| Some(code * 16 + c.to_digit(16)?))?;
        self.offset += width;
        char::from_u32(code)
    }

    fn code_in_radix(&mut self, radix: u32) -> Option<char> {
        let start = self.offset;
        self.skip_while(|c| c.is_digit(radix));
        let code = u32::from_str_radix(&self.text[start..self.offset], radix);
        self.eat('\\');
        char::from_u32(code.ok()?)
    }
}
