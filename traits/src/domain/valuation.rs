//! Values for names.

use std::fmt;
use std::marker::PhantomData;

use super::links::Links;
use super::thunk::Cell;
use super::{Domain, Thunk};
use crate::{Name, Syntax};

/// Values in the domain `D` for finitely many names, of any sorts: the theory's `ρ`.
///
/// Other names have the values that the domain's case of variables gives them. Cloning and
/// extending take constant time, and look-up is logarithmic. See [`Domain`] for an example.
pub struct Valuation<D> {
    pub(super) links: Links,
    domain: PhantomData<fn() -> D>,
}

impl<D> Valuation<D> {
    /// The valuation that has no names.
    pub fn new() -> Self {
        Valuation::from_links(Links::default())
    }

    /// The valuation with `value` for `name`, instead of whatever it had. To keep the old one
    /// too, clone it first.
    #[must_use]
    #[inline]
    pub fn with<S>(self, name: Name<S>, value: D::Value) -> Self
    where
        D: Domain<S>,
    {
        self.with_thunk(name, Thunk::new(value))
    }

    /// [`with`](Valuation::with), for a value that may never be needed.
    #[must_use]
    #[inline]
    pub fn with_thunk<S>(self, name: Name<S>, thunk: Thunk<S, D>) -> Self {
        Valuation::from_links(self.links.with(name.into(), thunk.cell))
    }

    /// What the valuation has for `name`.
    pub fn get<S>(&self, name: Name<S>) -> Option<Thunk<S, D>> {
        self.links.get(name.into()).cloned().map(Thunk::from_cell)
    }

    /// What the valuation has for `term`, if that is a variable.
    #[inline]
    pub(super) fn of_variable<S: Syntax>(&self, term: &S) -> Option<&Cell> {
        self.links.get(Syntax::interpreted_var(term)?)
    }

    #[inline]
    pub(super) fn from_links(links: Links) -> Self {
        let domain = PhantomData;
        Valuation { links, domain }
    }
}

impl<D> Default for Valuation<D> {
    fn default() -> Self {
        Valuation::new()
    }
}

impl<D> Clone for Valuation<D> {
    #[inline]
    fn clone(&self) -> Self {
        Valuation::from_links(self.links.clone())
    }
}

impl<D> fmt::Debug for Valuation<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Valuation").finish_non_exhaustive()
    }
}
