//! Prolog text: reading it into trees, and writing terms back.

mod tree;
mod view;

pub use tree::{Node, NodeId, Span, Tree, Variable};
pub use view::{BigBytes, CONS, Shape, TermView, VariableId};
