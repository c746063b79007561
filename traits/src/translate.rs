//! What generic terms need, to be converted and interpreted.

use num_bigint::BigUint;

use crate::domain::Thunk;
use crate::kernel::scope::Scope;
use crate::kernel::sharing::{Key, Regions};
use crate::{Abs, Family, NameSet, Pattern, SupportError, Syntax};

/// Recognizes the abstractions that a traversal which opens every binder has met before.
#[derive(Default)]
pub struct Identities(Regions);

/// Abstractions with the same identity are equal.
#[derive(PartialEq, Eq, Hash)]
pub struct Identity(Key);

impl Identities {
    /// `None` unless `abs` is worth remembering.
    pub fn of<P: Pattern, T: Syntax>(&mut self, abs: &Abs<P, T>) -> Option<Identity> {
        self.0
            .may_recur(&abs.0)
            .then(|| Identity(self.0.key(&abs.0, &Scope::default(), 0)))
    }
}

/// `thunk`, to be the value of a `Name<S>` that only terms of type `T` have as their variable.
pub fn for_sort<S, T, D>(thunk: Thunk<T, D>) -> Thunk<S, D> {
    thunk.for_sort()
}

/// [`Family::new`], for members that are made from those of another family.
pub fn fallible_family<T: Syntax>(
    support: NameSet,
    member: impl Fn(&BigUint) -> Result<T, SupportError> + Send + Sync + 'static,
) -> Family<T> {
    Family::fallible(support, member)
}
