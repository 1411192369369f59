//! The model of a program: every rule is applied to every row until nothing is new.

use std::collections::{BTreeMap, BTreeSet};

use super::{Call, Goal, Kind, MOST_COST, Program, Rule, Term, Value};

type Row = Vec<Value>;
type Bindings = BTreeMap<usize, Value>;

/// The rows of each predicate.
pub(super) struct Model(Vec<BTreeSet<Row>>);

impl Model {
    pub fn of(program: &Program) -> Self {
        let mut model = Self(vec![BTreeSet::new(); program.predicates.len()]);
        let numbered: Vec<_> = program.predicates.iter().enumerate().collect();
        for stratum in numbered.chunk_by(|a, b| a.1.stratum == b.1.stratum) {
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                for &(number, predicate) in stratum {
                    for rule in &predicate.rules {
                        for row in model.consequences(rule) {
                            has_grown |= model.0[number].insert(row);
                        }
                    }
                }
            }
            for &(number, predicate) in stratum {
                let mut rows: Vec<_> = std::mem::take(&mut model.0[number]).into_iter().collect();
                if predicate.kind == Kind::Max {
                    rows.reverse();
                }
                if matches!(predicate.kind, Kind::Min | Kind::Max) {
                    rows.dedup_by(|a, b| a[..predicate.keys] == b[..predicate.keys]);
                }
                model.0[number].extend(rows);
            }
        }
        model
    }

    /// The rows that match a call, in order.
    pub fn answers(&self, call: &Call) -> Vec<&Row> {
        let matches = |row: &&Row| unify(&call.arguments, row, &Bindings::new()).is_some();
        self.0[call.predicate].iter().filter(matches).collect()
    }

    fn consequences(&self, rule: &Rule) -> Vec<Row> {
        let mut solutions = vec![Bindings::new()];
        for goal in &rule.body {
            solutions = solutions.iter().flat_map(|known| self.solve(goal, known)).collect();
        }
        let head = |known| rule.head.iter().map(|&term| value(term, known)).collect();
        solutions.iter().map(head).collect()
    }

    fn solve(&self, goal: &Goal, known: &Bindings) -> Vec<Bindings> {
        let matches = |call: &Call| -> Vec<_> {
            let rows = self.0[call.predicate].iter();
            rows.filter_map(|row| unify(&call.arguments, row, known)).collect()
        };
        let only_if = |holds: bool| Vec::from_iter(holds.then(|| known.clone()));
        match goal {
            Goal::Call(call) => matches(call),
            Goal::Not(call) | Goal::Tnot(call) => only_if(matches(call).is_empty()),
            Goal::Test(left, test, right) => {
                let order = value(*left, known).cmp(&value(*right, known));
                only_if(match *test {
                    "==" | "=:=" => order.is_eq(),
                    "\\==" | "=\\=" => order.is_ne(),
                    "@<" | "<" => order.is_lt(),
                    "@=<" | "=<" => order.is_le(),
                    "@>" | ">" => order.is_gt(),
                    "@>=" | ">=" => order.is_ge(),
                    _ => unreachable!("{test} is not a test"),
                })
            }
            Goal::Add(sum, terms) => {
                let [Value::Integer(a), Value::Integer(b)] = terms.map(|it| value(it, known))
                else {
                    unreachable!("costs are integers")
                };
                Vec::from_iter(unify(&[*sum], &[Value::Integer(MOST_COST.min(a + b))], known))
            }
            Goal::Or(goals) => goals.iter().flat_map(|goal| self.solve(goal, known)).collect(),
        }
    }
}

fn unify(terms: &[Term], row: &[Value], known: &Bindings) -> Option<Bindings> {
    let mut known = known.clone();
    let matches = terms.iter().zip(row).all(|(&term, &value)| match term {
        Term::Variable(number) => *known.entry(number).or_insert(value) == value,
        Term::Anonymous => true,
        Term::Constant(constant) => constant == value,
    });
    matches.then_some(known)
}

fn value(term: Term, known: &Bindings) -> Value {
    match term {
        Term::Variable(number) => known[&number],
        Term::Anonymous => unreachable!("only a call has anonymous variables"),
        Term::Constant(constant) => constant,
    }
}
