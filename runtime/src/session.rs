//! What a machine keeps from one query to the next.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::builtins::Clocks;
use crate::program::Program;
use crate::syntax::Syntax;

/// What a host gives the sessions of its queries.
pub struct Environment {
    pub output: Box<dyn Fn() -> Box<dyn Write + Send> + Send + Sync>,
    pub allows_files: bool,
}

pub struct Session {
    /// The program's, until a query changes an operator or a flag.
    pub syntax: Cow<'static, Syntax>,
    pub output: Output,
    pub allows_files: bool,
    pub(crate) clocks: Clocks,
    /// The command line of a program that has a `main`, without its name.
    pub arguments: Vec<String>,
}

impl Session {
    pub(crate) fn new(program: &'static Program, environment: Option<&Environment>) -> Self {
        Self {
            syntax: Cow::Borrowed(program.syntax()),
            output: Output::new(environment.map_or(Box::new(io::stdout()), |it| (it.output)())),
            allows_files: environment.is_some_and(|it| it.allows_files),
            clocks: Clocks::start(),
            arguments: Vec::new(),
        }
    }
}

/// Where a program's text goes.
pub struct Output {
    writer: Box<dyn Write + Send>,
    column: usize,
}

impl Output {
    pub fn new(writer: Box<dyn Write + Send>) -> Self {
        Self { writer, column: 0 }
    }

    pub fn write(&mut self, text: &str) -> io::Result<()> {
        self.column = match text.rsplit_once('\n') {
            Some((_, last_line)) => last_line.chars().count(),
            None => self.column + text.chars().count(),
        };
        self.writer.write_all(text.as_bytes())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }

    /// How many characters the current line has.
    pub fn column(&self) -> usize {
        self.column
    }
}
