//! Where a program's text goes.

use std::io::{self, Write};

use super::{Encoding, Position};

pub struct Output {
    sink: Sink,
    pub encoding: Encoding,
    pub position: Position,
    /// Whether each write is sent on at once.
    pub is_eager: bool,
}

enum Sink {
    Writer(Box<dyn Write + Send>),
    Memory(String),
}

impl Output {
    pub fn new(writer: Box<dyn Write + Send>) -> Self {
        Self::of(Sink::Writer(writer), Position::START)
    }

    pub(super) fn in_memory(column: usize) -> Self {
        Self::of(Sink::Memory(String::new()), Position { column, ..Position::START })
    }

    fn of(sink: Sink, position: Position) -> Self {
        Self { sink, encoding: Encoding::Utf8, position, is_eager: false }
    }

    #[inline]
    pub(super) fn write(&mut self, text: &str) -> io::Result<()> {
        match &mut self.sink {
            Sink::Memory(kept) => kept.push_str(text),
            Sink::Writer(writer) => {
                let unencodable = || io::Error::other("Encoding cannot represent character");
                writer.write_all(&self.encoding.encode(text).ok_or_else(unencodable)?)?;
            }
        }
        self.position.advance(text);
        if self.is_eager { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        match &mut self.sink {
            Sink::Writer(writer) => writer.flush(),
            Sink::Memory(_) => Ok(()),
        }
    }

    pub(super) fn is_in_memory(&self) -> bool {
        matches!(self.sink, Sink::Memory(_))
    }

    pub(super) fn bytes_held(&self) -> usize {
        match &self.sink {
            Sink::Writer(_) => 0,
            Sink::Memory(kept) => kept.len(),
        }
    }

    pub(super) fn into_text(self) -> String {
        match self.sink {
            Sink::Writer(_) => String::new(),
            Sink::Memory(kept) => kept,
        }
    }
}
