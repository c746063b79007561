//! Subterms that remember where they came from.

use std::{fmt, ops::Deref};

use nomina::domain::{DenoteField, Valuation};
use nomina::model::{FoldField, Folder, Form};
use nomina::{Comparer, Mapper, Visitor, prelude::*};

use super::syntax::Term;
use crate::source::Span;

/// A term or type with the place it was read from, which `==` and `Hash` ignore.
///
/// `.into()` makes one that has no place. A model or a domain sees only the term or type.
#[derive(Clone, PartialEq, Eq, Hash)]
#[cfg_attr(test, derive(nomina::laws::Arbitrary))]
pub struct Located<T: Syntax> {
    node: Shared<T>,
    origin: Ignore<Origin>,
}

#[derive(Clone, Copy, Default)]
enum Origin {
    Read(Span),
    #[default]
    Built,
    /// Built by the evaluator as a value, which it stays under every substitution.
    Value,
}

impl<T: Syntax> Located<T> {
    /// The place in the source, if it was read from one.
    pub fn span(&self) -> Option<Span> {
        match self.origin.0 {
            Origin::Read(span) => Some(span),
            Origin::Built | Origin::Value => None,
        }
    }

    /// The term or type as a handle, which is cheap to clone and to substitute.
    pub fn shared(&self) -> &Shared<T> {
        &self.node
    }

    pub(super) fn at(mut self, span: Span) -> Self {
        self.origin = Ignore(Origin::Read(span));
        self
    }
}

impl Located<Term> {
    /// Records that this is a value, so that evaluation never looks inside it again.
    pub(super) fn mark_value(mut self) -> Self {
        self.origin = Ignore(Origin::Value);
        self
    }

    pub(super) fn is_marked_value(&self) -> bool {
        matches!(self.origin.0, Origin::Value)
    }
}

impl<T: Syntax> From<Shared<T>> for Located<T> {
    fn from(node: Shared<T>) -> Self {
        let origin = Ignore(Origin::Built);
        Located { node, origin }
    }
}

impl<T: Syntax> From<T> for Located<T> {
    fn from(node: T) -> Self {
        Shared::from(node).into()
    }
}

impl<T: Syntax> Deref for Located<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.node
    }
}

impl<T: Syntax + fmt::Debug> fmt::Debug for Located<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.node.fmt(f)
    }
}

// Derived, these would make it a sort of its own, for which every model would need a case.
impl<T: Syntax> Syntax for Located<T> {
    fn visit_fields(&self, visitor: &mut impl Visitor) {
        visitor.field(&self.node);
    }

    fn map_fields(&self, mapper: &mut impl Mapper) -> Self {
        let node = mapper.field(&self.node);
        Located { node, ..*self }
    }

    fn compare_fields(&self, other: &Self, comparer: &mut Comparer) -> bool {
        comparer.fields(&self.node, &other.node)
    }
}

impl<T: Syntax + FoldField<M, F>, M, F: Form> FoldField<M, F> for Located<T> {
    type Folded = T::Folded;

    fn fold_with(&self, folder: &mut impl Folder<M, F>) -> Result<T::Folded, F::Error> {
        T::fold_with(self, folder)
    }
}

impl<'a, T: Syntax + DenoteField<'a, D>, D> DenoteField<'a, D> for Located<T> {
    type Meaning = T::Meaning;

    fn denote(&'a self, valuation: &Valuation<D>) -> T::Meaning {
        T::denote(self, valuation)
    }
}
