//! The operators, on a term of any kind. One that the kind lacks ends the law as not applying.

use std::fmt::{self, Debug};

use super::kind::Sorted;
use super::{Erased, Kind, Map, Theory, Var};
use crate::laws::engine::{Stop, Verdict};
use crate::{NameSet, Permutation, Substitution};

#[derive(Clone)]
pub(crate) struct Term<'t> {
    pub(super) theory: &'t Theory,
    pub(super) kind: &'t Kind,
    pub(crate) value: Erased,
}

/// Asserts that the two sides of a law are equal, as far as that can be told.
pub(crate) fn same(left: &Term<'_>, right: &Term<'_>) -> Verdict {
    match left.equals(right) {
        Some(false) => Err(Stop::sides(left, right)),
        _ => Ok(()),
    }
}

impl<'t> Term<'t> {
    /// Another value of the same kind.
    pub(crate) fn with(&self, value: Erased) -> Self {
        Term { value, ..*self }
    }

    /// What the term shrinks to in one step.
    pub(crate) fn smaller(&self) -> impl Iterator<Item = Self> {
        let values = (self.kind.terms.iter()).flat_map(|terms| terms.shrink(&self.value));
        values.map(|value| self.with(value))
    }

    fn needs<F>(&self, operator: Option<F>, name: impl fmt::Display) -> Verdict<F> {
        operator.ok_or_else(|| Stop::Lacks(format!("`{}` is not `{name}`", self.kind.label)))
    }

    fn sorted<F>(&self, x: Var, pick: impl FnOnce(&'t Sorted) -> Option<F>) -> Option<F> {
        self.kind.by_sort.get(&x.sort).and_then(pick)
    }

    /// `None` where families agree on all the members that were sampled.
    pub(crate) fn equals(&self, other: &Term<'_>) -> Option<bool> {
        let (a, b) = (&self.value, &other.value);
        let is_equal = (self.kind.equal)(a, b);
        let is_open = !is_equal && self.kind.may_be_equal.is_some_and(|agree| agree(a, b));
        (!is_open).then_some(is_equal)
    }

    /// Asserts that sampled members of the families in this term keep to their declared support.
    pub(crate) fn keeps_support(&self) -> Verdict {
        Ok((self.kind.sample)(&self.value)?)
    }

    pub(crate) fn hash(&self) -> Verdict<u64> {
        Ok(self.needs(self.kind.hash, "Hash")?(&self.value))
    }

    pub(crate) fn permute(&self, permutation: &Permutation) -> Verdict<Self> {
        let permute = self.needs(self.kind.permute, "Permutable")?;
        Ok(self.with(permute(&self.value, permutation)))
    }

    pub(crate) fn swap(&self, a: Var, b: Var) -> Verdict<Self> {
        match self.sorted(a, |sorted| sorted.swap) {
            Some(swap) => Ok(self.with(swap(&self.value, a.name, b.name))),
            None => self.permute(&self.theory.swap(a, b)),
        }
    }

    pub(crate) fn free_names(&self) -> Verdict<NameSet> {
        Ok(self.needs(self.kind.free_names, "Fresh")?(&self.value))
    }

    /// The theory's `x # X`.
    pub(crate) fn avoids(&self, x: Var) -> Verdict<bool> {
        Ok(!match self.sorted(x, |sorted| sorted.has_free) {
            Some(has_free) => has_free(&self.value, x.name),
            None => self.free_names()?.contains(x.name),
        })
    }

    pub(crate) fn subst(&self, y: Var, value: &Term<'_>) -> Verdict<Self> {
        let sort = &self.theory.sorts[y.sort];
        match (self.sorted(y, |sorted| sorted.subst), sort.insert) {
            (None, Some(insert)) if self.kind.may_be_equal.is_some() => {
                let mut single = Substitution::new();
                insert(&mut single, y.name, &value.value);
                self.apply(&single)
            }
            (subst, _) => {
                let subst = self.needs(subst, format_args!("Substitutable<{}>", sort.label))?;
                Ok(self.with(subst(&self.value, y.name, &value.value)))
            }
        }
    }

    fn apply(&self, substitution: &Substitution) -> Verdict<Self> {
        let subst_all = self.needs(self.kind.subst_all, "ParallelSubstitutable")?;
        Ok(self.with(subst_all(&self.value, substitution)))
    }

    pub(crate) fn subst_all(&self, map: &Map) -> Verdict<Self> {
        self.needs(self.kind.subst_all, "ParallelSubstitutable")?;
        self.apply(&map.to_substitution(self.theory)?)
    }

    pub(crate) fn rename(&self, from: Var, to: Var) -> Verdict<Self> {
        if let Some(rename) = self.sorted(from, |sorted| sorted.rename) {
            return Ok(self.with(rename(&self.value, from.name, to.name)));
        }
        let mut single = Substitution::new();
        (self.theory.sorts[from.sort].insert_name)(&mut single, from.name, to.name);
        self.apply(&single)
    }

    /// The theory's `Abs x X`.
    pub(crate) fn under(&self, x: Var) -> Verdict<Self> {
        let sort = &self.theory.sorts[x.sort].label;
        let abs = self.sorted(x, |sorted| sorted.abs.as_ref());
        let abs = self.needs(abs, format_args!("laws::Binder<{sort}>"))?;
        Ok(Term {
            theory: self.theory,
            kind: abs.kind.as_deref().unwrap_or(self.kind),
            value: (abs.bind)(x.name, &self.value),
        })
    }
}

impl Debug for Term<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}
