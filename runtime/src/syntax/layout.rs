//! Where the clauses of a faulty text were meant to end, to judge by its lines.

use super::scanner::Token;
use super::tree::Span;

/// How many spaces and tabs start the line that holds `offset`.
pub fn indentation(text: &str, offset: usize) -> usize {
    let line = &text[text[..offset].rfind('\n').map_or(0, |end| end + 1)..];
    line.chars().take_while(|&c| c != '\n' && c.is_whitespace()).count()
}

/// The indexes of the tokens that are inside no bracket. An opening one counts, a closing one does not.
pub(super) fn outermost(tokens: &[(Token, Span)]) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    (0..tokens.len()).filter(move |&index| {
        let is_outside = depth == 0;
        match tokens[index].0 {
            Token::Functor(_) | Token::Punctuation('(' | '[' | '{') => depth += 1,
            Token::Punctuation(')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_outside
    })
}

/// Where each clause among the tokens ends, other than the last, from the right. A clause ends where
/// a term is followed by one that cannot be meant as the next goal of its body.
pub(super) fn clause_breaks(text: &str, tokens: &[(Token, Span)]) -> Vec<usize> {
    let Some((_, first)) = tokens.first() else { return Vec::new() };
    let margin = indentation(text, first.start);
    let (mut breaks, mut has_neck) = (Vec::new(), false);
    for index in outermost(tokens) {
        let (token, span) = tokens[index];
        let is_neck = matches!(&text[span.range()], ":-" | "-->");
        if let Some(&(previous, before)) = tokens[..index].last()
            && previous.ends_operand()
        {
            let is_term = matches!(
                token,
                Token::Leaf(_) | Token::Functor(_) | Token::Punctuation('(' | '[' | '{')
            );
            let is_break = match text[before.end..span.start].contains('\n') {
                true => (is_term || is_neck && has_neck) && indentation(text, span.start) <= margin,
                false => {
                    !has_neck
                        && matches!((previous, token), (Token::Punctuation(')'), Token::Functor(_)))
                }
            };
            if is_break {
                breaks.push(before.end);
                has_neck = false;
            }
        }
        has_neck |= is_neck;
    }
    breaks.reverse();
    breaks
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
