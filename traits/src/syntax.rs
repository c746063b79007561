//! The structural trait, from which every operator follows.

use std::hash::Hash;

use crate::{Abs, AnyName, Comparer, Family, Name, Pattern, Shared, deep};

/// A type that can show, rebuild and compare its fields. Derive it.
///
/// A `Syntax` is [`Permutable`](crate::Permutable), [`Fresh`](crate::Fresh),
/// [`Substitutable`](crate::Substitutable) and
/// [`ParallelSubstitutable`](crate::ParallelSubstitutable), and can stand in a [`Shared`] or an
/// [`Abs`].
///
/// # By hand
///
/// The three methods pass on the same fields in the same order. None of them knows about binding.
///
/// ```
/// use nomina::{Comparer, Mapper, Name, Syntax, Visitor};
///
/// enum Channel {}
///
/// #[derive(Clone)]
/// struct Message { to: Name<Channel>, urgent: bool }
///
/// impl Syntax for Message {
///     fn visit_fields(&self, visitor: &mut impl Visitor) {
///         visitor.constructor(0);
///         visitor.field(&self.to);
///         visitor.data(&self.urgent);
///     }
///     fn map_fields(&self, mapper: &mut impl Mapper) -> Self {
///         Message { to: mapper.field(&self.to), urgent: self.urgent }
///     }
///     fn compare_fields(&self, other: &Self, comparer: &mut Comparer) -> bool {
///         comparer.fields(&self.to, &other.to) && self.urgent == other.urgent
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `Syntax`",
    note = "if `{Self}` is yours and may hold names, put `#[derive(Syntax)]` on it",
    note = "if it holds no names, mark the field `#[nomina(opaque)]`, or wrap it in `Ignore` to leave it out of `==`"
)]
pub trait Syntax: Clone + Send + Sync + 'static {
    /// Shows `visitor` the constructor, and then each field.
    fn visit_fields(&self, visitor: &mut impl Visitor);

    /// Rebuilds the value with the same constructor, and each field passed through `mapper`.
    #[must_use]
    fn map_fields(&self, mapper: &mut impl Mapper) -> Self;

    /// Whether the constructors are the same, and `comparer` accepts each pair of fields.
    fn compare_fields(&self, other: &Self, comparer: &mut Comparer) -> bool;

    /// The name, if this is a variable. A [`Variable`](crate::Variable) must override it, to undo
    /// [`var`](crate::Variable::var): this is how substitution finds what to replace.
    ///
    /// It is no method, or a [`Shared`] would answer for itself and not for the term that it holds.
    #[inline]
    fn as_var(_term: &Self) -> Option<Name<Self>> {
        None
    }

    /// The name that a valuation is asked for, if this is a variable or a handle to one.
    #[doc(hidden)]
    #[inline]
    fn interpreted_var(term: &Self) -> Option<AnyName> {
        Self::as_var(term).map(AnyName::from)
    }
}

pub(crate) mod sealed {
    /// Keeps the traversals, and so their hidden methods, inside this crate.
    pub trait Traversal {}
}

/// What [`Syntax::visit_fields`] reports to. Only nomina implements it.
pub trait Visitor: Sized + sealed::Traversal {
    /// A node begins, made by the constructor with this position in its type.
    #[inline]
    fn constructor(&mut self, _index: u32) {}

    /// A field that may hold names.
    #[inline]
    fn field<T: Syntax>(&mut self, field: &T) {
        field.visit_fields(self);
    }

    /// A field that holds no names, and that counts for `==`.
    #[inline]
    fn data<D: Hash + ?Sized>(&mut self, _data: &D) {}

    #[doc(hidden)]
    fn name(&mut self, _name: AnyName) {}

    #[doc(hidden)]
    fn shared<T: Syntax>(&mut self, shared: &Shared<T>) {
        deep(|| self.field(&**shared));
    }

    #[doc(hidden)]
    fn abs<P: Pattern, T: Syntax>(&mut self, abs: &Abs<P, T>);

    #[doc(hidden)]
    fn family<T: Syntax>(&mut self, _family: &Family<T>) {}

    #[doc(hidden)]
    fn embed<T: Syntax>(&mut self, term: &T) {
        self.field(term);
    }

    #[doc(hidden)]
    fn telescope<P: Syntax>(&mut self, entries: &[P]) {
        entries.iter().for_each(|entry| self.field(entry));
    }

    #[doc(hidden)]
    fn rec<P: Syntax>(&mut self, group: &P) {
        self.field(group);
    }
}

/// What [`Syntax::map_fields`] passes fields through. Only nomina implements it.
pub trait Mapper: Sized + sealed::Traversal {
    /// What a field that may hold names becomes.
    #[inline]
    fn field<T: Syntax>(&mut self, field: &T) -> T {
        field.map_fields(self)
    }

    #[doc(hidden)]
    fn name(&mut self, name: AnyName) -> AnyName {
        name
    }

    #[doc(hidden)]
    fn shared<T: Syntax>(&mut self, shared: &Shared<T>) -> Shared<T> {
        Shared::new(deep(|| self.field(&**shared)))
    }

    #[doc(hidden)]
    fn abs<P: Pattern, T: Syntax>(&mut self, abs: &Abs<P, T>) -> Abs<P, T> {
        abs.clone()
    }

    #[doc(hidden)]
    fn family<T: Syntax>(&mut self, family: &Family<T>) -> Family<T> {
        family.clone()
    }

    #[doc(hidden)]
    fn embed<T: Syntax>(&mut self, term: &T) -> T {
        self.field(term)
    }
}
