//! Changing the operators that a session reads and writes with.

use super::{builtins, expect};
use crate::machine::{Machine, Outcome};
use crate::syntax::{OperatorError, OperatorKind};
use crate::term::{Cell, atom};

builtins! {
    Simple "op" / 3 => op,
}

fn op(m: &mut Machine, [priority, kind, names]: [Cell; 3]) -> Outcome {
    let level = expect::integer(m, priority)?.try_into().ok().filter(|&level: &u16| level <= 1200);
    let level = level.ok_or_else(|| m.domain_error("operator_priority", priority))?;
    let kind = OperatorKind::from_name(&expect::symbol(m, kind)?)
        .ok_or_else(|| m.domain_error("operator_specifier", kind))?;
    let names = m.heap.unpack(names, atom::COLON).map_or(names, |[_module, names]| names);
    let names = if names.is_atom() { vec![names] } else { expect::list(m, names)? };
    for name in names {
        let text = expect::symbol(m, name)?;
        let defined = m.session().syntax.to_mut().operators.define(level, kind, &text);
        defined.map_err(|error| match error {
            OperatorError::Priority => m.domain_error("operator_priority", priority),
            OperatorError::Modify => m.permission_error("modify", "operator", name),
            OperatorError::Create => m.permission_error("create", "operator", name),
        })?;
    }
    Ok(true)
}
