//! Directives. Those that change how the program is read take effect now; any other goal is kept
//! to run when the executable starts.

use sprolog_runtime::syntax::{CONS, Node, Shape, TermView};

use super::declarations::items;
use super::goals::operands;
use super::imports::{Selection, file_path};
use super::{Checked, Kind, Loader, Scope, Startup, StartupKind};
use crate::diagnostic::{Code, Diagnostic};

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

    /// Reports a fault that does not stop the directive.
    pub(super) fn refuse_directive(&mut self, fault: Diagnostic) {
        self.diagnostics.push(fault.coded(Code::InvalidDirective));
    }

    /// Acts on a declaration. Gives `false` for any other goal.
    fn declare(&mut self, goal: Node<'_>, scope: &mut Scope) -> Checked<bool> {
        let in_library = self.modules[scope.module].is_library;
        let argument = |index| goal.argument(index);
        match goal.callable().unwrap_or_default() {
            ("op", 3) => drop(self.define_operators([0, 1, 2].map(argument), scope)?),
            ("dynamic" | "thread_local", 1) => {
                self.declare_kind(argument(0), Kind::Dynamic, scope)?
            }
            ("table", 1) => self.declare_tabled(argument(0), scope)?,
            ("discontiguous" | "multifile", 1) => {
                self.declare_kind(argument(0), Kind::Static, scope)?
            }
            ("mode" | "public" | "encoding" | "volatile" | "license", 1) => {}
            ("style_check", 1) => {
                for style in items(argument(0)) {
                    if let Some((sign @ ("+" | "-"), 1)) = style.callable()
                        && style.argument(0).shape() == Shape::Atom("singleton")
                    {
                        self.mistakes.note_style_check(scope.at(style.span()), sign == "+");
                    }
                }
            }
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
            ("consult" | "ensure_loaded", 1) => {
                self.load_files(argument(0), &Selection::default(), scope)?
            }
            (CONS, 2) => self.load_files(goal, &Selection::default(), scope)?,
            (name @ ("use_module" | "autoload" | "reexport"), arity @ (1 | 2)) => {
                let listed = (arity == 2).then(|| Selection::parse(argument(1), scope));
                let mut selection = listed.transpose()?.unwrap_or_default();
                selection.is_passed_on = name == "reexport";
                self.load_files(argument(0), &selection, scope)?;
            }
            ("set_prolog_flag", 2) => return self.set_flag(argument(0), argument(1), scope),
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub(super) fn startup(
        &self,
        kind: StartupKind,
        goal: Node<'_>,
        scope: &Scope,
    ) -> Checked<Startup> {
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
}
