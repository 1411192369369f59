//! A data file for [`Build`](super::Build), and how to read it.

use std::path::Path;

use sprolog_runtime::data::{DataFile, Decimal, Setting};

/// A CSV, TSV or JSON Lines file that holds a relation. Whatever is not stated is found from the file.
///
/// ```no_run
/// let cities = sprolog::Facts::new("city", "cities.csv").header(false).separator(';');
/// sprolog::Build::new("atlas").file("atlas.pl").facts_with(cities).compile()?;
/// # Ok::<(), sprolog::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Facts {
    file: DataFile,
    separator: Option<char>,
}

impl Facts {
    /// A relative path starts at the crate's root.
    pub fn new(name: impl Into<String>, path: impl AsRef<Path>) -> Self {
        Self { file: DataFile::new(name.into(), path.as_ref().to_owned()), separator: None }
    }

    /// Whether the first row names the columns.
    pub fn header(mut self, has_header: bool) -> Self {
        self.file.set(Setting::Header(has_header));
        self
    }

    /// What separates cells: a tab, or an ASCII punctuation mark other than a double quote.
    pub fn separator(self, separator: char) -> Self {
        Self { separator: Some(separator), ..self }
    }

    /// Whether a half is written `0,5` and not `0.5`.
    pub fn decimal_comma(mut self, is_comma: bool) -> Self {
        self.file.set(Setting::Decimal(if is_comma { Decimal::Comma } else { Decimal::Point }));
        self
    }

    pub(super) fn file(&self) -> Result<DataFile, String> {
        let mut file = self.file.clone();
        if let Some(separator) = self.separator {
            let setting = Setting::separator(separator);
            file.set(setting.ok_or_else(|| format!("{separator:?} cannot separate cells"))?);
        }
        Ok(file)
    }
}

/// A setting, as a build script spells it.
pub(super) fn method(_: &DataFile, setting: Setting) -> String {
    match setting {
        Setting::Header(has_header) => format!("`Facts::header({has_header})`"),
        Setting::Separator(separator) => format!("`Facts::separator({:?})`", char::from(separator)),
        Setting::Decimal(decimal) => {
            format!("`Facts::decimal_comma({})`", decimal == Decimal::Comma)
        }
    }
}
