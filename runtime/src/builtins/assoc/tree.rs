//! AVL trees on the heap. A change copies the path to the root, and shares the rest.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::term::{Atom, Cell, Heap, Tag, atom, corrupt};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    fn other(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }
}

/// `t(Key, Value, Balance, Left, Right)`.
#[derive(Clone, Copy)]
pub struct Node {
    pub key: Cell,
    pub value: Cell,
    deeper: Option<Side>,
    children: [Cell; 2],
}

impl Node {
    pub const CELLS: usize = 6;

    pub fn with_value(self, value: Cell) -> Self {
        Self { value, ..self }
    }

    fn child(&self, side: Side) -> Cell {
        self.children[side as usize]
    }

    fn with_child(mut self, side: Side, child: Cell) -> Self {
        self.children[side as usize] = child;
        self
    }

    fn leaning(self, deeper: Option<Side>) -> Self {
        Self { deeper, ..self }
    }
}

/// The nodes above a place, each with the side that leads to it. The root comes first.
pub type Path = SmallVec<[(Node, Side); 32]>;

/// A term that stands where a tree should.
pub struct Malformed(pub Cell);

/// What a change did to the height of a subtree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Height {
    Grew,
    Same,
    Shrank,
}

pub struct Trees<'h> {
    heap: &'h mut Heap,
    /// `t`, which is also the empty tree.
    name: Atom,
}

impl<'h> Trees<'h> {
    pub fn on(heap: &'h mut Heap) -> Self {
        // The library names this atom, so every image has it.
        let Some(name) = heap.atom("t").as_atom() else { corrupt() };
        Self { heap, name }
    }

    /// `None` for the empty tree.
    #[inline]
    fn root(&self, tree: Cell) -> Result<Option<Node>, Malformed> {
        let Some([key, value, balance, left, right]) = self.heap.unpack(tree, self.name) else {
            return if tree == self.name.cell() { Ok(None) } else { Err(Malformed(tree)) };
        };
        let deeper = match balance.as_atom() {
            Some(atom::LESS) => Some(Side::Left),
            Some(atom::GREATER) => Some(Side::Right),
            _ => None,
        };
        Ok(Some(Node { key, value, deeper, children: [left, right] }))
    }

    #[inline]
    pub fn build(&mut self, Node { key, value, deeper, children: [left, right] }: Node) -> Cell {
        let balance = match deeper {
            Some(Side::Left) => atom::LESS,
            Some(Side::Right) => atom::GREATER,
            None => atom::MINUS,
        };
        let cells = [self.name.functor(5), key, value, balance.cell(), left, right];
        self.heap.push(Tag::Structure, cells)
    }

    pub fn leaf(&mut self, key: Cell, value: Cell) -> Cell {
        self.build(Node { key, value, deeper: None, children: [self.name.cell(); 2] })
    }

    /// The tree of entries whose keys ascend. It recurses only as deep as the tree is.
    pub fn balanced(&mut self, entries: &[[Cell; 2]]) -> Cell {
        let (lefts, rest) = entries.split_at(entries.len() / 2);
        let Some((&[key, value], rights)) = rest.split_first() else { return self.name.cell() };
        let is_uneven = lefts.len().checked_ilog2() != rights.len().checked_ilog2();
        let children = [self.balanced(lefts), self.balanced(rights)];
        self.build(Node { key, value, deeper: is_uneven.then_some(Side::Left), children })
    }

    /// Goes down to the side that `turn` gives for each node, until it gives none or the tree ends.
    #[inline]
    fn descend(
        &self,
        mut tree: Cell,
        mut turn: impl FnMut(Node) -> Option<Side>,
    ) -> Result<Option<Node>, Malformed> {
        for _ in 0..=self.heap.top() {
            let Some(node) = self.root(tree)? else { return Ok(None) };
            let Some(side) = turn(node) else { return Ok(Some(node)) };
            tree = node.child(side);
        }
        // Only a cycle is this deep.
        Err(Malformed(tree))
    }

    /// The node of a key. `pass` is given the path to it, or to where it would be.
    #[inline]
    pub fn find(
        &self,
        tree: Cell,
        key: Cell,
        mut pass: impl FnMut((Node, Side)),
    ) -> Result<Option<Node>, Malformed> {
        self.descend(tree, |node| {
            let side = match self.heap.compare(key, node.key) {
                Ordering::Less => Side::Left,
                Ordering::Equal => return None,
                Ordering::Greater => Side::Right,
            };
            pass((node, side));
            Some(side)
        })
    }

    /// The outermost node on a side. The way to it is added to `path`.
    pub fn end(&self, tree: Cell, side: Side, path: &mut Path) -> Result<Option<Node>, Malformed> {
        self.descend(tree, |node| {
            (node.child(side) != self.name.cell()).then(|| {
                path.push((node, side));
                side
            })
        })
    }

    /// The tree without the node that `path` leads to.
    pub fn remove(&mut self, node: Node, path: &mut Path) -> Result<Cell, Malformed> {
        // The neighbour in the deeper subtree takes the place of the node's entry.
        let (side, place) = (node.deeper.unwrap_or(Side::Left), path.len());
        let mut orphan = node.child(side);
        if node.child(side.other()) != self.name.cell() {
            path.push((node, side));
            let heir = self.end(orphan, side.other(), path)?.ok_or(Malformed(orphan))?;
            path[place].0 = Node { key: heir.key, value: heir.value, ..node };
            orphan = heir.child(side);
        }
        self.graft(path, orphan, Height::Shrank)
    }

    /// The tree with another subtree at the end of `path`.
    #[inline]
    pub fn graft(
        &mut self,
        path: &Path,
        mut tree: Cell,
        mut height: Height,
    ) -> Result<Cell, Malformed> {
        for &(node, side) in path.iter().rev() {
            let mut node = node.with_child(side, tree);
            if height != Height::Same {
                node = self.tilt(node, if height == Height::Grew { side } else { side.other() })?;
                // Growth ends at a node that becomes level, and shrinking at one that does not.
                if node.deeper.is_none() == (height == Height::Grew) {
                    height = Height::Same;
                }
            }
            tree = self.build(node);
        }
        Ok(tree)
    }

    /// Rebalances a node where one side has gained a level on the other.
    fn tilt(&mut self, node: Node, heavy: Side) -> Result<Node, Malformed> {
        match node.deeper {
            None => Ok(node.leaning(Some(heavy))),
            Some(side) if side != heavy => Ok(node.leaning(None)),
            Some(_) => self.rotate(node, heavy),
        }
    }

    fn rotate(&mut self, node: Node, heavy: Side) -> Result<Node, Malformed> {
        let light = heavy.other();
        let child = self.child(node, heavy)?;
        if child.deeper != Some(light) {
            let was_level = child.deeper.is_none();
            let sunk = node.with_child(heavy, child.child(light));
            let sunk = self.build(sunk.leaning(was_level.then_some(heavy)));
            return Ok(child.with_child(light, sunk).leaning(was_level.then_some(light)));
        }
        let middle = self.child(child, light)?;
        let mut sink = |node: Node, side: Side| {
            let deeper = (middle.deeper == Some(side.other())).then_some(side);
            self.build(node.with_child(side.other(), middle.child(side)).leaning(deeper))
        };
        let (lighter, heavier) = (sink(node, light), sink(child, heavy));
        Ok(middle.with_child(light, lighter).with_child(heavy, heavier).leaning(None))
    }

    /// A child that the node's balance says it has.
    fn child(&self, node: Node, side: Side) -> Result<Node, Malformed> {
        let tree = self.heap.deref(node.child(side));
        self.root(tree)?.ok_or(Malformed(tree))
    }
}
