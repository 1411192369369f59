//! Searching and changing association lists.

mod tree;

use tree::{Height, Malformed, Node, Path, Side, Trees};

use super::builtins;
use crate::machine::{Machine, Outcome, Raised};
use crate::term::{Cell, ListEnd, atom};

builtins! {
    Simple "get_assoc" / 3 => get,
    Simple "get_assoc" / 5 => replace,
    Simple "put_assoc" / 4 => put,
    Simple "del_assoc" / 4 => delete,
    Simple "del_min_assoc" / 4 => |m, arguments| delete_end(m, Side::Left, arguments),
    Simple "del_max_assoc" / 4 => |m, arguments| delete_end(m, Side::Right, arguments),
    Simple "$balanced_tree" / 2 as "list_to_assoc" / 2 => balanced_tree,
}

/// An entry, and the tree that a change to it made.
type Changed = Result<Option<(Node, Cell)>, Malformed>;

fn get(m: &mut Machine, [key, tree, value]: [Cell; 3]) -> Outcome {
    match Trees::on(&mut m.heap).find(tree, key, |_| ()) {
        Ok(Some(node)) => Ok(m.unify(value, node.value)),
        Err(Malformed(culprit)) if culprit == tree => Err(m.expected("btree", tree)),
        _ => Ok(false),
    }
}

fn put(m: &mut Machine, [key, tree, value, result]: [Cell; 4]) -> Outcome {
    let (mut trees, mut path) = (Trees::on(&mut m.heap), Path::new());
    let changed = trees.find(tree, key, |step| path.push(step)).and_then(|found| {
        let (subtree, height) = match found {
            Some(node) => (trees.build(node.with_value(value)), Height::Same),
            None => (trees.leaf(key, value), Height::Grew),
        };
        trees.graft(&path, subtree, height)
    });
    match changed {
        Ok(changed) => Ok(m.unify(result, changed)),
        Err(Malformed(culprit)) => {
            let grew = m.heap.fresh();
            Err(no_rule(m, "insert", &[culprit, key, value, result, grew]))
        }
    }
}

fn replace(m: &mut Machine, arguments @ [key, tree, old, result, new]: [Cell; 5]) -> Outcome {
    let changed = change(m, tree, key, |trees, node, path| {
        let subtree = trees.build(node.with_value(new));
        trees.graft(path, subtree, Height::Same)
    });
    let changed = changed.map_err(|_| no_rule(m, "get_assoc", &arguments))?;
    Ok(changed.is_some_and(|(node, tree)| m.unify(old, node.value) && m.unify(result, tree)))
}

fn delete(m: &mut Machine, [key, tree, value, result]: [Cell; 4]) -> Outcome {
    let changed = change(m, tree, key, |trees, node, path| trees.remove(node, path));
    let changed = changed.map_err(|Malformed(culprit)| {
        let shrank = m.heap.fresh();
        no_rule(m, "delete", &[culprit, key, value, result, shrank])
    })?;
    Ok(changed.is_some_and(|(node, tree)| m.unify(value, node.value) && m.unify(result, tree)))
}

/// Edits the entry of a key, if there is one.
fn change(
    m: &mut Machine,
    tree: Cell,
    key: Cell,
    edit: impl FnOnce(&mut Trees, Node, &mut Path) -> Result<Cell, Malformed>,
) -> Changed {
    let (mut trees, mut path) = (Trees::on(&mut m.heap), Path::new());
    let Some(node) = trees.find(tree, key, |step| path.push(step))? else { return Ok(None) };
    Ok(Some((node, edit(&mut trees, node, &mut path)?)))
}

fn delete_end(m: &mut Machine, side: Side, [tree, key, value, result]: [Cell; 4]) -> Outcome {
    let (mut trees, mut path) = (Trees::on(&mut m.heap), Path::new());
    let Ok(Some(node)) = trees.end(tree, side, &mut path) else { return Ok(false) };
    let Ok(smaller) = trees.remove(node, &mut path) else { return Ok(false) };
    Ok(m.unify(key, node.key) && m.unify(value, node.value) && m.unify(result, smaller))
}

/// Fails unless it is given a list of pairs whose keys strictly ascend.
fn balanced_tree(m: &mut Machine, [pairs, tree]: [Cell; 2]) -> Outcome {
    let mut entries = Vec::new();
    let end = m.heap.walk_list(pairs, |pair| entries.push(m.heap.unpack(pair, atom::MINUS)));
    if let ListEnd::Variable(_) = end {
        return Err(m.instantiation_error());
    }
    let entries: Option<Vec<[Cell; 2]>> = entries.into_iter().collect();
    let Some(entries) = entries.filter(|_| end == ListEnd::Nil) else { return Ok(false) };
    if !entries.is_sorted_by(|&[a, _], &[b, _]| m.heap.compare(a, b).is_lt()) {
        return Ok(false);
    }
    m.reserve(entries.len() * Node::CELLS)?;
    let balanced = Trees::on(&mut m.heap).balanced(&entries);
    Ok(m.unify(tree, balanced))
}

/// SWI-Prolog's error for a term that is no tree, which shows a goal of its own.
#[cold]
fn no_rule(m: &mut Machine, name: &str, arguments: &[Cell]) -> Raised {
    let (module, goal) = (m.heap.atom("assoc"), m.heap.structure(name, arguments));
    let culprit = m.heap.pair(atom::COLON, module, goal);
    m.existence_error("matching_rule", culprit)
}
