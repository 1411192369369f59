//! The program of a seed.

use fastrand::Rng;

use super::Value::{Atom, Integer};
use super::{Call, Goal, Kind, Predicate, Program, Rule, Term, below, pick, shuffle};

const ATOMS: [&str; 7] = ["a", "b", "c", "d", "e", "f", "g"];
const SPARSE: [i64; 7] = [-1_000_000_007, -2, 0, 63, 64, 70_000, 1 << 40];
const TERM_TESTS: [&str; 8] = ["\\==", "\\==", "\\==", "==", "@<", "@=<", "@>", "@>="];
const NUMBER_TESTS: [&str; 6] = ["<", "=<", ">", ">=", "=\\=", "=:="];
/// The number of the weighted relation.
const WEIGHTED: usize = 0;

struct Generator {
    rng: Rng,
    program: Program,
    /// The variables of the current rule that hold nodes.
    bound: Vec<Term>,
    /// Those that hold costs.
    costs: Vec<Term>,
}

impl Program {
    /// The program that `seed` stands for.
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        // Any four seeds in a row have every kind of node.
        let node = |index: usize| match (seed % 4, index % 2) {
            (0, _) => Integer(index as i64),
            (1, _) | (2, 0) => Atom(ATOMS[index]),
            _ => Integer(SPARSE[index]),
        };
        let nodes = (0..4 + below(&mut rng, 4)).map(node).collect();
        let program = Self { seed, nodes, predicates: Vec::new() };
        let mut it = Generator { rng, program, bound: Vec::new(), costs: Vec::new() };
        it.relation("weight", 2, Kind::Weighted);
        for (stem, keys) in [("edge", 2), ("link", 2), ("mark", 1), ("triple", 3)] {
            it.relation(stem, keys, Kind::Relation);
        }
        // The sizes of the strata. The moded predicate has one to itself.
        let mut strata = pick(&mut it.rng, &[&[1, 1, 1][..], &[2, 1], &[2, 1], &[3]]).to_vec();
        strata.push(0);
        shuffle(&mut it.rng, &mut strata);
        for size in strata {
            if size == 0 { it.moded() } else { it.stratum(size) }
        }
        it.program
    }
}

impl Generator {
    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    fn node(&mut self) -> Term {
        Term::Constant(pick(&mut self.rng, &self.program.nodes))
    }

    fn cost(&mut self) -> Term {
        Term::Constant(Integer(self.rng.i64(0..7)))
    }

    fn declare(&mut self, stem: &str, keys: usize, kind: Kind, stratum: usize) -> usize {
        let number = self.program.predicates.len();
        let name = format!("{stem}{}_{number}", self.program.seed);
        self.program.predicates.push(Predicate { name, keys, kind, stratum, rules: Vec::new() });
        number
    }

    /// Random rows, which may repeat. A graph also gets a cycle.
    fn relation(&mut self, stem: &str, keys: usize, kind: Kind) {
        let mut nodes: Vec<_> = self.program.nodes.iter().copied().map(Term::Constant).collect();
        let count = 2 + below(&mut self.rng, nodes.len());
        let mut rows: Vec<Vec<_>> =
            (0..count).map(|_| (0..keys).map(|_| self.node()).collect()).collect();
        if keys == 2 {
            shuffle(&mut self.rng, &mut nodes);
            let length = 2 + below(&mut self.rng, nodes.len() - 1);
            rows.extend((0..length).map(|at| vec![nodes[at], nodes[(at + 1) % length]]));
            shuffle(&mut self.rng, &mut rows);
        }
        let number = self.declare(stem, keys, kind, 0);
        for mut head in rows {
            head.extend(kind.has_cost().then(|| self.cost()));
            self.program.predicates[number].rules.push(Rule { head, body: Vec::new() });
        }
    }

    /// Tabled predicates that call one another in a ring.
    fn stratum(&mut self, size: usize) {
        let first = self.program.predicates.len();
        for _ in 0..size {
            let keys = pick(&mut self.rng, &[1, 2, 2, 2, 3]);
            self.declare("p", keys, Kind::Tabled, first);
        }
        for own in first..first + size {
            let [base, joined] = [(); 2].map(|()| below(&mut self.rng, first));
            let callees = if self.chance(70) { vec![base] } else { vec![base, joined] };
            let mut rules = vec![self.rule(own, &callees)];
            let mut next = first + (own - first + 1) % size;
            for _ in 0..1 + below(&mut self.rng, 2) {
                let [a, b] = [(); 2].map(|()| below(&mut self.rng, first));
                let shapes: [&[usize]; 6] =
                    [&[next, a], &[next, a], &[a, next], &[own, next], &[a, next, b], &[next]];
                let callees = pick(&mut self.rng, &shapes);
                rules.push(self.rule(own, callees));
                next = first + below(&mut self.rng, size);
            }
            if self.chance(15) {
                let head = (0..self.program.predicates[own].keys).map(|_| self.node()).collect();
                rules.push(Rule { head, body: Vec::new() });
            }
            shuffle(&mut self.rng, &mut rules);
            self.program.predicates[own].rules = rules;
        }
    }

    /// The cheapest or dearest walks: between any two nodes, or from one.
    fn moded(&mut self) {
        let (keys, kind) =
            (pick(&mut self.rng, &[1, 2, 2]), pick(&mut self.rng, &[Kind::Min, Kind::Max]));
        let own = self.declare("best", keys, kind, self.program.predicates.len());
        let [x, y, z, a, b, sum] = [0, 1, 2, 3, 4, 5].map(Term::Variable);
        let call = |predicate, arguments: &[Term]| {
            Goal::Call(Call { predicate, arguments: arguments.to_vec() })
        };
        let base = match keys {
            1 => Rule { head: vec![self.node(), self.cost()], body: Vec::new() },
            _ => Rule { head: vec![x, z, a], body: vec![call(WEIGHTED, &[x, z, a])] },
        };
        let shapes = [[own, WEIGHTED], [WEIGHTED, own], [own, own]];
        let (head, mut body) = match (keys, pick(&mut self.rng, &shapes)) {
            (1, _) => (vec![z, sum], vec![call(own, &[y, a]), call(WEIGHTED, &[y, z, b])]),
            (_, [left, right]) => {
                (vec![x, z, sum], vec![call(left, &[x, y, a]), call(right, &[y, z, b])])
            }
        };
        // A test of a cost would make the result depend on the order of evaluation.
        (self.bound, self.costs) = (vec![y, z], Vec::new());
        body.extend(self.chance(40).then(|| self.filter(own)));
        body.push(Goal::Add(sum, [a, b]));
        let mut rules = vec![base, Rule { head, body }];
        shuffle(&mut self.rng, &mut rules);
        self.program.predicates[own].rules = rules;
    }

    /// Mostly a chain, from the first argument of the head to the last.
    fn rule(&mut self, own: usize, callees: &[usize]) -> Rule {
        (self.bound, self.costs) = (Vec::new(), Vec::new());
        let mut body = Vec::new();
        for &callee in callees {
            body.push(self.join(own, callee));
            body.extend(self.chance(22).then(|| self.filter(own)));
        }
        let keys = self.program.predicates[own].keys;
        let mut head: Vec<_> = (0..keys).map(|_| self.known()).collect();
        if let [first, .., last] = self.bound[..]
            && self.chance(70)
        {
            (head[0], head[keys - 1]) = (first, last);
        }
        Rule { head, body }
    }

    /// A call, or a choice of two that bind the same variables.
    fn join(&mut self, own: usize, predicate: usize) -> Goal {
        let Predicate { keys, kind, .. } = self.program.predicates[predicate];
        let mut arguments = Vec::new();
        for position in 0..keys {
            arguments.push(match self.bound.last().copied() {
                Some(last) if position == 0 && self.chance(80) => last,
                Some(_) if self.chance(12) => self.known(),
                _ if self.chance(5) => self.node(),
                _ => self.variable(|it| &mut it.bound),
            });
        }
        if self.chance(20) {
            shuffle(&mut self.rng, &mut arguments);
        }
        if kind.has_cost() {
            arguments.push(self.variable(|it| &mut it.costs));
        } else if self.chance(15) {
            let (predicates, stratum) =
                (&self.program.predicates, self.program.predicates[own].stratum);
            let fits =
                |it: &Predicate| it.keys == keys && !it.kind.has_cost() && it.stratum <= stratum;
            let fitting: Vec<_> =
                (0..predicates.len()).filter(|&it| fits(&predicates[it])).collect();
            let mut other =
                Call { predicate: pick(&mut self.rng, &fitting), arguments: arguments.clone() };
            shuffle(&mut self.rng, &mut other.arguments);
            return Goal::Or(Box::new([Call { predicate, arguments }, other].map(Goal::Call)));
        }
        Goal::Call(Call { predicate, arguments })
    }

    fn variable(&mut self, list: fn(&mut Self) -> &mut Vec<Term>) -> Term {
        let variable = Term::Variable(self.bound.len() + self.costs.len());
        list(self).push(variable);
        variable
    }

    /// A bound variable, or now and then a constant.
    fn known(&mut self) -> Term {
        match self.bound.is_empty() || self.chance(10) {
            true => self.node(),
            false => pick(&mut self.rng, &self.bound),
        }
    }

    /// A goal that binds nothing.
    fn filter(&mut self, own: usize) -> Goal {
        match below(&mut self.rng, 10) {
            0 => Goal::Or(Box::new([self.filter(own), self.filter(own)])),
            1..5 => self.negation(own),
            _ if !self.costs.is_empty() => {
                let cost = pick(&mut self.rng, &self.costs);
                Goal::Test(cost, pick(&mut self.rng, &NUMBER_TESTS), self.cost())
            }
            _ => {
                let are_numbers = self.program.nodes.iter().all(|it| matches!(it, Integer(_)));
                let tests: &[_] =
                    if are_numbers && self.chance(60) { &NUMBER_TESTS } else { &TERM_TESTS };
                let (left, right) = (self.known(), self.known());
                let right = if left == right { self.node() } else { right };
                Goal::Test(left, pick(&mut self.rng, tests), right)
            }
        }
    }

    /// Of a lower stratum, and more often of its last predicate than of any other.
    fn negation(&mut self, own: usize) -> Goal {
        let lower = self.program.predicates[own].stratum;
        let predicate = if self.chance(40) { lower - 1 } else { below(&mut self.rng, lower) };
        let Predicate { keys, kind, .. } = self.program.predicates[predicate];
        let mut arguments: Vec<_> = (0..keys).map(|_| self.known()).collect();
        if kind == Kind::Tabled && self.chance(40) {
            return Goal::Tnot(Call { predicate, arguments });
        }
        if keys > 1 && self.chance(20) {
            arguments[below(&mut self.rng, keys)] = Term::Anonymous;
        }
        arguments.extend(kind.has_cost().then_some(Term::Anonymous));
        Goal::Not(Call { predicate, arguments })
    }
}
