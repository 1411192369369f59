//! Finding a program's files and reading them clause by clause.

use std::ops::Range;
use std::path::{Path, PathBuf};

use sprolog_runtime::data::decode;
use sprolog_runtime::syntax::{Node, Reader, Span, TermView, Tree};

use super::mistakes::{full_stops, syntax};
use super::unsupported::Faulty;
use super::{Checked, Comment, Loader, ModuleId, Scope};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{FileId, Location};

/// How deeply files may load files. Each level uses some of the Rust stack.
const MAX_NESTING: usize = 64;
/// How many bytes are read between reports of progress.
const PROGRESS_STEP: usize = 1 << 20;

/// A file that exists.
pub(super) struct Found {
    path: PathBuf,
    identity: PathBuf,
}

fn unreadable(message: String) -> Diagnostic {
    Diagnostic::error(message).coded(Code::UnreadableFile)
}

impl Loader<'_> {
    /// Gives the module that the file declares, or else the one it was first loaded into.
    pub(super) fn load_once(&mut self, path: &Path, into: ModuleId) -> Checked<ModuleId> {
        let Found { path, identity } = self.find(path)?;
        if let Some(&module) = self.loaded.get(&identity) {
            return Ok(module);
        }
        let file = self.read(&path)?;
        self.loaded.insert(identity.clone(), into);
        self.open.push(identity);
        let module = self.consult_text(Scope::new(file, &path, into));
        self.open.pop();
        Ok(module)
    }

    /// Reads a file as if its text stood in the place of the directive.
    pub(super) fn include(&mut self, path: &Path, outer: &mut Scope) -> Checked {
        let Found { path, identity } = self.find(path)?;
        if self.open.contains(&identity) {
            return Err(Diagnostic::error(format!("`{}` includes itself", path.display())));
        }
        let mut scope = Scope::new(self.read(&path)?, &path, outer.module);
        self.open.push(identity);
        self.read_clauses(&mut scope);
        self.open.pop();
        outer.initializations.append(&mut scope.initializations);
        Ok(())
    }

    /// Gives the module that the text declares, or else the one it was loaded into.
    pub(super) fn consult_text(&mut self, mut scope: Scope) -> ModuleId {
        self.read_clauses(&mut scope);
        self.program.startup.append(&mut scope.initializations);
        scope.module
    }

    pub(super) fn find(&self, path: &Path) -> Checked<Found> {
        let mut with_extension = path.as_os_str().to_owned();
        with_extension.push(".pl");
        let mut candidates = [PathBuf::from(with_extension), path.to_owned()].into_iter();
        let found =
            candidates.find_map(|path| Some(Found { identity: self.host.identify(&path)?, path }));
        found.ok_or_else(|| unreadable(format!("there is no file `{}`", path.display())))
    }

    fn read(&mut self, path: &Path) -> Checked<FileId> {
        let name = path.display().to_string();
        if self.open.len() >= MAX_NESTING {
            return Err(Diagnostic::error(format!(
                "files load files more than {MAX_NESTING} deep"
            ))
            .coded(Code::Limit));
        }
        let is_data = |it: &&str| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(it));
        if ["csv", "tsv", "jsonl", "ndjson", "xlsx"].iter().any(is_data) {
            let help = format!("to make its rows facts, use `--facts NAME={name}`");
            return Err(unreadable(format!("`{name}` is a data file, not Prolog")).with_help(help));
        }
        let bytes = self.host.read(path);
        let decoded =
            decode(bytes.map_err(|error| unreadable(format!("cannot read `{name}`: {error}")))?);
        let file = self.sources.add(name, decoded.text.into());
        self.paths.push(path.to_owned());
        if let Some(doubt) = decoded.doubt {
            let at = Location { file, span: Span::new(doubt.place.start, doubt.place.end) };
            self.diagnostics.push(
                Diagnostic::warning(doubt.message)
                    .coded(Code::Encoding)
                    .at(at)
                    .with_help(doubt.help),
            );
        }
        Ok(file)
    }

    fn note_comments(&mut self, layout: Range<usize>, scope: &Scope) {
        if layout.len() <= "%! ".len()
            || scope.is_skipping()
            || self.modules[scope.module].is_library
        {
            return;
        }
        let text = self.sources.get(scope.file).text.get(layout.clone()).unwrap_or_default();
        for found in super::comments::structured(text) {
            let location =
                scope.at(Span { start: layout.start + found.start, end: layout.start + found.end });
            let text = text[found].to_owned();
            self.program.comments.push(Comment { text, location, module: scope.module });
        }
    }

    /// Reports a term that was meant as the next goal of the rule before it.
    fn is_cut_off(&mut self, rule: Span, term: Node<'_>, is_refused: bool, scope: &Scope) -> bool {
        let text = &self.sources.get(scope.file).text;
        let Some(diagnostic) = full_stops::cut_off(rule, term, is_refused, text, scope) else {
            return false;
        };
        self.mistakes.note_faulty(scope.at(rule.to(term.span())));
        self.diagnostics.push(diagnostic);
        true
    }

    fn read_clauses(&mut self, scope: &mut Scope) {
        let source = self.sources.get(scope.file).clone();
        self.program.files.insert(scope.file, source.name.clone());
        let mut reader = Reader::new(&source.text);
        let (mut tree, mut counted, mut reported) = (Tree::default(), 0, 0);
        let mut own_syntax = self.syntax_of(scope.module);
        // The clause that was read last, if it was a rule.
        let mut rule = None;
        loop {
            let previous_end = reader.offset();
            let syntax = own_syntax.as_ref().unwrap_or(&self.program.syntax);
            let Some(read) = reader.read(syntax, &mut tree) else {
                self.note_comments(previous_end..source.text.len(), scope);
                break;
            };
            let passed = scope.at(Span::new(previous_end, reader.offset()));
            let previous_rule = rule.take();
            let added = match read.map(|term| tree.node(term)) {
                Ok(term) if super::clauses::is_end_of_file(term) && !scope.is_skipping() => break,
                Ok(term) => {
                    let start = term.span().start;
                    let lines = source.text.as_bytes().get(counted..start).unwrap_or_default();
                    scope.line += lines.iter().filter(|&&byte| byte == b'\n').count() as u32;
                    counted += lines.len();
                    self.note_comments(previous_end..start, scope);
                    let mut added = self.add_term(term, scope);
                    match term.callable() {
                        Some((":-" | "?-", 1)) => {
                            own_syntax = self.syntax_of(scope.module);
                            added = added.map_err(|error| error.coded(Code::InvalidDirective));
                        }
                        Some((":", 2)) => own_syntax = self.syntax_of(scope.module),
                        Some((":-" | "-->", 2)) if !scope.is_skipping() => rule = Some(term.span()),
                        _ => {}
                    }
                    if let Some(previous) = previous_rule
                        && self.is_cut_off(previous, term, added.is_err(), scope)
                    {
                        (added, rule) = (Ok(()), Some(previous.to(term.span())));
                    }
                    added.map_err(|error| error.coded(Code::InvalidClause))
                }
                Err(_) if scope.is_skipping() => Ok(()),
                Err(error) => {
                    let clause = Faulty(&source.text, passed.span);
                    match self.unsupported.explains(&error, scope.file, clause, &syntax.operators) {
                        true => Ok(()),
                        false => Err(syntax::diagnostic(&error, &source.text, passed)),
                    }
                }
            };
            if let Err(error) = added {
                self.mistakes.note_faulty(passed);
                self.diagnostics.push(error);
            }
            if reader.offset() >= reported + PROGRESS_STEP {
                reported = reader.offset();
                self.host.progress(&source.name, reported, source.text.len());
            }
        }
        self.finish_conditionals(scope);
    }
}
