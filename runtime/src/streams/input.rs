//! Text on its way in. It is decoded as it arrives, so a reader may look ahead as far as it likes.

use std::fs::File;
use std::io::{self, ErrorKind, Read};

use super::{Encoding, Position};

const BLOCK_BYTES: usize = 8 << 10;

/// What reading does once it has given the end of the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EofAction {
    EofCode,
    Error,
    /// Tries again, as a terminal needs.
    Reset,
}

impl EofAction {
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::EofCode, Self::Error, Self::Reset].into_iter().find(|action| action.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::EofCode => "eof_code",
            Self::Error => "error",
            Self::Reset => "reset",
        }
    }
}

pub struct Input {
    source: Box<dyn Read + Send>,
    encoding: Encoding,
    /// What has arrived. That before `start` has been taken.
    text: String,
    start: usize,
    /// Room to read into, which starts with the `undecoded` bytes of an unfinished character.
    block: Vec<u8>,
    undecoded: usize,
    /// Whether the source has said that it has no more.
    is_drained: bool,
    /// Whether the program has been given the end of the file, and may not ask again.
    pub is_past_end: bool,
    /// Whether a byte-order mark is dropped if it comes next.
    pub skips_mark: bool,
    pub eof_action: EofAction,
    pub position: Position,
    pub(super) bytes_held: usize,
}

impl Input {
    pub fn new(source: Box<dyn Read + Send>) -> Self {
        Self {
            source,
            encoding: Encoding::Utf8,
            text: String::new(),
            start: 0,
            block: Vec::new(),
            undecoded: 0,
            is_drained: false,
            is_past_end: false,
            skips_mark: false,
            eof_action: EofAction::EofCode,
            position: Position::START,
            bytes_held: 0,
        }
    }

    pub fn of_file(file: File) -> Self {
        Self { skips_mark: true, ..Self::new(Box::new(file)) }
    }

    pub fn of_text(text: String) -> Self {
        Self { bytes_held: text.len(), text, is_drained: true, ..Self::new(Box::new(io::empty())) }
    }

    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// Also decodes anew what has arrived and has not been taken.
    pub fn set_encoding(&mut self, encoding: Encoding) {
        if let Some(bytes) = self.encoding.encode(self.ahead()) {
            self.block = [&bytes, &self.block[..self.undecoded]].concat();
            (self.text, self.start, self.encoding) = (String::new(), 0, encoding);
            self.decode(self.block.len());
        }
    }

    /// What has arrived and has not been taken.
    #[inline]
    pub fn ahead(&self) -> &str {
        &self.text[self.start..]
    }

    /// Whether no more will arrive.
    pub fn is_drained(&self) -> bool {
        self.is_drained
    }

    /// Takes the first `length` bytes of what is ahead.
    #[inline]
    pub fn take(&mut self, length: usize) -> &str {
        let taken = &self.text[self.start..self.start + length];
        self.position.advance(taken);
        self.start += length;
        taken
    }

    /// Notes that the program has been given the end of the file.
    pub fn pass_end(&mut self) {
        match self.eof_action {
            EofAction::Reset => self.is_drained = false,
            EofAction::Error => self.is_past_end = true,
            EofAction::EofCode => {}
        }
    }

    /// Replaces what is ahead, and gives it. The toplevel shares its input this way.
    #[cfg(feature = "toplevel")]
    pub fn exchange(&mut self, text: String) -> String {
        std::mem::replace(&mut self.text, text).split_off(std::mem::take(&mut self.start))
    }

    /// Reads once. It asks for as much again as is ahead, so that searching anew after each read
    /// takes linear time in all.
    pub fn fill(&mut self) -> io::Result<()> {
        self.text.drain(..std::mem::take(&mut self.start));
        self.block.resize(self.undecoded + self.text.len().max(BLOCK_BYTES), 0);
        let count = match self.source.read(&mut self.block[self.undecoded..]) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            result => result?,
        };
        self.is_drained = count == 0;
        self.decode(self.undecoded + count);
        if !self.text.is_empty() && std::mem::take(&mut self.skips_mark) {
            self.start = self.text.len() - self.text.trim_start_matches('\u{feff}').len();
        }
        Ok(())
    }

    fn decode(&mut self, length: usize) {
        let left = self.encoding.decode(&self.block[..length], &mut self.text);
        self.block.copy_within(length - left..length, 0);
        self.undecoded = match self.is_drained {
            true => Encoding::Latin1.decode(&self.block[..left], &mut self.text),
            false => left,
        };
    }
}
