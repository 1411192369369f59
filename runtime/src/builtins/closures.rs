//! Closures beyond `call/8`: lambda expressions, and `apply/2`.

use super::{Arguments, builtins, expect};
use crate::machine::{Flow, Machine, Outcome, Stop};
use crate::term::{Attributes, Cell, ListEnd, atom, corrupt};

builtins! {
    Control ">>" / 2 => with_parameters,
    Control ">>" / 3 => with_parameters,
    Control ">>" / 4 => with_parameters,
    Control ">>" / 5 => with_parameters,
    Control ">>" / 6 => with_parameters,
    Control ">>" / 7 => with_parameters,
    Control ">>" / 8 => with_parameters,
    Control ">>" / 9 => with_parameters,
    Control "/" / 2 => without_parameters,
    Control "/" / 3 => without_parameters,
    Control "/" / 4 => without_parameters,
    Control "/" / 5 => without_parameters,
    Control "/" / 6 => without_parameters,
    Control "/" / 7 => without_parameters,
    Control "/" / 8 => without_parameters,
    Control "/" / 9 => without_parameters,
    Simple "$lambda_goal" / 3 as "lambda_calls" / 3 => lambda_goal,

    Control "call" / 9 => call,
    Control "call" / 10 => call,
    Control "call" / 11 => call,
    Control "apply" / 2 => apply,
}

/// `Free/Parameters>>Body`, dereferenced.
#[derive(Clone, Copy)]
struct Lambda {
    free: Option<Cell>,
    parameters: Cell,
    body: Cell,
}

impl Lambda {
    /// `Head>>Body`.
    fn with_parameters(m: &Machine, head: Cell, body: Cell) -> Self {
        match m.heap.unpack(head, atom::SLASH) {
            Some([free, parameters]) => Self { free: Some(free), parameters, body },
            None => Self { free: None, parameters: head, body },
        }
    }

    /// `Free/Body`.
    fn without_parameters(free: Cell, body: Cell) -> Self {
        Self { free: Some(free), parameters: Cell::NIL, body }
    }

    fn call(self, m: &mut Machine, arguments: &[Cell]) -> Flow {
        let goal = self.goal(m, arguments)?.ok_or(Stop::Fail)?;
        m.call(goal)
    }

    /// The body of a copy, if its parameters unify with the first arguments. It takes the others.
    fn goal(self, m: &mut Machine, mut arguments: &[Cell]) -> Outcome<Option<Cell>> {
        self.check(m)?;
        let Self { mut parameters, body, .. } = self.copy(m);
        while let Some([parameter, rest]) = m.heap.uncons(parameters) {
            let Some(&argument) = arguments.split_off_first() else {
                let shown = self.to_term(m);
                return Err(m.domain_error("lambda_parameters", shown));
            };
            if !m.unify(parameter, argument) {
                return Ok(None);
            }
            parameters = rest;
        }
        let body = m.deref(body);
        if arguments.is_empty() {
            Ok(Some(body))
        } else {
            m.add_arguments(body, arguments).map(Some)
        }
    }

    fn check(self, m: &mut Machine) -> Outcome<()> {
        if let Some(free) = self.free
            && (m.heap.atom_text(m.heap.name(free)) != Some("{}")
                || m.heap.arguments(free).len() > 1)
        {
            return Err(m.expected("lambda_free", free));
        }
        match m.heap.walk_list(self.parameters, |_| ()) {
            ListEnd::Nil => Ok(()),
            end => Err(expect::not_a_list(m, self.parameters, end)),
        }
    }

    /// Renames every variable but the free ones.
    fn copy(self, m: &mut Machine) -> Self {
        let free = self.free.unwrap_or(Cell::NIL);
        let whole = m.heap.compound(atom::SLASH.cell(), &[free, self.parameters, self.body]);
        let copy = m.heap.rename(whole, Attributes::Drop);
        let Some([renamed, parameters, body]) = m.heap.unpack(copy, atom::SLASH) else { corrupt() };
        m.unify(renamed, free);
        Self { parameters, body, ..self }
    }

    #[cold]
    fn to_term(self, m: &mut Machine) -> Cell {
        let head = match self.free {
            Some(free) => m.heap.pair(atom::SLASH, free, self.parameters),
            None => self.parameters,
        };
        m.heap.structure(">>", &[head, self.body])
    }
}

fn with_parameters<const N: usize>(m: &mut Machine, arguments: [Cell; N]) -> Flow {
    Lambda::with_parameters(m, arguments[0], arguments[1]).call(m, &arguments[2..])
}

fn without_parameters<const N: usize>(m: &mut Machine, arguments: [Cell; N]) -> Flow {
    Lambda::without_parameters(arguments[0], arguments[1]).call(m, &arguments[2..])
}

fn lambda_goal(m: &mut Machine, [term, arguments, goal]: [Cell; 3]) -> Outcome {
    let parts: Arguments = m.heap.arguments(term).iter().map(|&part| m.deref(part)).collect();
    let lambda = match (m.heap.atom_text(m.heap.name(term)), &parts[..]) {
        (Some(">>"), &[head, body]) => Lambda::with_parameters(m, head, body),
        (Some("/"), &[free, body]) => Lambda::without_parameters(free, body),
        _ => return Ok(false),
    };
    let arguments = expect::list(m, arguments)?;
    Ok(lambda.goal(m, &arguments)?.is_some_and(|found| m.unify(goal, found)))
}

fn call<const N: usize>(m: &mut Machine, arguments: [Cell; N]) -> Flow {
    let goal = m.add_arguments(arguments[0], &arguments[1..])?;
    m.call(goal)
}

fn apply(m: &mut Machine, [closure, arguments]: [Cell; 2]) -> Flow {
    let arguments = expect::list(m, arguments)?;
    m.reserve(if arguments.len() < Cell::MAX_ARITY / 2 { arguments.len() } else { usize::MAX })?;
    let goal = if arguments.is_empty() { closure } else { m.add_arguments(closure, &arguments)? };
    m.call(goal)
}
