//! The term for a cell.

use super::grid::{Cell, Grid, Syntax};
use super::numbers::{self, Number};
use super::{Decimal, Remark, Type, json, quoted};
use crate::syntax::{self, CONS, NodeId, Shape, Span, TermView, Tree, read_term};

/// How the cells of a column are read.
pub struct Reading {
    pub kind: Type,
    pub decimal: Decimal,
    pub is_inferred: bool,
}

impl Reading {
    #[inline]
    pub fn value(
        &self,
        grid: &Grid<'_>,
        cell: Cell,
        column: usize,
        tree: &mut Tree,
    ) -> Result<NodeId, Remark> {
        if grid.is_empty(cell) {
            return Ok(leaf(
                tree,
                if self.kind == Type::String { Shape::String("") } else { Shape::Atom("") },
            ));
        }
        let text = grid.content(cell);
        let value = match (self.kind, grid.syntax) {
            (Type::List, Syntax::Json) if !grid.raw(cell).starts_with('[') => None,
            (Type::Any | Type::List, Syntax::Json) => {
                Some(json::term(grid.text, grid.raw(cell), tree, 0)?)
            }
            (Type::Any | Type::Atom, _) => Some(leaf(tree, Shape::Atom(&text))),
            (Type::String, _) => Some(leaf(tree, Shape::String(&text))),
            (Type::Integer | Type::Float | Type::Number, _) => {
                self.number(&text).map(|it| number(tree, it))
            }
            (Type::Boolean, _) => boolean(&text).map(|name| leaf(tree, Shape::Atom(name))),
            (Type::List, _) => list(&text, tree),
        };
        value.ok_or_else(|| {
            let (label, kind) = (grid.label(column), self.kind.name());
            let message = format!("{label} is declared {kind}, but has {}", quoted(&text));
            Remark::new(cell.place(), message)
                .with_help("mend or empty the cell, or change the `%!` line")
        })
    }

    #[inline]
    fn number(&self, text: &str) -> Option<Number> {
        /// Up to here, a float that has no fraction is the integer that was written.
        const EXACT: f64 = (1_u64 << 53) as f64;
        let written = numbers::plain_integer(text).map(Number::Integer);
        let written = written.or_else(|| {
            Some(numbers::parse(&numbers::without_currency(text), self.decimal)?.value)
        });
        match (self.kind, written?) {
            (Type::Integer, Number::Float(value)) => (value.fract() == 0.0 && value.abs() < EXACT)
                .then_some(Number::Integer(value as i64)),
            (Type::Float, value) if self.is_inferred => {
                Some(value.exact_float().map_or(value, Number::Float))
            }
            (Type::Float, Number::Integer(value)) => Some(Number::Float(value as f64)),
            (Type::Float, Number::Big(value)) => {
                Some(value.to_f64().value()).filter(|it| it.is_finite()).map(Number::Float)
            }
            (_, value) => Some(value),
        }
    }
}

#[inline]
pub fn leaf(tree: &mut Tree, shape: Shape<'_>) -> NodeId {
    tree.leaf(shape, Span::default())
}

#[inline]
pub fn number(tree: &mut Tree, number: Number) -> NodeId {
    match number {
        Number::Integer(value) => leaf(tree, Shape::Integer(value)),
        Number::Big(value) => tree.integer(&value, Span::default()),
        Number::Float(value) => leaf(tree, Shape::Float(value)),
    }
}

fn boolean(text: &str) -> Option<&'static str> {
    match &*text.trim().to_ascii_lowercase() {
        "true" | "yes" | "1" => Some("true"),
        "false" | "no" | "0" => Some("false"),
        _ => None,
    }
}

/// A ground list in Prolog's syntax, as `--format csv` writes one.
fn list(text: &str, tree: &mut Tree) -> Option<NodeId> {
    thread_local!(static SYNTAX: syntax::Syntax = syntax::Syntax::default());
    let mut own = Tree::default();
    let root = SYNTAX.with(|syntax| read_term(text, syntax, &mut own)).ok()?;
    let is_list = matches!(own.node(root).shape(), Shape::Nil | Shape::Compound(CONS, 2));
    (is_list && own.variables().is_empty()).then(|| tree.import(own.node(root)))
}
