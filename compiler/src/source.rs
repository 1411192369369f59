//! The text of a program's files, kept so that diagnostics can show it.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use sprolog_runtime::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    pub file: FileId,
    pub span: Span,
}

pub struct Source {
    /// As the user gave it.
    pub name: String,
    pub text: Cow<'static, str>,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let ends = self.text.match_indices('\n').map(|(offset, _)| offset + 1);
            std::iter::once(0).chain(ends).collect()
        })
    }

    /// The line that holds an offset, counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= offset)
    }

    /// The bytes of a line, without its end.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let starts = self.line_starts();
        starts[line - 1]..starts.get(line).map_or(self.text.len(), |next| next - 1)
    }
}

#[derive(Default)]
pub struct Sources(Vec<Arc<Source>>);

impl Sources {
    pub fn add(&mut self, name: String, text: Cow<'static, str>) -> FileId {
        self.0.push(Arc::new(Source { name, text, line_starts: OnceLock::new() }));
        FileId(self.0.len() - 1)
    }

    pub fn get(&self, FileId(number): FileId) -> &Arc<Source> {
        &self.0[number]
    }
}

/// A file's text, with `\n` for every kind of line end.
pub struct Decoded {
    pub text: String,
    /// Set where the bytes are not UTF-8 and nothing says what they are: the offset in the text of
    /// the first character that was taken for Windows-1252.
    pub guessed_at: Option<usize>,
}

pub fn decode(bytes: Vec<u8>) -> Decoded {
    // Text starts with ASCII nearly always, which gives UTF-16 away even without a mark.
    let declared = Encoding::for_bom(&bytes).or(match bytes[..] {
        [1..=127, 0, 1..=127, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=127, 0, 1..=127, ..] => Some((UTF_16BE, 0)),
        _ => None,
    });
    let (text, is_guess) = match declared {
        Some((encoding, mark)) => {
            (encoding.decode_without_bom_handling(&bytes[mark..]).0.into(), false)
        }
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, false),
            Err(error) => {
                (WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into(), true)
            }
        },
    };
    let text =
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
    let guessed_at = is_guess.then(|| text.find(|c: char| !c.is_ascii())).flatten();
    Decoded { text, guessed_at }
}
