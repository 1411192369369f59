//! Gives each predicate a name of its own, and each goal the name of the predicate it calls.
//!
//! What a query can see keeps its name. Anything else becomes `'module:name'`: a module's private
//! predicate, or a library predicate that the program has defined for itself. So the machine
//! needs no modules, and the library goes on calling its own `append/3`.

use hashbrown::HashSet;
use sprolog_runtime::grammar::Part;
use sprolog_runtime::syntax::{Node, NodeId, Shape, TermView, VariableId};

use super::goals::{self, is_control};
use super::{
    Alternative, Clause, Indicator, Kind, Loader, MetaArgument, ModuleId, Origin, PredicateId,
};
use crate::diagnostic::Diagnostic;

/// A goal, or a closure that will be called with more arguments.
struct Use {
    node: NodeId,
    /// The same without `Module:`.
    inner: NodeId,
    module: ModuleId,
    indicator: Indicator,
    predicate: Option<PredicateId>,
}

impl Loader<'_> {
    pub(super) fn resolve(&mut self) {
        for (module, indicator, arguments) in std::mem::take(&mut self.meta) {
            if let Some(id) = self.modules.lookup(module, &indicator) {
                self.program[id].meta = arguments;
            }
        }
        let asserted = self.asserted();
        self.name_predicates();
        for id in self.program.predicate_ids() {
            let mut alternatives = std::mem::take(&mut self.program[id].alternatives);
            for alternative in &mut alternatives {
                if let Alternative::Clause(clause) = alternative {
                    goals::rename(&mut clause.tree, clause.head, &self.program[id].indicator.name);
                    self.resolve_goals(clause, &asserted);
                }
            }
            self.program[id].alternatives = alternatives;
        }
        let mut startup = std::mem::take(&mut self.program.startup);
        for startup in &mut startup {
            self.resolve_goals(&mut startup.goal, &asserted);
        }
        self.program.startup = startup;
        self.add_query();
    }

    fn name_predicates(&mut self) {
        for id in self.program.predicate_ids() {
            let predicate = &mut self.program.predicates[id.0];
            let indicator = &mut predicate.indicator;
            if self.modules.lookup(ModuleId::USER, indicator) != Some(id) {
                indicator.name =
                    format!("{}:{}", self.modules[predicate.module].name, indicator.name);
            }
            while self.program.names.contains_key(indicator) {
                indicator.name.insert(0, '$');
            }
            self.program.names.insert(indicator.clone(), id);
        }
    }

    /// The predicates that the program changes or declares at run time. One that has a library
    /// predicate's name becomes the program's own.
    fn asserted(&mut self) -> HashSet<Indicator> {
        let rules =
            self.program.predicates.iter().filter(|predicate| predicate.origin == Origin::User);
        let startup = self.program.startup.iter().map(|startup| &startup.goal);
        let bodies =
            rules.flat_map(|predicate| predicate.clauses()).chain(startup).map(Clause::body);
        let mut asserted: Vec<Indicator> =
            bodies.flat_map(TermView::subterms).filter_map(changed).collect();
        asserted.sort();
        for indicator in &asserted {
            let existing = self.modules.lookup(ModuleId::USER, indicator);
            if existing.is_some_and(|id| self.program[id].origin == Origin::Library) {
                let id = self.modules.define(&mut self.program, ModuleId::USER, indicator.clone());
                self.program[id].kind = Kind::Dynamic;
            }
        }
        asserted.into_iter().collect()
    }

    fn resolve_goals(&mut self, clause: &mut Clause, asserted: &HashSet<Indicator>) {
        for Use { node, inner, module, indicator, predicate } in self.uses(clause) {
            match predicate.map(|id| &self.program[id].indicator.name) {
                Some(name) if *name != indicator.name || node != inner => {
                    goals::rename(&mut clause.tree, inner, name);
                    clause.tree.replace(node, inner);
                }
                None if !asserted.contains(&indicator) => {
                    let warning = self.undefined(module, &indicator).at(clause.location(inner));
                    self.diagnostics.push(warning);
                }
                _ => {}
            }
        }
    }

    /// The goals of a clause, and those in the arguments of its meta-predicates. Inner ones first,
    /// so that renaming a goal never copies an argument that has yet to be renamed.
    fn uses(&self, clause: &Clause) -> Vec<Use> {
        let mut uses = Vec::new();
        let mut pending = vec![(clause.body(), MetaArgument::Closure(0), clause.module)];
        while let Some((node, role, mut module)) = pending.pop() {
            let mut inner = node;
            while let Some([qualifier, rest]) = inner.matches(":")
                && let Shape::Atom(name) = qualifier.shape()
            {
                (module, inner) = (self.modules.find(name).unwrap_or(ModuleId::USER), rest);
            }
            let extra = match (role, inner.matches("^")) {
                (MetaArgument::Data, _) => continue,
                (MetaArgument::Quantified, Some([_, goal])) => {
                    pending.push((goal, role, module));
                    continue;
                }
                (MetaArgument::Quantified, None) => 0,
                (MetaArgument::Closure(extra), _) => extra,
                (MetaArgument::Grammar, _) => {
                    let inside = match Part::of(inner.shape()) {
                        Part::NonTerminal => None,
                        Part::Terminals | Part::Qualified => continue,
                        Part::Braces => Some(MetaArgument::Closure(0)),
                        _ => Some(role),
                    };
                    if let Some(role) = inside {
                        pending.extend(inner.arguments().map(|part| (part, role, module)));
                        continue;
                    }
                    2
                }
            };
            let Some((name, arity)) = inner.callable() else { continue };
            if extra == 0 && (is_control(inner) || matches!((name, arity), ("!", 0) | (":", 2))) {
                if name != ":" {
                    pending.extend(
                        inner.arguments().map(|goal| (goal, MetaArgument::Closure(0), module)),
                    );
                }
                continue;
            }
            let indicator = Indicator::new(name, arity + extra);
            let predicate = self.modules.lookup(module, &indicator);
            let roles = predicate.map_or(&[][..], |id| &self.program[id].meta);
            pending.extend(inner.arguments().zip(roles).map(|(goal, &role)| (goal, role, module)));
            uses.push(Use { node: node.id(), inner: inner.id(), module, indicator, predicate });
        }
        uses.reverse();
        uses
    }

    fn undefined(&self, module: ModuleId, indicator: &Indicator) -> Diagnostic {
        let arities = (0..indicator.arity + 4).map(|arity| Indicator::new(&indicator.name, arity));
        let others: Vec<_> = (arities.filter(|other| self.modules.lookup(module, other).is_some()))
            .map(|other| other.to_string())
            .collect();
        let help = match others.is_empty() {
            true => format!(
                "calling it raises an error; if it may have no clauses, add `:- dynamic {indicator}.`"
            ),
            false => format!("there is {}", others.join(" and ")),
        };
        Diagnostic::warning(format!("{indicator} is not defined")).with_help(help)
    }

    fn add_query(&mut self) {
        let Some(query) = self.program.find("query", 0).map(|id| &self.program[id]) else { return };
        let (Kind::Static, [Alternative::Clause(rule)]) = (query.kind, &query.alternatives[..])
        else {
            return;
        };
        if rule.body().shape() == Shape::Atom("true") {
            return;
        }
        let mut rule = rule.clone();
        let named = (0..)
            .zip(rule.tree.variables())
            .filter(|(_, variable)| !variable.name.starts_with('_'));
        let named: Vec<_> = named.map(|(number, _)| Shape::Variable(VariableId(number))).collect();
        let span = rule.head().span();
        let arguments: Vec<_> =
            named.into_iter().map(|shape| rule.tree.leaf(shape, span)).collect();
        self.program.query = Some(self.program.add_hidden("query", rule, &arguments));
    }
}

/// The predicate that a goal such as `assertz(p(X))` creates.
fn changed(goal: Node<'_>) -> Option<Indicator> {
    let (name, arity) = match goal.shape() {
        Shape::Compound("assert" | "asserta" | "assertz" | "retractall", 1) => {
            let clause = goal.argument(0);
            let head = clause.matches(":-").map_or(clause, |[head, _]| head);
            head.matches(":").map_or(head, |[_, head]| head).callable()?
        }
        Shape::Compound("dynamic", 1) => {
            match goal.argument(0).matches("/")?.map(TermView::shape) {
                [Shape::Atom(name), Shape::Integer(arity)] => (name, arity.try_into().ok()?),
                _ => return None,
            }
        }
        _ => return None,
    };
    Some(Indicator::new(name, arity))
}
