//! Errors and warnings about a program, and how they are shown.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use hashbrown::HashMap;

use crate::source::{Location, Sources};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    Error,
    Warning,
    /// A remark that asks for no change.
    Note,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub location: Option<Location>,
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, message: message.into(), location: None, help: None }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    #[allow(dead_code, reason = "the readers of data files make notes")]
    pub fn note(message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(message) }
    }

    pub fn at(self, location: impl Into<Option<Location>>) -> Self {
        Self { location: location.into(), ..self }
    }

    pub fn with_help(self, help: impl Into<Option<String>>) -> Self {
        Self { help: help.into(), ..self }
    }

    fn render(&self, sources: &Sources, renderer: &Renderer, repeats: usize) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group = Group::with_title(level.primary_title(&self.message));
        if let Some(Location { file, span }) = self.location {
            let source = sources.get(file);
            let number = source.line(span.start);
            let line = source.line_range(number);
            let marked = span.start - line.start..span.end.min(line.end) - line.start;
            let snippet = Snippet::source(&source.text[line]).path(&source.name).line_start(number);
            group = group.element(snippet.annotation(AnnotationKind::Primary.span(marked)));
        }
        let repeated = (repeats > 0).then(|| format!("the same again in {repeats} more places"));
        let help = self.help.iter().map(|help| Level::HELP.message(help));
        let group = group.elements(help).elements(repeated.map(|note| Level::NOTE.message(note)));
        renderer.render(&[group])
    }
}

/// How many times one message is shown. A fault in the program that wrote a fact base can be in
/// every line of it.
const SHOWN_PER_MESSAGE: usize = 20;

#[derive(Default)]
pub struct Diagnostics {
    shown: Vec<Diagnostic>,
    counts: HashMap<(Severity, String), usize>,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let count =
            self.counts.entry((diagnostic.severity, diagnostic.message.clone())).or_default();
        *count += 1;
        if *count <= SHOWN_PER_MESSAGE {
            self.shown.push(diagnostic);
        }
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.counts.iter().filter(|(key, _)| key.0 == severity).map(|(_, count)| count).sum()
    }

    /// All of them in order of place, each followed by an empty line.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let mut shown: Vec<_> = self.shown.iter().collect();
        shown.sort_by_key(|diagnostic| diagnostic.location.map(|at| (at.file, at.span.start)));
        let mut seen = HashMap::<_, usize>::new();
        let mut text = String::new();
        for diagnostic in shown {
            let key = (diagnostic.severity, diagnostic.message.clone());
            let total = self.counts[&key];
            let seen = seen.entry(key).or_default();
            *seen += 1;
            let repeats = if *seen == SHOWN_PER_MESSAGE { total - *seen } else { 0 };
            text += &diagnostic.render(sources, &renderer, repeats);
            let is_remark = diagnostic.severity == Severity::Note && diagnostic.location.is_none();
            text += if is_remark { "\n" } else { "\n\n" };
        }
        text
    }
}
