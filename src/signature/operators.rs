//! Substitution and swapping, with sorts checked.

use super::term::Node;
use super::{Error, Members, Term, Var};
use crate::{Fresh, ParallelSubstitutable, Permutable, Permutation, Substitution};

/// The parallel substitution that puts each term for its variable. Of two entries for one
/// variable, the later counts.
///
/// [`subst_all`](ParallelSubstitutable::subst_all) applies it to a term, an abstraction or anything
/// that holds some, and preserves sorts.
///
/// ```
/// use nomina::ParallelSubstitutable;
/// use nomina::signature::{Signature, substitution};
///
/// let pairs = Signature::builder().sort("a").var("a").op("pair", ["a".into(), "a".into()], "a");
/// let pairs = pairs.build()?;
/// let (x, y) = (pairs.var("a", "x")?, pairs.var("a", "y")?);
/// let exchange = substitution([(x, y.into()), (y, x.into())])?;
/// let pair = pairs.apply("pair", [x.into(), y.into()])?;
/// assert_eq!(pair.subst_all(&exchange).to_string(), "pair(y, x)");
/// # Ok::<(), nomina::signature::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Replacement`], if a term does not have the sort of its variable.
pub fn substitution(entries: impl IntoIterator<Item = (Var, Term)>) -> Result<Substitution, Error> {
    let checked = |(variable, term): (Var, Term)| {
        check_replacement(variable, term.sort()).map(|()| (variable.0, term.0))
    };
    entries.into_iter().map(checked).collect()
}

/// The permutation that exchanges `a` and `b`, for [`permute`](Permutable::permute).
///
/// # Errors
///
/// [`Error::Replacement`], if their sorts differ.
pub fn swap(a: Var, b: Var) -> Result<Permutation, Error> {
    check_replacement(a, b.sort()).map(|()| Permutation::swap(a.0, b.0))
}

pub(super) fn check_replacement(variable: Var, found: &str) -> Result<(), Error> {
    match variable.sort() == found {
        true => Ok(()),
        false => Err(misfit(variable, found.into())),
    }
}

fn misfit(variable: Var, found: String) -> Error {
    Error::Replacement {
        variable: variable.to_string(),
        expected: variable.sort().into(),
        found,
    }
}

impl Term {
    /// The free variables, in the order of their first occurrence. Those that are free as part of
    /// a whole block are in [`free_names`](Fresh::free_names) only.
    pub fn free_vars(&self) -> Vec<Var> {
        self.free_names().of_sort().map(Var).collect()
    }

    /// The term with `value` for each free `variable`, without capture: the theory's `X[Y/y]`.
    ///
    /// # Errors
    ///
    /// [`Error::Replacement`], if `value` does not have the sort of `variable`.
    pub fn subst(&self, variable: Var, value: &Term) -> Result<Term, Error> {
        Ok(self.subst_all(&substitution([(variable, value.clone())])?))
    }

    /// The term with `a` and `b` exchanged everywhere: the theory's `X[a∧b]`.
    ///
    /// # Errors
    ///
    /// [`Error::Replacement`], if their sorts differ.
    pub fn swap_names(&self, a: Var, b: Var) -> Result<Term, Error> {
        Ok(self.permute(&swap(a, b)?))
    }

    /// The term with member `i` of `terms` for each free [`block.member(i)`](Var::member), all at
    /// once and without capture.
    ///
    /// # Errors
    ///
    /// [`Error::Replacement`], if `terms` are not declared to have the sort of `block`, and
    /// [`Error::Support`], if one that is needed now breaks their support.
    ///
    /// # Panics
    ///
    /// When a member of `terms` is needed that does not have their declared sort.
    pub fn subst_block(&self, block: Var, terms: &Members) -> Result<Term, Error> {
        if *terms.shape != block.sort().into() {
            return Err(misfit(block, terms.shape.to_string()));
        }
        let terms = terms.to_family(terms.free_names(), |member| {
            let term = member.as_term().expect("a member has its family's shape");
            Ok(Node::clone(&term.0))
        });
        Ok(crate::subst_block(self, block.supply(), &terms)?)
    }
}
