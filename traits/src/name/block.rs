//! Infinite supplies of names.

use std::fmt;
use std::hash::{Hash, Hasher};

use num_bigint::BigUint;

use super::symbol::{Sort, Symbol};
use super::{AnyName, Name};

/// The infinitely many names `x[0]`, `x[1]`, … of sort `S`.
///
/// They differ from every name made by [`Name::new`] or [`Name::fresh`], so a fresh name exists
/// even for a term in which whole blocks are free.
///
/// ```
/// use nomina::{BigUint, Block, NameSet};
///
/// enum Channel {}
/// let x = Block::<Channel>::new("x");
/// let far = BigUint::from(10u8).pow(30);
/// assert_eq!(x.index_of(x.get(far.clone())), Some(far.clone()));
/// assert!(NameSet::from(x).contains(x.get(far)));
/// ```
pub struct Block<S> {
    first: Name<S>,
}

impl<S: 'static> Block<S> {
    /// The block with this spelling: the same one at every call.
    pub fn new(spelling: &str) -> Self {
        Block::of_sort(Sort::of::<S>(), spelling)
    }

    pub(super) fn of_sort(sort: Sort<'_>, spelling: &str) -> Self {
        let symbol = Symbol::intern(sort, spelling, true);
        Block {
            first: Name::assume(AnyName::member(symbol, &BigUint::ZERO)),
        }
    }

    /// The member at `index`.
    ///
    /// An index of 2⁶¹ or more is stored once, for the life of the process.
    pub fn get(self, index: impl Into<BigUint>) -> Name<S> {
        Name::assume(AnyName::member(self.first().symbol(), &index.into()))
    }

    /// The index of `name`, if it is a member.
    pub fn index_of(self, name: Name<S>) -> Option<BigUint> {
        let name = AnyName::from(name);
        std::ptr::eq(name.symbol(), self.first().symbol()).then(|| name.index())?
    }

    /// The member that stands for the block where its sort is not known.
    pub(crate) fn first(self) -> AnyName {
        self.first.into()
    }
}

impl<S> Clone for Block<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for Block<S> {}

impl<S> PartialEq for Block<S> {
    fn eq(&self, other: &Self) -> bool {
        self.first == other.first
    }
}

impl<S> Eq for Block<S> {}

impl<S> Hash for Block<S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        AnyName::from(self.first).spelling().hash(state);
    }
}

impl<S> fmt::Debug for Block<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[..]", AnyName::from(self.first).spelling())
    }
}
