//! Directives. Those that change how the program is read take effect now; any other goal is kept
//! to run when the executable starts.

use std::path::PathBuf;

use sprolog_runtime::syntax::{
    CONS, DoubleQuotes, Node, OperatorError, OperatorKind, Shape, TermView,
};

use super::goals::{elements, operands};
use super::{Checked, Kind, Loader, Scope, Startup, StartupKind};

impl Loader<'_> {
    pub(super) fn directive(&mut self, directive: Node<'_>, scope: &mut Scope) -> Checked {
        // The goals of a conjunction may share variables, so only declarations are taken out of one.
        let goals = operands(directive, ",");
        let mut declared = 0;
        for &goal in &goals {
            declared += usize::from(self.declare(goal, scope)?);
        }
        if declared < goals.len() {
            let startup = self.startup(StartupKind::Directive, directive, scope)?;
            self.program.startup.push(startup);
        }
        Ok(())
    }

    /// Acts on a declaration. Gives `false` for any other goal.
    fn declare(&mut self, goal: Node<'_>, scope: &mut Scope) -> Checked<bool> {
        let in_library = self.modules[scope.module].is_library;
        let argument = |index| goal.argument(index);
        match goal.callable().unwrap_or_default() {
            ("op", 3) => self.define_operators([0, 1, 2].map(argument), scope)?,
            ("dynamic", 1) => self.declare_kind(argument(0), Kind::Dynamic, scope)?,
            ("table", 1) => self.declare_tabled(argument(0), scope)?,
            ("discontiguous" | "multifile", 1) => {
                self.declare_kind(argument(0), Kind::Static, scope)?
            }
            ("mode" | "public" | "style_check" | "encoding", 1) => {}
            ("meta_predicate", 1) => self.declare_meta(argument(0), scope)?,
            ("module", 2) => self.declare_module(argument(0), argument(1), scope)?,
            ("protected", 1) if in_library => self.declare_protected(argument(0), scope)?,
            ("unfold", 1) if in_library => self.declare_unfold(argument(0), scope)?,
            ("initialization", 1) => self.initialization(argument(0), "after_load", scope)?,
            ("initialization", 2) => match argument(1).shape() {
                Shape::Atom(
                    when
                    @ ("main" | "now" | "after_load" | "program" | "restore" | "restore_state"),
                ) => {
                    self.initialization(argument(0), when, scope)?;
                }
                _ => {
                    return Err(
                        scope.error(argument(1).span(), "expected `main`, `now` or `after_load`")
                    );
                }
            },
            ("include", 1) => {
                let path = file_path(argument(0), scope)?;
                self.include(&path, scope)
                    .map_err(|error| error.at(scope.at(argument(0).span())))?;
            }
            ("consult" | "ensure_loaded", 1) | ("use_module", 1 | 2) => {
                self.load_files(argument(0), scope)?
            }
            (CONS, 2) => self.load_files(goal, scope)?,
            ("set_prolog_flag", 2) if argument(0).shape() == Shape::Atom("double_quotes") => {
                let value =
                    argument(1).callable().and_then(|(name, _)| DoubleQuotes::from_name(name));
                self.program.syntax.double_quotes = value.ok_or_else(|| {
                    scope.error(argument(1).span(), "expected `string`, `codes`, `chars` or `atom`")
                })?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn startup(&self, kind: StartupKind, goal: Node<'_>, scope: &Scope) -> Checked<Startup> {
        let place = format!("{}:{}", self.sources.get(scope.file).name, scope.line);
        let (tree, root) = (goal.tree().clone(), goal.id());
        let goal = super::clauses::clause(tree, root, Some(root), scope.module, scope)?;
        Ok(Startup { kind, goal, place })
    }

    fn initialization(&mut self, goal: Node<'_>, when: &str, scope: &mut Scope) -> Checked {
        let kind = if when == "main" { StartupKind::Main } else { StartupKind::Directive };
        let startup = self.startup(kind, goal, scope)?;
        if when == "now" { &mut self.program.startup } else { &mut scope.initializations }
            .push(startup);
        Ok(())
    }

    fn load_files(&mut self, files: Node<'_>, scope: &Scope) -> Checked {
        for file in elements(files).unwrap_or_else(|| vec![files]) {
            // The library needs no import.
            if file.matches::<1>("library").is_none() {
                self.consult(&file_path(file, scope)?, scope.module, Some(scope.at(file.span())));
            }
        }
        Ok(())
    }

    pub(super) fn define_operators(
        &mut self,
        [priority, kind, names]: [Node<'_>; 3],
        scope: &Scope,
    ) -> Checked {
        let number = match priority.shape() {
            Shape::Integer(number @ 0..=1200) => number as u16,
            _ => return Err(scope.error(priority.span(), OperatorError::Priority.to_string())),
        };
        let Some(kind) = kind.callable().and_then(|(name, _)| OperatorKind::from_name(name)) else {
            return Err(
                scope.error(kind.span(), "expected `xfx`, `xfy`, `yfx`, `fy`, `fx`, `xf` or `yf`")
            );
        };
        for name in elements(names).unwrap_or_else(|| vec![names]) {
            let Shape::Atom(text) = self.unqualify(name, scope.module).1.shape() else {
                return Err(scope.error(name.span(), "an operator's name is an atom"));
            };
            let defined = self.program.syntax.operators.define(number, kind, text);
            defined.map_err(|error| scope.error(name.span(), error.to_string()))?;
        }
        Ok(())
    }
}

/// The path that `name`, `'folder/name.pl'` or `folder/name` stands for.
fn file_path(specification: Node<'_>, scope: &Scope) -> Checked<PathBuf> {
    let mut path = scope.folder.clone();
    for part in operands(specification, "/") {
        match part.shape() {
            Shape::Atom(text) | Shape::String(text) => path.push(text),
            _ => return Err(scope.error(part.span(), "expected the name of a file")),
        }
    }
    Ok(path)
}
