//! The directives that load files, and bring their exports into a module.

use std::path::PathBuf;

use sprolog_runtime::syntax::{Node, Shape, TermView, Tree};

use super::declarations::indicator;
use super::goals::{callable, elements, operands};
use super::{Alternative, Checked, Indicator, Loader, ModuleId, Scope, unsupported};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Location;

/// Which of a module's exports are imported.
#[derive(Default)]
pub(super) struct Selection<'t> {
    /// Whether the rest is left out, or else just these.
    only_listed: bool,
    predicates: Vec<Indicator>,
    renamed: Vec<Renaming<'t>>,
    /// The names in `op(_, _, Name)`. Nothing stands for any.
    operators: Vec<Option<&'t str>>,
    /// Whether the importer exports them in turn.
    pub is_passed_on: bool,
}

/// `Name/Arity as NewName`.
struct Renaming<'t> {
    original: Indicator,
    name: Node<'t>,
}

impl<'t> Selection<'t> {
    /// From `all`, a list, or `except(List)`.
    pub fn parse(term: Node<'t>, scope: &Scope) -> Checked<Self> {
        if term.shape() == Shape::Atom("all") {
            return Ok(Self::default());
        }
        let (list, only_listed) =
            term.matches("except").map_or((term, true), |[list]| (list, false));
        let mut selection = Self { only_listed, ..Self::default() };
        let expected = || scope.error(list.span(), "expected a list of predicates");
        for item in elements(list).ok_or_else(expected)? {
            if let Some([original, name]) = item.matches("as") {
                selection.renamed.push(Renaming { original: indicator(original, scope)?, name });
            } else if let Some([_, _, name]) = item.matches("op") {
                selection.operators.push(name.callable().map(|(name, _)| name));
            } else {
                selection.predicates.push(indicator(item, scope)?);
            }
        }
        Ok(selection)
    }

    fn predicates_from(&self, exports: &[Indicator]) -> Vec<Indicator> {
        let is_left_out = |export: &Indicator| {
            self.predicates.contains(export) || self.renamed.iter().any(|it| it.original == *export)
        };
        match self.only_listed {
            true => self.predicates.clone(),
            false => exports.iter().filter(|export| !is_left_out(export)).cloned().collect(),
        }
    }

    fn takes_operator(&self, name: &str) -> bool {
        self.only_listed == self.operators.iter().any(|listed| listed.is_none_or(|it| it == name))
    }
}

impl Loader<'_> {
    pub(super) fn load_files(
        &mut self,
        files: Node<'_>,
        selection: &Selection<'_>,
        scope: &Scope,
    ) -> Checked {
        let (into, files) = self.unqualify(files, scope.module);
        for file in elements(files).unwrap_or_else(|| vec![files]) {
            let at = scope.at(file.span());
            let from = match library_name(file) {
                // The library needs no import.
                Some(name) => {
                    self.unsupported.note_library(&name, at);
                    ModuleId::SYSTEM
                }
                None => self.load_once(&file_path(file, scope)?, into).map_err(|it| it.at(at))?,
            };
            if from != ModuleId::SYSTEM {
                self.import(from, into, selection, Some(at));
            }
            for renaming in &selection.renamed {
                self.import_as(from, into, renaming, selection.is_passed_on, scope)?;
            }
        }
        Ok(())
    }

    pub(super) fn import(
        &mut self,
        from: ModuleId,
        into: ModuleId,
        selection: &Selection<'_>,
        at: Option<Location>,
    ) {
        if from == into {
            return;
        }
        for indicator in selection.predicates_from(&self.modules[from].exports) {
            let name = &self.modules[from].name;
            if !self.modules[from].exports.contains(&indicator) {
                let message = format!("the module {name} does not export {indicator}");
                self.diagnostics
                    .push(Diagnostic::warning(message).coded(Code::InvalidDirective).at(at));
            }
            if let Some(other) = self.modules.rival_of(from, into, &indicator) {
                let other = &self.modules[other].name;
                let message = format!("{indicator} comes from both {other} and {name}");
                let help = format!("leave one out with `use_module(File, except([{indicator}]))`");
                self.diagnostics.push(
                    Diagnostic::error(message).coded(Code::InvalidDirective).at(at).with_help(help),
                );
                continue;
            }
            let importer = &mut self.modules[into];
            importer.exports.extend(selection.is_passed_on.then(|| indicator.clone()));
            importer.imports.entry(indicator).or_insert(from);
        }
        for operator in self.modules[from].exported_operators.clone() {
            if selection.takes_operator(&operator.name) {
                let passed_on = selection.is_passed_on.then(|| operator.clone());
                self.modules[into].exported_operators.extend(passed_on);
                self.add_operator(into, operator);
            }
        }
    }

    /// Adds the clause `new(A, ..) :- from:original(A, ..)`.
    fn import_as(
        &mut self,
        from: ModuleId,
        into: ModuleId,
        Renaming { original, name }: &Renaming<'_>,
        is_passed_on: bool,
        scope: &Scope,
    ) -> Checked {
        let (Shape::Atom(text), span) = (name.shape(), name.span()) else {
            return Err(scope.error(name.span(), "expected a new name for the predicate"));
        };
        let renamed = Indicator::new(text, original.arity);
        let id = self.define(into, renamed.clone(), *name, scope)?;
        if !self.program[id].alternatives.is_empty() {
            return Ok(());
        }
        let mut tree = Tree::default();
        let place = tree.leaf(Shape::Nil, span);
        let variables: Vec<_> =
            (1..=original.arity).map(|at| tree.new_variable(&format!("A{at}"))).collect();
        let [head, body] = [text, &original.name].map(|name| {
            let arguments: Vec<_> =
                variables.iter().map(|&it| tree.leaf(Shape::Variable(it), span)).collect();
            callable(&mut tree, name, &arguments, place)
        });
        let clause = super::clauses::clause(tree, head, Some(body), from, scope)?;
        self.program[id].alternatives.push(Alternative::Clause(clause));
        self.modules[into].exports.extend(is_passed_on.then(|| renamed.clone()));
        self.modules[into].aliases.push((renamed, from, original.clone()));
        Ok(())
    }

    /// `exists_source/1`.
    pub(super) fn source_exists(&self, file: Node<'_>, scope: &Scope) -> bool {
        match library_name(file) {
            Some(name) => unsupported::has_library(&name),
            None => file_path(file, scope).is_ok_and(|path| self.find(&path).is_ok()),
        }
    }
}

/// The `dcg/basics` of `library(dcg/basics)`.
fn library_name(specification: Node<'_>) -> Option<String> {
    let [path] = specification.matches("library")?;
    let parts: Option<Vec<_>> = operands(path, "/").into_iter().map(text).collect();
    Some(parts?.join("/").trim_end_matches(".pl").to_owned())
}

/// The path that `name`, `'folder/name.pl'` or `folder/name` stands for.
pub(super) fn file_path(specification: Node<'_>, scope: &Scope) -> Checked<PathBuf> {
    let mut path = scope.folder.clone();
    for part in operands(specification, "/") {
        path.push(
            text(part).ok_or_else(|| scope.error(part.span(), "expected the name of a file"))?,
        );
    }
    Ok(path)
}

fn text(term: Node<'_>) -> Option<&str> {
    match term.shape() {
        Shape::Atom(text) | Shape::String(text) => Some(text),
        _ => None,
    }
}
