//! Finds the mistake behind a clause that the grammar rejects. It often lies before the token at
//! which the parser stopped.

use super::error::{SyntaxError, SyntaxErrorKind as Kind};
use super::scanner::{Ending, Scanner, Token};
use super::tree::{Span, Tree};
use super::view::{Shape, TermView};

const CURLY_QUOTES: [char; 6] = ['‘', '’', '‚', '“', '”', '„'];
const NO_BREAK_SPACES: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];

/// A clause that was scanned, and that the parser gave up on.
pub(super) struct Rejected<'a> {
    pub scanner: &'a Scanner<'a>,
    pub tree: &'a Tree,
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

        if let Some(error) = self.curly_quote(&tokens[..=accepted.len()]) {
            return error;
        }
        let after_operand = previous.filter(|(previous, _)| previous.ends_operand());
        match (token, after_operand) {
            (Token::Punctuation(closer @ (')' | ']' | '}')), _) => match open {
                None => Kind::UnmatchedBracket(closer).at(span),
                Some((opener, at)) if after_operand.is_some() => {
                    Kind::UnclosedBracket(opener).at(at)
                }
                Some(_) => self.missing_term(previous, closer, span),
            },
            (Token::Punctuation(',' | '|'), Some(_)) => Kind::ListTail.at(span),
            (Token::Punctuation(separator), None) => self.missing_term(previous, separator, span),
            (_, Some(previous)) => self.missing_operator(previous, span, open),
            (_, None) => Kind::OperatorExpected.at(span),
        }
    }

    fn cut_short(&self, last: Option<(Token, Span)>, open: Option<(char, Span)>) -> SyntaxError {
        let end = self.scanner.lexer.span();
        match (last, open, self.ending) {
            (_, Some((bracket, span)), _) => Kind::UnclosedBracket(bracket).at(span),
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
        span: Span,
        open: Option<(char, Span)>,
    ) -> SyntaxError {
        let text = self.scanner.lexer.text;
        let gap = Span::new(before.end, span.start);
        let layout = self.source(gap);
        if layout.contains('\n') {
            let belongs = Span::new(before.end, before.end);
            return match open {
                None if layout.ends_with('\n') => Kind::MissingFullStop.at(belongs),
                None => Kind::MissingComma.at(belongs),
                Some((bracket, at)) if !self.brackets_balance() => {
                    Kind::UnclosedBracket(bracket).at(at)
                }
                Some(_) => Kind::OperatorExpected.at(span),
            };
        }
        let shape = match previous {
            Token::Leaf(leaf) => Some(self.tree.node(leaf).shape()),
            _ => None,
        };
        let name = || self.source(before).into();
        match (shape, self.source(span)) {
            (Some(Shape::Variable(_)), "(") => Kind::VariableAsName(name()).at(before),
            _ if layout.contains(NO_BREAK_SPACES) => Kind::NoBreakSpace.at(gap),
            (Some(Shape::Atom(_)), "(") => Kind::SpaceBeforeArguments(name()).at(gap),
            (Some(Shape::Atom(_) | Shape::Variable(_)), "{" | "{}") if layout.is_empty() => {
                Kind::Dict.at(before.to(span))
            }
            (_, ".") => Kind::Dict.at(span),
            (_, "!") if text[span.end..].starts_with('=') => {
                Kind::ForeignInequality.at(Span::new(span.start, span.end + 1))
            }
            _ => Kind::OperatorExpected.at(span),
        }
    }

    /// Curly quotes are symbol characters, so they are read as atoms next to the text they enclose.
    fn curly_quote(&self, tokens: &[(Token, Span)]) -> Option<SyntaxError> {
        tokens[tokens.len().saturating_sub(2)..].iter().find_map(|&(_, span)| {
            let source =
                Some(self.source(span)).filter(|text| !text.starts_with(['\'', '"', '`']))?;
            let (index, quote) = source.char_indices().find(|(_, c)| CURLY_QUOTES.contains(c))?;
            let start = span.start + index;
            Some(Kind::CurlyQuote(quote).at(Span::new(start, start + quote.len_utf8())))
        })
    }

    fn brackets_balance(&self) -> bool {
        innermost_open_bracket(&self.scanner.tokens).is_none()
    }

    fn source(&self, span: Span) -> &str {
        &self.scanner.lexer.text[span.range()]
    }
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

/// A `:-` at the start of a line that clashes with an earlier one was meant to start a directive.
pub(super) fn joined_directive(scanner: &Scanner<'_>) -> Option<SyntaxError> {
    let text = scanner.lexer.text;
    let mut necks =
        scanner.tokens.iter().enumerate().filter(|(_, (_, at))| &text[at.range()] == ":-");
    let (index, _) = necks.nth(1).filter(|(_, (_, at))| text[..at.start].ends_with('\n'))?;
    let end = scanner.tokens[index - 1].1.end;
    Some(Kind::MissingFullStop.at(Span::new(end, end)))
}

/// Where to read on after a quote that may have hidden the full stop: past the first line that
/// seems to end a clause.
pub(super) fn resumption(text: &str, quote: Span) -> usize {
    let ends_clause = |code: &str| code.trim_end().ends_with('.');
    let mut offset = quote.end;
    for line in text[quote.end..].split_inclusive('\n') {
        offset += line.len();
        if ends_clause(line) || line.split('%').next().is_some_and(ends_clause) {
            break;
        }
    }
    offset
}
