//! Finding out which traits a type has, where a macro names it.
//!
//! Each question is an inherent method of [`Probe`] that exists only if the bounds hold. Where it
//! does not, the call reaches the method of the same name in [`Absent`], which does nothing.

use std::any::TypeId;
use std::fmt::Debug;
use std::hash::Hash;
use std::marker::PhantomData;
use std::rc::Rc;

use quickcheck::Arbitrary;

use super::catalog::{Infinite, Patterns, Scopes};
use super::engine::{Law, Supply};
use super::generate::derived::arbitrary;
use super::theory::{Abstraction, Kind, Listing, Sort, Theory, erase, named, typed};
use super::{Binder, Generate, Suite, catalog};
use crate::{
    Abs, Argument, BigUint, Family, Fresh, Name, ParallelSubstitutable, Pattern, Permutable,
    Substitutable, Syntax, Variable,
};

/// A type of terms in a macro call. A trait, so that a wrong type gets this message.
#[diagnostic::on_unimplemented(
    message = "the laws need `{Self}` to be `Arbitrary`, `Debug` and `PartialEq`",
    note = "derive them: the first is `nomina::laws::Arbitrary`",
    note = "a sort that has names and no terms goes after the types, as in `; names: {Self}`"
)]
pub trait Listed: Arbitrary + Debug + PartialEq {}

#[diagnostic::do_not_recommend]
impl<T: Arbitrary + Debug + PartialEq> Listed for T {}

/// Laws beside those that every suite has.
type Extra = Box<dyn FnOnce(&Rc<Theory>) -> Vec<Law>>;

/// The types of a macro call, as they become known.
#[derive(Default)]
pub struct Call {
    listing: Listing,
    extras: Vec<Extra>,
}

impl Call {
    pub fn terms<T: Listed>(&mut self) {
        let kind = || Kind::new::<T>().with_terms(&Supply::<T>::arbitrary());
        self.listing.kind::<T>(kind);
    }

    /// Call it after [`terms`](Self::terms).
    pub fn names<S: 'static>(&mut self) {
        self.sort::<S>();
    }

    /// Makes `S` a sort unless there is one already.
    pub fn names_by_default<S: 'static>(&mut self) {
        if self.listing.theory.sorts.is_empty() {
            self.names::<S>();
        }
    }

    pub fn pattern<P: Pattern + Generate + Debug, T: Syntax + Generate + Debug>(&mut self) {
        self.generated::<Abs<P, T>>();
        self.extras.push(Box::new(Patterns::<P, T>::laws));
    }

    pub fn scopes<T: Syntax + Generate + Debug, S: 'static>(&mut self) {
        self.extra::<S>(|theory, _| Scopes::<Name<S>, T>::laws(theory));
    }

    pub fn family<T: Syntax + Generate + Debug>(&mut self) {
        self.generated::<Family<T>>();
    }

    pub fn members<T: Syntax + Generate + Debug, S: 'static>(&mut self) {
        self.extra::<S>(Infinite::<T, S>::families);
    }

    /// Call it after every question about families.
    pub fn end_families(&mut self) {
        self.extras.push(Box::new(|_| catalog::unmet()));
    }

    pub fn suite(self) -> Suite {
        let theory = Rc::new(self.listing.theory);
        let extras = self.extras.into_iter().flat_map(|laws| laws(&theory));
        Suite::new(catalog::core(&theory).into_iter().chain(extras))
    }

    /// Adds a kind of the library's own, for the laws of the operators.
    fn generated<T: Syntax + Generate + Debug + PartialEq + Hash>(&mut self) {
        let terms = Supply::new(arbitrary::<T>).shrinking(T::smaller);
        self.listing
            .kind::<T>(|| Kind::syntax::<T>().with_terms(&terms));
    }

    fn sort<S: 'static>(&mut self) -> &mut Sort {
        let position = self.listing.names::<S>();
        &mut self.listing.theory.sorts[position]
    }

    /// Adds laws about the sort `S`, if it is one.
    fn extra<S: 'static>(&mut self, laws: fn(&Rc<Theory>, usize) -> Vec<Law>) {
        if let Some(sort) = self.listing.sort_of(TypeId::of::<S>()) {
            self.extras.push(Box::new(move |theory| laws(theory, sort)));
        }
    }

    /// The kind of `T` and the position of the sort `S`, if they are those.
    fn pair<T: 'static, S: 'static>(&mut self) -> Option<(&mut Kind, usize)> {
        let kind = self.listing.kind_of(TypeId::of::<T>())?;
        let sort = self.listing.sort_of(TypeId::of::<S>())?;
        Some((&mut self.listing.theory.kinds[kind], sort))
    }
}

/// Asks about terms `T` and names of sort `S`.
pub struct Probe<T, S>(pub PhantomData<(T, S)>);

macro_rules! questions {
    ($($question:ident if [$($bound:tt)*] |$call:ident| $body:block)*) => {
        pub trait Absent {
            $(fn $question(&self, _: &mut Call) {})*
        }

        $(impl<T: Debug + 'static, S: 'static> Probe<T, S> where $($bound)* {
            pub fn $question(&self, $call: &mut Call) $body
        })*
    };
}

impl<T, S> Absent for Probe<T, S> {}

questions! {
    variable if [T: Variable] |call| {
        call.sort::<T>().add_var::<T>();
    }

    substitutes_itself if [T: Substitutable<T>] |call| {
        call.names::<T>();
    }

    argument if [for<'a> &'a T: Argument<T>] |call| {
        call.sort::<T>().add_insert::<T>();
    }

    hashable if [T: Hash] |call| {
        if let Some((kind, _)) = call.pair::<T, S>() {
            kind.add_hash::<T>();
        }
    }

    permutable if [T: Permutable] |call| {
        if let Some((kind, sort)) = call.pair::<T, S>() {
            kind.add_permute::<T>();
            kind.sorted(sort).swap =
                Some(|t, a, b| erase(typed::<T>(t).swap_names::<S>(named(a), named(b))));
        }
    }

    fresh if [T: Fresh] |call| {
        if let Some((kind, sort)) = call.pair::<T, S>() {
            kind.add_free_names::<T>();
            kind.sorted(sort).has_free = Some(|t, x| typed::<T>(t).has_free::<S>(named(x)));
        }
    }

    substitutable if [T: Substitutable<S>] |call| {
        if let Some((kind, sort)) = call.pair::<T, S>() {
            kind.sorted(sort).subst =
                Some(|t, x, value| erase(typed::<T>(t).subst(named(x), typed::<S>(value))));
        }
    }

    parallel if [T: ParallelSubstitutable] |call| {
        if let Some((kind, sort)) = call.pair::<T, S>() {
            kind.add_subst_all::<T>();
            kind.sorted(sort).rename =
                Some(|t, x, y| erase(typed::<T>(t).rename::<S>(named(x), named(y))));
        }
    }

    syntax if [T: Syntax] |call| {
        if let Some((kind, sort)) = call.pair::<T, S>() {
            kind.add_sampling::<T>();
            kind.add_abs::<T, S>(sort);
        }
    }

    blocks if [T: Syntax + Generate, S: Syntax + Variable + Generate + Debug] |call| {
        call.extra::<S>(Infinite::<T, S>::blocks);
    }

    schemas if [T: Syntax + Generate, S: Syntax + Variable + From<BigUint>] |call| {
        call.extra::<S>(Infinite::<T, S>::schemas);
    }

    binder if [T: Binder<S> + Clone] |call| {
        if let Some((kind, sort)) = call.pair::<T, S>() {
            let bind = |x, body: &_| erase(T::bind(named(x), typed::<T>(body).clone()));
            kind.sorted(sort).abs = Some(Abstraction { bind, kind: None });
        }
    }
}
