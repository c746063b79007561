//! Finite permutations of names.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::OnceLock;

use super::{AnyName, Name};
use crate::Ignore;
use crate::kernel::{Env, Image};

/// A bijection on names that keeps sorts and moves finitely many.
///
/// ```
/// use nomina::{Name, Permutation};
///
/// enum Channel {}
/// let [a, b, c] = ["a", "b", "c"].map(Name::<Channel>::new);
/// let cycle = Permutation::swap(a, b).then(&Permutation::swap(a, c));
/// assert_eq!([a, b, c].map(|name| cycle.apply(name)), [b, c, a]);
/// assert_eq!(cycle.inverse().apply(b), a);
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Permutation {
    // Each is the inverse of the other, and neither has a fixed point.
    forward: BTreeMap<AnyName, AnyName>,
    backward: BTreeMap<AnyName, AnyName>,
    /// `forward` again, once it is applied to a term. All the results share it.
    env: Ignore<OnceLock<Env>>,
}

impl Permutation {
    /// The permutation that moves nothing.
    pub fn identity() -> Self {
        Self::default()
    }

    /// The permutation that exchanges `a` and `b`.
    pub fn swap<S>(a: Name<S>, b: Name<S>) -> Self {
        let mut swap = Self::identity();
        swap.set(a.into(), b.into());
        swap.set(b.into(), a.into());
        swap
    }

    /// This permutation, followed by `next`.
    #[must_use]
    pub fn then(mut self, next: &Permutation) -> Self {
        let source = |middle| self.backward.get(&middle).copied().unwrap_or(middle);
        let changed: Vec<_> = next
            .moves()
            .map(|(middle, to)| (source(middle), to))
            .collect();
        for (from, to) in changed {
            self.set(from, to);
        }
        self
    }

    /// The permutation that undoes this one.
    #[must_use]
    pub fn inverse(&self) -> Self {
        Permutation {
            forward: self.backward.clone(),
            backward: self.forward.clone(),
            env: Ignore::default(),
        }
    }

    /// Where `name` goes.
    pub fn apply<S>(&self, name: Name<S>) -> Name<S> {
        Name::assume(self.apply_any(name.into()))
    }

    pub(crate) fn apply_any(&self, name: AnyName) -> AnyName {
        self.forward.get(&name).copied().unwrap_or(name)
    }

    pub(crate) fn moves(&self) -> impl Iterator<Item = (AnyName, AnyName)> + '_ {
        self.forward.iter().map(|(&from, &to)| (from, to))
    }

    pub(crate) fn env(&self) -> &Env {
        let entries = || self.moves().map(|(from, to)| (from, Image::name(to)));
        self.env.get_or_init(|| entries().collect())
    }

    fn set(&mut self, from: AnyName, to: AnyName) {
        self.env = Ignore::default();
        if from == to {
            self.forward.remove(&from);
            self.backward.remove(&to);
        } else {
            self.forward.insert(from, to);
            self.backward.insert(to, from);
        }
    }
}

impl fmt::Debug for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.forward.fmt(f)
    }
}
