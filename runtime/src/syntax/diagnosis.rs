//! Finds the mistake behind a clause that was not read. It often lies before the token at which
//! the parser stopped.

use super::characters::is_symbol;
use super::error::{SyntaxError, SyntaxErrorKind as Kind};
use super::layout::{indentation, outermost};
use super::lookalikes::{
    ForeignOperator, is_invisible, is_no_break_space, plain_sign, straight_quote,
};
use super::operators::Operators;
use super::scanner::{Ending, Scanner, Token};
use super::tree::{Span, Tree};
use super::view::{Shape, TermView};

/// A clause that was scanned, and that the parser gave up on.
pub(super) struct Rejected<'a> {
    pub scanner: &'a Scanner<'a>,
    pub tree: &'a Tree,
    pub operators: &'a Operators,
    pub ending: Ending,
}

impl Rejected<'_> {
    /// Explains why the parser stopped at `offset`, which is a token's start or past them all.
    pub fn diagnose(&self, offset: usize) -> SyntaxError {
        let tokens = &self.scanner.tokens;
        let (accepted, rest) = tokens.split_at(tokens.partition_point(|(_, at)| at.start < offset));
        let open = innermost_open_bracket(accepted);
        let previous = accepted.last().copied();
        let Some(&(token, span)) = rest.first() else { return self.cut_short(previous, open) };

        let last_two = &tokens[accepted.len().saturating_sub(1)..=accepted.len()];
        if let Some(error) = pasted_character(self.scanner, last_two) {
            return error;
        }
        let after_operand = previous.filter(|(previous, _)| previous.ends_operand());
        match (token, after_operand) {
            (Token::Punctuation(closer @ (')' | ']' | '}')), _) => match open {
                None => Kind::UnmatchedBracket(closer).at(span),
                Some((opener, at)) if after_operand.is_some() => {
                    Kind::UnclosedBracket(opener).at(at).noticed_at(span.start)
                }
                Some(_) => self.missing_term(previous, closer, span),
            },
            (Token::Punctuation(',' | '|'), Some(_)) => Kind::ListTail.at(span),
            (Token::Punctuation(separator), None) => previous
                .and_then(|(_, before)| self.foreign_operator(before))
                .unwrap_or_else(|| self.missing_term(previous, separator, span)),
            (_, Some(previous)) => self.missing_operator(previous, (token, span), open),
            (_, None) => Kind::OperatorExpected.at(span),
        }
    }

    /// Explains a clash of priorities, where it comes from a second `:-` or from a `=>`.
    pub fn clash(&self) -> Option<SyntaxError> {
        let tokens = &self.scanner.tokens;
        let is = |index: usize, name| self.source(tokens[index].1) == name;
        let is_neck = |&index: &usize| is(index, ":-") || is(index, "-->");
        let outer: Vec<_> = outermost(tokens).collect();
        let mut necks = outer.iter().copied().filter(is_neck);
        let first = necks.next();
        let Some(second) = necks.next() else {
            let arrow = (first.unwrap_or(0)..tokens.len()).find(|&index| is(index, "=>"))?;
            return self.foreign_operator(tokens[arrow].1).filter(|_| first.is_some());
        };
        let (neck, end) = (tokens[second].1, tokens[second - 1].1.end);
        if self.scanner.lexer.text[..neck.start].ends_with('\n') {
            return Some(Kind::MissingFullStop.at(Span::new(end, end)).noticed_at(neck.start));
        }
        // The second rule's head is one operand, so the token before it ended the first rule.
        let &[before, head] = outer[..outer.partition_point(|&it| it < second)].last_chunk()?;
        (is(before, ",") || is(before, ";"))
            .then(|| Kind::NotAFullStop.at(tokens[before].1).noticed_at(tokens[head].1.start))
    }

    fn cut_short(&self, last: Option<(Token, Span)>, open: Option<(char, Span)>) -> SyntaxError {
        let end = self.scanner.lexer.span();
        match (last, open, self.ending) {
            (Some((_, last)), Some((bracket, span)), _) => {
                Kind::UnclosedBracket(bracket).at(span).noticed_at(last.end)
            }
            (Some((Token::Punctuation(','), span)), _, Ending::EndOfText) => {
                Kind::NotAFullStop.at(span)
            }
            (Some((_, span)), ..) => Kind::OperandExpected(self.source(span).into()).at(span),
            (None, _, Ending::FullStop) => Kind::TermExpected('.').at(end),
            (None, _, Ending::EndOfText) => Kind::Empty.at(end),
        }
    }

    fn missing_term(&self, previous: Option<(Token, Span)>, found: char, at: Span) -> SyntaxError {
        match previous {
            Some((Token::Infix(_), span)) => {
                Kind::OperandExpected(self.source(span).into()).at(span)
            }
            _ => Kind::TermExpected(found).at(at),
        }
    }

    /// Two terms stand side by side.
    fn missing_operator(
        &self,
        (previous, before): (Token, Span),
        (token, span): (Token, Span),
        open: Option<(char, Span)>,
    ) -> SyntaxError {
        if let Some(error) = self.foreign_operator(span) {
            return error;
        }
        let gap = Span::new(before.end, span.start);
        let layout = self.source(gap);
        let belongs = Span::new(before.end, before.end);
        if layout.contains('\n') {
            let kind = match open {
                None => self.between_goals(span),
                Some((bracket, at)) if !self.brackets_balance() => {
                    return Kind::UnclosedBracket(bracket).at(at).noticed_at(before.end);
                }
                Some(_) => Kind::MissingComma,
            };
            return kind.at(belongs).noticed_at(span.start);
        }
        let shape = match previous {
            Token::Leaf(leaf) => Some(self.tree.node(leaf).shape()),
            _ => None,
        };
        let name = || self.source(before).into();
        let ends_goal = open.is_none() && matches!(previous, Token::Punctuation(')'));
        match (shape, self.source(span)) {
            (Some(Shape::Variable(_)), "(") => Kind::VariableAsName(name()).at(before),
            _ if layout.contains(is_no_break_space) => Kind::NoBreakSpace.at(gap),
            (Some(Shape::Atom(_)), "(") => Kind::SpaceBeforeArguments(name()).at(gap),
            (Some(Shape::Atom(_) | Shape::Variable(_)), "{" | "{}") if layout.is_empty() => {
                Kind::Dict.at(before.to(span))
            }
            (Some(Shape::Variable(_)), "." | ".(") => Kind::Dict.at(span),
            (_, ".") if open.is_none() => Kind::CrampedFullStop.at(span),
            _ if ends_goal && matches!(token, Token::Functor(_)) => {
                let kind = match self.has_neck_before(span) {
                    true => Kind::MissingComma,
                    false => Kind::MissingFullStop,
                };
                kind.at(belongs).noticed_at(span.start)
            }
            _ => self.joined_operators(span).unwrap_or(Kind::OperatorExpected.at(span)),
        }
    }

    /// What is missing before a line, to judge by how far it is indented.
    fn between_goals(&self, next: Span) -> Kind {
        let text = self.scanner.lexer.text;
        let first = self.scanner.tokens.first().map_or(0, |(_, span)| span.start);
        if indentation(text, next.start) <= indentation(text, first) {
            return Kind::MissingFullStop;
        }
        if self.has_neck_before(next) { Kind::MissingComma } else { Kind::MissingNeck }
    }

    fn has_neck_before(&self, span: Span) -> bool {
        let mut earlier = self.scanner.tokens.iter().take_while(|(_, at)| at.start < span.start);
        earlier.any(|&(_, at)| matches!(self.source(at), ":-" | "-->" | "?-"))
    }

    fn foreign_operator(&self, token: Span) -> Option<SyntaxError> {
        let rest = &self.scanner.lexer.text[token.start..];
        let operator = ForeignOperator::starting(rest, self.source(token).trim_end_matches('('))?;
        let end = token.start + operator.written.len();
        // In `dish(fish and chips)` the word is text that lacks its quotes.
        let is_text = matches!(operator.written, "and" | "or" | "&") && self.is_in_argument(token);
        (!is_text).then(|| Kind::ForeignOperator(operator).at(Span::new(token.start, end)))
    }

    fn is_in_argument(&self, span: Span) -> bool {
        let tokens = &self.scanner.tokens;
        let earlier = &tokens[..tokens.partition_point(|(_, at)| at.start < span.start)];
        innermost_open_bracket(earlier).is_some_and(|(bracket, at)| {
            bracket != '(' || self.scanner.lexer.text[..at.start].ends_with(char::is_alphanumeric)
        })
    }

    /// `X=-1` has the one name `=-`.
    fn joined_operators(&self, span: Span) -> Option<SyntaxError> {
        let name = self.source(span).trim_end_matches('(');
        let first = ["-", r"\+", "+"].iter().find_map(|prefix| name.strip_suffix(prefix))?;
        (first.chars().all(is_symbol) && self.operators.infix(first).is_some()).then(|| {
            Kind::JoinedOperators(first.into()).at(Span::new(span.start, span.start + name.len()))
        })
    }

    fn brackets_balance(&self) -> bool {
        innermost_open_bracket(&self.scanner.tokens).is_none()
    }

    fn source(&self, span: Span) -> &str {
        &self.scanner.lexer.text[span.range()]
    }
}

/// Typeset signs are symbol characters, so they are read as atoms next to the text that they touch.
pub(super) fn pasted_character(
    scanner: &Scanner<'_>,
    tokens: &[(Token, Span)],
) -> Option<SyntaxError> {
    tokens.iter().find_map(|&(_, span)| {
        let source = &scanner.lexer.text[span.range()];
        let unquoted = Some(source).filter(|it| !it.starts_with(['\'', '"', '`', '0']))?;
        unquoted.char_indices().find_map(|(index, character)| {
            let kind = match plain_sign(character) {
                Some(plain) => Kind::TypesetSign(character, plain),
                None if is_invisible(character) => Kind::IllegalCharacter(character),
                None => straight_quote(character).map(|_| Kind::CurlyQuote(character))?,
            };
            let start = span.start + index;
            Some(kind.at(Span::new(start, start + character.len_utf8())))
        })
    })
}

fn innermost_open_bracket(tokens: &[(Token, Span)]) -> Option<(char, Span)> {
    let mut open = Vec::new();
    for &(token, span) in tokens {
        match token {
            Token::Functor(_) => open.push(('(', Span::new(span.end - 1, span.end))),
            Token::Punctuation(bracket @ ('(' | '[' | '{')) => open.push((bracket, span)),
            Token::Punctuation(')' | ']' | '}') => drop(open.pop()),
            _ => {}
        }
    }
    open.pop()
}

/// Quoted text may span lines, so a quote that was left open pairs up with a later one and the
/// trouble shows only there. This blames the quote, if an error at `offset` looks like its doing.
pub(super) fn runaway_quote(scanner: &Scanner<'_>, offset: usize) -> Option<SyntaxError> {
    let span = scanner.multiline_quote.filter(|span| span.start <= offset)?;
    let source = &scanner.lexer.text[span.range()];
    let swallowed_a_clause = source.lines().any(|line| line.trim_end().ends_with(")."));
    let opened_another =
        offset == span.end || scanner.lexer.text[span.end..].starts_with(char::is_alphanumeric);
    let quote = source.chars().next().filter(|_| swallowed_a_clause || opened_another)?;
    Some(Kind::UnclosedQuote(quote).at(Span::new(span.start, span.start + 1)))
}
