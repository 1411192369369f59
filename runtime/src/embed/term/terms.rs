//! The arguments of a term. Its own `Clone` and `Drop` are what keep those of a deep term off the stack.

use std::fmt;
use std::ops::{Deref, DerefMut};

use super::Term;

/// The elements of a list or the arguments of a compound term. Use it as a slice of [`Term`].
///
/// ```
/// use sprolog_runtime::{Term, Terms};
///
/// let terms = Terms::from(vec![Term::Integer(1), Term::atom("a")]);
/// assert_eq!(terms[1], Term::atom("a"));
/// assert_eq!(Vec::from(terms).len(), 2);
/// ```
#[derive(Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize), serde(transparent))]
pub struct Terms(Vec<Term>);

impl Term {
    fn children(&self) -> &[Self] {
        match self {
            Self::List(terms) | Self::Compound(_, terms) => terms,
            _ => &[],
        }
    }

    fn children_mut(&mut self) -> Option<&mut Vec<Self>> {
        match self {
            Self::List(terms) | Self::Compound(_, terms) => Some(&mut terms.0),
            _ => None,
        }
    }

    fn clone_without_children(&self) -> Self {
        match self {
            Self::List(_) => Self::List(Terms::default()),
            Self::Compound(name, _) => Self::Compound(name.clone(), Terms::default()),
            leaf => leaf.clone(),
        }
    }
}

impl Clone for Terms {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        let mut pending = vec![(&self[..], &mut copy.0)];
        while let Some((from, to)) = pending.pop() {
            to.extend(from.iter().map(Term::clone_without_children));
            pending.extend(
                from.iter()
                    .zip(to)
                    .filter_map(|(from, to)| Some((from.children(), to.children_mut()?))),
            );
        }
        copy
    }
}

impl Drop for Terms {
    fn drop(&mut self) {
        while let Some(mut term) = self.0.pop() {
            if let Some(children) = term.children_mut() {
                self.0.append(children);
            }
        }
    }
}

impl Deref for Terms {
    type Target = [Term];

    fn deref(&self) -> &[Term] {
        &self.0
    }
}

impl DerefMut for Terms {
    fn deref_mut(&mut self) -> &mut [Term] {
        &mut self.0
    }
}

impl fmt::Debug for Terms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl From<Vec<Term>> for Terms {
    fn from(terms: Vec<Term>) -> Self {
        Self(terms)
    }
}

impl From<Terms> for Vec<Term> {
    fn from(mut terms: Terms) -> Self {
        std::mem::take(&mut terms.0)
    }
}

impl FromIterator<Term> for Terms {
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Self {
        Self(terms.into_iter().collect())
    }
}

impl IntoIterator for Terms {
    type Item = Term;
    type IntoIter = std::vec::IntoIter<Term>;

    fn into_iter(self) -> Self::IntoIter {
        Vec::from(self).into_iter()
    }
}

impl<'t> IntoIterator for &'t Terms {
    type Item = &'t Term;
    type IntoIter = std::slice::Iter<'t, Term>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

/// serde recurses, so a term nested more than 128 deep is refused.
#[cfg(feature = "serde")]
impl serde::Serialize for Terms {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        const MAX_DEPTH: usize = 128;
        fn below<'t>(level: &[&'t [Term]]) -> Option<Vec<&'t [Term]>> {
            let children = level.iter().copied().flatten().map(Term::children);
            Some(children.filter(|children| !children.is_empty()).collect::<Vec<_>>())
                .filter(|level| !level.is_empty())
        }
        match std::iter::successors(Some(vec![&self[..]]), |level| below(level)).nth(MAX_DEPTH) {
            Some(_) => Err(serde::ser::Error::custom("the term is nested too deeply")),
            None => self.0.serialize(serializer),
        }
    }
}
