//! What generated code calls. It is no part of the API.

use crate::{Name, Pattern};

pub fn assert_pattern<P: Pattern>() {}

/// The field of a `#[nomina(var)]` variant. A trait, so that a wrong type gets this message.
#[diagnostic::on_unimplemented(
    message = "the field of a `#[nomina(var)]` variant must be a `Name<{S}>`",
    label = "this is `{Self}`: write `Name<{S}>`"
)]
pub trait VariableField<S>: Sized {
    fn name(&self) -> Name<S>;
    fn from_name(name: Name<S>) -> Self;
}

impl<S> VariableField<S> for Name<S> {
    fn name(&self) -> Name<S> {
        *self
    }

    fn from_name(name: Name<S>) -> Self {
        name
    }
}

pub fn variable_name<S, F: VariableField<S>>(field: &F) -> Name<S> {
    field.name()
}

pub fn variable_field<S, F: VariableField<S>>(name: Name<S>) -> F {
    F::from_name(name)
}

/// What `check_laws!`, `suite!` and `#[derive(Arbitrary)]` call.
#[cfg(feature = "laws")]
pub mod laws {
    pub use paste::paste;

    pub use crate::laws::generate::Extent;
    pub use crate::laws::generate::derived::*;
    pub use crate::laws::probe::{Absent, Listing, Probe};
}
