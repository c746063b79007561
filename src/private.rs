//! What generated code calls. It is no part of the API.

use crate::domain::{DenoteField, Valuation};
use crate::model::{FoldField, Folder, Form};
use crate::{Comparer, Mapper, Name, Pattern, Syntax, Visitor};

pub mod generic {
    pub use crate::signature::generic::*;
}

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

#[diagnostic::do_not_recommend]
impl<S> VariableField<S> for Name<S> {
    #[inline]
    fn name(&self) -> Name<S> {
        *self
    }

    fn from_name(name: Name<S>) -> Self {
        name
    }
}

/// A field that may hold names.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `Syntax`",
    note = "if `{Self}` is yours and may hold names, put `#[derive(Syntax)]` on it",
    note = "if it holds no names, mark the field `#[nomina(opaque)]`, or wrap it in `Ignore` to leave it out of `==`"
)]
pub trait SyntaxField: Sized {
    fn visit(&self, visitor: &mut impl Visitor);
    fn map(&self, mapper: &mut impl Mapper) -> Self;
    fn compare(&self, other: &Self, comparer: &mut Comparer) -> bool;
}

impl<T: Syntax> SyntaxField for T {
    #[inline(always)]
    fn visit(&self, visitor: &mut impl Visitor) {
        visitor.field(self);
    }

    #[inline(always)]
    fn map(&self, mapper: &mut impl Mapper) -> Self {
        mapper.field(self)
    }

    #[inline(always)]
    fn compare(&self, other: &Self, comparer: &mut Comparer) -> bool {
        comparer.fields(self, other)
    }
}

/// A field that is marked `#[nomina(opaque)]`.
#[diagnostic::on_unimplemented(
    message = "an opaque field must be `Clone`, `Eq` and `Hash`",
    label = "`{Self}` is not",
    note = "to leave the field out of `==`, write `Ignore<{Self}>` instead of `#[nomina(opaque)]`"
)]
pub trait OpaqueField: Sized {
    fn visit(&self, visitor: &mut impl Visitor);
    fn map(&self, mapper: &mut impl Mapper) -> Self;
    fn compare(&self, other: &Self, comparer: &mut Comparer) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: Clone + Eq + std::hash::Hash> OpaqueField for T {
    #[inline]
    fn visit(&self, visitor: &mut impl Visitor) {
        visitor.data(self);
    }

    #[inline]
    fn map(&self, _: &mut impl Mapper) -> Self {
        self.clone()
    }

    #[inline]
    fn compare(&self, other: &Self, _: &mut Comparer) -> bool {
        self == other
    }
}

/// What `check_laws!`, `suite!` and `#[derive(Arbitrary)]` call.
#[cfg(feature = "laws")]
pub mod laws {
    pub use paste::paste;

    pub use crate::laws::generate::Extent;
    pub use crate::laws::generate::derived::*;
    pub use crate::laws::probe::{Absent, Call, Probe};
}

pub fn copied<T: Clone, E>(data: &T) -> Result<T, E> {
    Ok(data.clone())
}

/// Passes the `N`th field of a type on as it is. `User` keeps a bound on it from being checked
/// before anyone uses it.
pub trait KeepField<User, const N: usize> {
    type Output;
    fn keep(&self) -> Self::Output;
}

impl<T: Clone, User, const N: usize> KeepField<User, N> for T {
    type Output = T;

    #[inline]
    fn keep(&self) -> T {
        self.clone()
    }
}

/// [`FoldField`], for the `N`th field of a type.
pub trait FoldNth<M, F: Form, const N: usize> {
    type Output;
    fn fold(&self, folder: &mut impl Folder<M, F>) -> Result<Self::Output, F::Error>;
}

impl<T: FoldField<M, F>, M, F: Form, const N: usize> FoldNth<M, F, N> for T {
    type Output = T::Folded;

    #[inline]
    fn fold(&self, folder: &mut impl Folder<M, F>) -> Result<T::Folded, F::Error> {
        self.fold_with(folder)
    }
}

/// [`DenoteField`], for the `N`th field of a type.
pub trait DenoteNth<'a, D, const N: usize> {
    type Output;
    fn denote(&'a self, valuation: &Valuation<D>) -> Self::Output;
}

impl<'a, T: DenoteField<'a, D>, D, const N: usize> DenoteNth<'a, D, N> for T {
    type Output = T::Meaning;

    #[inline]
    fn denote(&'a self, valuation: &Valuation<D>) -> T::Meaning {
        DenoteField::denote(self, valuation)
    }
}
