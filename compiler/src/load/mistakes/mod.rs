//! The mistakes that people make, in words that say how to mend them.
//!
//! One mistake gets one message. So the text of each faulty clause is remembered, and nothing more
//! is said of that clause, or of a predicate that it may have been meant to define.
//!
//! The checks of whole clauses run after loading, when it is known what each goal calls. Ground
//! facts are columns by then, so they cost nothing.

pub(super) mod full_stops;
pub(super) mod heads;
mod occurrences;
mod odd_facts;
mod singletons;
pub(super) mod syntax;
#[cfg(test)]
mod tests;
mod unbound;
mod undefined;

use hashbrown::{HashMap, HashSet};
use sprolog_runtime::syntax::{Node, Span, TermView};

use super::modules::Modules;
use super::resolve::Undefined;
use super::{Clause, Indicator, Origin, Predicate, Program};
use crate::diagnostic::{Code, Diagnostics};
use crate::source::{FileId, Location, Sources};

#[derive(Default)]
pub(super) struct Mistakes {
    /// In order, and apart.
    faulty: HashMap<FileId, Vec<Span>>,
    /// From where in a file `style_check/1` wants singletons reported, or not.
    style_checks: HashMap<FileId, Vec<(usize, bool)>>,
}

/// A loaded program whose goals still bear the names that were written.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    pub program: &'a Program,
    pub modules: &'a Modules,
    pub sources: &'a Sources,
}

impl<'a> Written<'a> {
    fn text(self, file: FileId) -> &'a str {
        &self.sources.get(file).text
    }

    fn callee(self, clause: &Clause, goal: Node<'_>) -> Option<&'a Predicate> {
        let (name, arity) = goal.callable()?;
        Some(&self.program[self.modules.lookup(clause.module, &Indicator::new(name, arity))?])
    }

    /// The user's clauses and directives.
    fn clauses(self) -> impl Iterator<Item = &'a Clause> {
        let own = self.program.predicates.iter().filter(|it| it.origin == Origin::User);
        let directives = self.program.startup.iter().map(|startup| &startup.goal);
        let directives = directives.filter(move |it| !self.modules[it.module].is_library);
        own.flat_map(Predicate::clauses).chain(directives)
    }
}

impl Mistakes {
    pub fn note_faulty(&mut self, Location { file, mut span }: Location) {
        let spans = self.faulty.entry(file).or_default();
        let first = spans.partition_point(|it| it.end < span.start);
        let last = spans.partition_point(|it| it.start <= span.end);
        for touched in &spans[first..last] {
            span = Span::new(span.start.min(touched.start), span.end.max(touched.end));
        }
        spans.splice(first..last, [span]);
    }

    pub fn note_style_check(&mut self, at: Location, wants_singletons: bool) {
        self.style_checks.entry(at.file).or_default().push((at.span.start, wants_singletons));
    }

    fn is_faulty(&self, at: Location) -> bool {
        let spans = self.faulty.get(&at.file).map_or(&[][..], Vec::as_slice);
        let next = spans.get(spans.partition_point(|it| it.end <= at.span.start));
        next.is_some_and(|it| it.start <= at.span.start)
    }

    fn wants_singletons(&self, at: Location) -> bool {
        let checks = self.style_checks.get(&at.file).map_or(&[][..], Vec::as_slice);
        let earlier = &checks[..checks.partition_point(|&(offset, _)| offset < at.span.start)];
        earlier.last().is_none_or(|&(_, wants)| wants)
    }

    /// Warns of clauses that load, but are unlikely to say what their author meant.
    pub fn check(&mut self, written: Written<'_>, diagnostics: &mut Diagnostics) {
        for clause in written.clauses() {
            let at = clause.location(clause.head);
            if self.is_faulty(at) {
                continue;
            }
            if let Some(warning) = full_stops::run_on(clause, written) {
                diagnostics.push(warning);
                self.note_faulty(Location { span: at.span.to(clause.body().span()), ..at });
                continue;
            }
            let reported = match self.wants_singletons(at) {
                true => singletons::warn(clause, written.text(clause.file), diagnostics),
                false => HashSet::new(),
            };
            unbound::warn(clause, written, reported, diagnostics);
        }
        if self.faulty.is_empty() {
            odd_facts::warn(written, diagnostics);
        }
    }

    /// Warns of the calls that no other mistake explains.
    pub fn check_calls(
        &self,
        mut undefined: Vec<Undefined>,
        written: Written<'_>,
        diagnostics: &mut Diagnostics,
    ) {
        // A file that could not be read may have had any predicate.
        if !diagnostics.has(Code::UnreadableFile) {
            self.excuse(&mut undefined, written.sources);
            undefined::warn(&undefined, written, diagnostics);
        }
    }

    /// Leaves out the predicates that faulty text names.
    fn excuse(&self, undefined: &mut Vec<Undefined>, sources: &Sources) {
        let mut missing: HashSet<_> =
            undefined.iter().map(|it| it.indicator.name.to_lowercase()).collect();
        let texts = self.faulty.iter().flat_map(|(&file, spans)| {
            spans.iter().map(move |span| &sources.get(file).text[span.range()])
        });
        for word in texts.flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_')) {
            if missing.is_empty() {
                break;
            }
            missing.remove(&word.to_lowercase());
        }
        undefined.retain(|it| missing.contains(&it.indicator.name.to_lowercase()));
    }
}

/// The name that a variable would be without its capital, if it looks like a word.
fn uncapitalised(variable: &str) -> Option<String> {
    let mut characters = variable.chars();
    let first = characters.next().filter(|first| first.is_uppercase())?;
    Some(match characters.as_str().contains(char::is_lowercase) {
        true => first.to_lowercase().chain(characters).collect(),
        false => variable.to_lowercase(),
    })
}
