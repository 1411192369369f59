//! The goals that a program runs by itself: its directives, and perhaps a `main`.

use super::{Exit, Status, Toplevel};
use crate::machine::Machine;
use crate::message;
use crate::syntax::TermView;
use crate::term::Cell;

#[derive(Default)]
pub(super) struct Startup {
    pub directives: Vec<Directive>,
    /// From the last `initialization(Goal, main)`.
    pub main: Option<Directive>,
}

pub(super) struct Directive {
    goal: Cell,
    /// Such as `family.pl:12`.
    place: String,
}

impl Startup {
    pub fn load(machine: &mut Machine) -> Self {
        let (image, heap) = (machine.program.image, &mut machine.heap);
        let entries = heap.load(image.section(image.header().startup));
        let mut startup = Self::default();
        heap.walk_list(entries, |entry| {
            let directive = |kind| {
                let [goal, place] = heap.term(entry).matches(kind)?;
                Some(Directive { goal: goal.cell(), place: heap.text(place.cell())?.into() })
            };
            startup.directives.extend(directive("directive"));
            startup.main = directive("main").or(startup.main.take());
        });
        startup
    }
}

impl Toplevel {
    /// A directive that goes wrong gives a warning, and the rest still run.
    pub(super) fn run_directives(&mut self, directives: &[Directive]) -> Result<(), Exit> {
        directives.iter().try_for_each(|directive| self.obey(directive, "warning").map(drop))
    }

    pub(super) fn run_main(&mut self, main: &Directive) -> Result<Status, Exit> {
        self.obey(main, "error")
    }

    fn obey(&mut self, directive: &Directive, severity: &str) -> Result<Status, Exit> {
        let heading = format!("{severity}: {}", directive.place);
        let status = self.run_once(directive.goal, &heading)?;
        if status == Status::Failure {
            let (session, heap) = self.machine.session_and_heap();
            let goal = message::excerpt(heap.term(directive.goal), &session.syntax.operators);
            self.report(&format!("{heading}: Goal failed: {goal}"));
        }
        Ok(status)
    }
}
