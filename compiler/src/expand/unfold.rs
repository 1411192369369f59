//! Replaces a call of a library predicate by the body of one of its clauses.

use sprolog_runtime::syntax::{Node, NodeId, Shape, TermView, Tree};

use crate::load::Predicate;

/// The body that stands for a goal, if one of the predicate's `unfold` patterns subsumes it.
pub fn unfold(predicate: &Predicate, tree: &mut Tree, goal: NodeId) -> Option<NodeId> {
    let fits = |pattern: Node<'_>| matching(pattern, tree.node(goal)).is_some();
    let pattern =
        predicate.unfold.iter().map(|pattern| pattern.node()).find(|&pattern| fits(pattern))?;
    let is_variant = |head| matching(pattern, head).is_some() && matching(head, pattern).is_some();
    let clause = predicate.clauses().find(|clause| is_variant(clause.head()))?;
    let mut values = matching(clause.head(), tree.node(goal))?;
    let body = match clause.body().matches(",") {
        Some([cut, rest]) if cut.shape() == Shape::Atom("!") => rest,
        _ => clause.body(),
    };
    Some(tree.import_with(body, &mut values))
}

/// By variable of a pattern, the part of a term that it stands for. The pattern's variables are
/// distinct, and the names of the two at the top are not compared.
fn matching(pattern: Node<'_>, term: Node<'_>) -> Option<Vec<Option<NodeId>>> {
    let mut values = vec![None; pattern.tree().variables().len()];
    let mut pending: Vec<_> = pattern.arguments().zip(term.arguments()).collect();
    while let Some((pattern, term)) = pending.pop() {
        match pattern.shape() {
            Shape::Variable(variable) => values[variable.index()] = Some(term.id()),
            shape if shape == term.shape() => {
                pending.extend(pattern.arguments().zip(term.arguments()))
            }
            _ => return None,
        }
    }
    Some(values)
}
