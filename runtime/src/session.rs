//! What a machine keeps from one query to the next.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::builtins::Clocks;
use crate::program::Program;
use crate::streams::Streams;
use crate::syntax::Syntax;

pub type MakeWriter = dyn Fn() -> Box<dyn Write + Send> + Send + Sync;

/// What a host gives the sessions of its queries.
pub struct Environment {
    /// Gives the writer for both `user_output` and `user_error`, in place of the process's own.
    pub output: Option<Box<MakeWriter>>,
    pub allows_files: bool,
}

pub struct Session {
    /// The program's, until a query changes an operator or a flag.
    pub syntax: Cow<'static, Syntax>,
    pub(crate) streams: Streams,
    pub allows_files: bool,
    pub(crate) clocks: Clocks,
    pub(crate) flags: crate::flags::Flags,
    /// The command line of a program that has a `main`, without its name.
    pub arguments: Vec<String>,
}

impl Session {
    pub(crate) fn new(program: &'static Program, environment: Option<&Environment>) -> Self {
        let streams = match environment.and_then(|it| it.output.as_ref()) {
            Some(writer) => Streams::new(Box::new(io::empty()), writer(), writer()),
            None => {
                Streams::new(Box::new(io::empty()), Box::new(io::stdout()), Box::new(io::stderr()))
            }
        };
        Self {
            syntax: Cow::Borrowed(program.syntax()),
            streams,
            allows_files: environment.is_some_and(|it| it.allows_files),
            clocks: Clocks::start(),
            flags: Default::default(),
            arguments: Vec::new(),
        }
    }
}
