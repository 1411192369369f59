//! A program as Prolog.

use std::fmt;

use super::{Call, Goal, Kind, MOST_COST, Program, Term, Value};

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for predicate in &self.predicates {
            let (name, keys) = (&predicate.name, predicate.keys);
            match predicate.kind {
                Kind::Relation | Kind::Weighted => {}
                Kind::Tabled => writeln!(f, ":- table {name}/{keys}.")?,
                Kind::Min => writeln!(f, ":- table {name}({}min).", "_, ".repeat(keys))?,
                Kind::Max => writeln!(f, ":- table {name}({}max).", "_, ".repeat(keys))?,
            }
            for rule in &predicate.rules {
                let neck = if rule.body.is_empty() { "" } else { " :- " };
                let body = commas(rule.body.iter().map(|goal| self.goal(goal)));
                writeln!(f, "{name}({}){neck}{body}.", commas(&rule.head))?;
            }
        }
        Ok(())
    }
}

impl Program {
    fn goal(&self, goal: &Goal) -> String {
        match goal {
            Goal::Call(call) => self.call(call),
            Goal::Not(call) => format!("\\+ {}", self.call(call)),
            Goal::Tnot(call) => format!("tnot({})", self.call(call)),
            Goal::Test(left, test, right) => format!("{left} {test} {right}"),
            Goal::Add(sum, [a, b]) => format!("{sum} is min({a} + {b}, {MOST_COST})"),
            Goal::Or(goals) => format!("( {} ; {} )", self.goal(&goals[0]), self.goal(&goals[1])),
        }
    }

    pub(super) fn call(&self, call: &Call) -> String {
        format!("{}({})", self.predicates[call.predicate].name, commas(&call.arguments))
    }
}

pub(super) fn commas(items: impl IntoIterator<Item: ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // The underscore keeps it out of the answer to a query.
            Self::Variable(number) => write!(f, "_V{number}"),
            Self::Anonymous => write!(f, "_"),
            Self::Constant(value) => write!(f, "{value}"),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => write!(f, "{number}"),
            Self::Atom(name) => write!(f, "{name}"),
        }
    }
}
