//! Reads a text one clause at a time.

use lalrpop_util::ParseError;

use super::diagnosis::{Rejected, joined_directive, resumption, runaway_quote};
use super::error::{SyntaxError, SyntaxErrorKind};
use super::grammar::ClauseParser;
use super::lexer::Lexeme;
use super::resolver::{Resolver, Stacks};
use super::scanner::{Ending, Scanner};
use super::settings::Syntax;
use super::tree::{NodeId, Span, Tree};

/// Reads a text that holds exactly one term. The final full stop is optional.
pub fn read_term(text: &str, syntax: &Syntax, tree: &mut Tree) -> Result<NodeId, SyntaxError> {
    let mut reader = Reader { scanner: Scanner::new(text), stacks: Stacks::default() };
    tree.clear();
    let ending = reader.scanner.scan(syntax, tree)?;
    let term = reader.parse(ending, syntax, tree)?;
    let lexer = &mut reader.scanner.lexer;
    match lexer.next(false)? {
        Lexeme::EndOfText => Ok(term),
        _ => Err(SyntaxErrorKind::TrailingText.at(lexer.span())),
    }
}

/// The clauses of a source text.
#[derive(Debug)]
pub struct Reader<'t> {
    scanner: Scanner<'t>,
    stacks: Stacks,
}

impl<'t> Reader<'t> {
    /// Starts after the byte-order mark and the `#!` line, if there are any.
    pub fn new(text: &'t str) -> Self {
        let mut scanner = Scanner::new(text);
        scanner.lexer.eat('\u{feff}');
        if scanner.lexer.rest().starts_with("#!") {
            scanner.lexer.skip_while(|c| c != '\n');
        }
        Self { scanner, stacks: Stacks::default() }
    }

    /// How many bytes have been read.
    pub fn offset(&self) -> usize {
        self.scanner.lexer.offset
    }

    /// Replaces the content of `tree` with the next clause. After an error, the next call reads the
    /// clause that follows the faulty one.
    pub fn read(
        &mut self,
        syntax: &Syntax,
        tree: &mut Tree,
    ) -> Option<Result<NodeId, SyntaxError>> {
        tree.clear();
        let clause = match self.scanner.scan(syntax, tree) {
            Ok(Ending::FullStop) => self.parse(Ending::FullStop, syntax, tree),
            Ok(Ending::EndOfText) => {
                let end = self.scanner.tokens.last()?.1.end;
                let unfinished = SyntaxErrorKind::EndOfFile.at(Span::new(end, end));
                self.parse(Ending::EndOfText, syntax, tree).and(Err(unfinished))
            }
            Err(error) => Err(runaway_quote(&self.scanner, error.span.start).unwrap_or(error)),
        };
        if let Err(error) = &clause {
            self.recover(error);
        }
        Some(clause)
    }

    /// Steps back over any clauses that the faulty one took in.
    fn recover(&mut self, error: &SyntaxError) {
        if let SyntaxErrorKind::UnclosedQuote(_) | SyntaxErrorKind::CurlyQuote(_) = error.kind {
            let lexer = &mut self.scanner.lexer;
            lexer.offset = resumption(&lexer.text[..lexer.offset], error.span);
        }
    }

    fn parse(
        &mut self,
        ending: Ending,
        syntax: &Syntax,
        tree: &mut Tree,
    ) -> Result<NodeId, SyntaxError> {
        let scanner = &self.scanner;
        let mut resolver = Resolver::new(tree, &syntax.operators, &mut self.stacks);
        if let Some(fact) = resolver.flat_fact(&scanner.tokens) {
            return Ok(fact);
        }
        let tokens = scanner.tokens.iter().map(|&(token, span)| Ok((span.start, token, span.end)));
        let offset = match ClauseParser::new().parse(&mut resolver, tokens) {
            Ok(term) => return Ok(term),
            Err(ParseError::User { error }) => {
                return Err(joined_directive(scanner).unwrap_or(error));
            }
            Err(ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token }) => {
                token.0
            }
            Err(ParseError::UnrecognizedEof { .. } | ParseError::InvalidToken { .. }) => {
                scanner.lexer.start
            }
        };
        Err(runaway_quote(scanner, offset)
            .unwrap_or_else(|| Rejected { scanner, tree, ending }.diagnose(offset)))
    }
}
