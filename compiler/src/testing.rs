//! Programs for unit tests, loaded from text.

use std::io;
use std::path::{Path, PathBuf};

use crate::load::{self, Host, Loaded};

struct Text<'t>(&'t str);

impl Host for Text<'_> {
    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Ok(self.0.into())
    }

    fn identify(&self, path: &Path) -> Option<PathBuf> {
        (path == Path::new("program.pl")).then(|| path.to_owned())
    }
}

/// Loads text as the file `program.pl`.
pub fn load_text(text: &str) -> Loaded {
    load::load(&["program.pl".into()], &Text(text))
}
