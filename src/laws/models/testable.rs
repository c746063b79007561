//! The sorts that a model or a domain is checked on.

use std::fmt::Debug;
use std::hash::Hash;

use quickcheck::Arbitrary;

use crate::laws::engine::Supply;
use crate::laws::theory::{Kind, Listing};
use crate::{Syntax, Variable};

/// A sort whose terms can be generated, shown and compared. Every such type implements it.
#[diagnostic::on_unimplemented(
    message = "the laws need `{Self}` to derive `Syntax`, `Arbitrary`, `Debug`, `PartialEq` and `Hash`"
)]
pub trait Testable: Syntax + Arbitrary + Debug + PartialEq + Hash {}

impl<T: Syntax + Arbitrary + Debug + PartialEq + Hash> Testable for T {}

impl Listing {
    /// [`kind`](Self::kind), with the operators of a `Syntax`.
    pub(super) fn terms<T: Testable>(&mut self) -> usize {
        self.kind::<T>(|| Kind::syntax::<T>().with_terms(&Supply::<T>::arbitrary()))
    }

    /// [`names`](Self::names), for a sort that terms can be substituted for.
    pub(super) fn variables<S: Testable + Variable>(&mut self) -> usize {
        self.terms::<S>();
        let position = self.names::<S>();
        let sort = &mut self.theory.sorts[position];
        sort.add_var::<S>();
        sort.add_insert::<S>();
        position
    }
}
