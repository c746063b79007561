//! Shared subterms.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use crate::kernel::{Summary, digest, value::Value};
use crate::stack::guard_drop;
use crate::{Comparer, Mapper, Pattern, Syntax, Visitor, deep};

/// An immutable subterm that is cheap to clone: what a syntax has in place of `Box`.
///
/// It remembers which names may occur below it, so operators skip what they cannot change and
/// keep what is shared. Its `Drop`, `==`, `Hash` and `Debug` take terms of any depth.
///
/// ```
/// # mod doc { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/doc/lambda.rs")); } use doc::*;
/// let x = Shared::new(var("x"));
/// let twice = Term::App(x.clone(), x.clone());
/// assert_eq!(*x, var("x"));
/// assert_eq!(twice, Term::App(var("x").into(), var("x").into()));
/// ```
pub struct Shared<T>(Arc<Node<T>>);

pub(crate) struct Node<T> {
    pub(crate) summary: Summary,
    /// `None` only during `drop`, which must move the value to run it on another stack.
    value: Option<T>,
}

impl<T> Node<T> {
    #[inline]
    pub(crate) fn value(&self) -> &T {
        self.value
            .as_ref()
            .expect("a node has its value until it is dropped")
    }
}

impl<T> Drop for Node<T> {
    #[inline]
    fn drop(&mut self) {
        guard_drop(self.summary.may_be_deep(), || self.value = None);
    }
}

impl<T: Syntax> Shared<T> {
    /// Moves `value` to a node of its own.
    #[inline(always)]
    pub fn new(value: T) -> Self {
        Shared(Arc::new(Node {
            summary: Summary::of(&value),
            value: Some(value),
        }))
    }

    #[inline]
    pub(crate) fn into_value(self) -> Value {
        Value::new(self.0)
    }
}

// These are associated functions, so that they hide no method of `T`.
impl<T> Shared<T> {
    /// Whether the two are the same node, and not just equal.
    pub fn ptr_eq(this: &Self, other: &Self) -> bool {
        Arc::ptr_eq(&this.0, &other.0)
    }

    #[inline]
    pub(crate) fn from_node(node: Arc<Node<T>>) -> Self {
        Shared(node)
    }

    #[inline]
    pub(crate) fn summary(this: &Self) -> &Summary {
        &this.0.summary
    }

    pub(crate) fn address(this: &Self) -> usize {
        Arc::as_ptr(&this.0).addr()
    }

    /// Whether a traversal could reach this node a second time.
    #[inline]
    pub(crate) fn is_join(this: &Self) -> bool {
        Arc::strong_count(&this.0) > 1
    }
}

impl<T: Syntax> Syntax for Shared<T> {
    #[inline]
    fn visit_fields(&self, visitor: &mut impl Visitor) {
        visitor.shared(self);
    }

    #[inline(always)]
    fn map_fields(&self, mapper: &mut impl Mapper) -> Self {
        mapper.shared(self)
    }

    #[inline]
    fn compare_fields(&self, other: &Self, comparer: &mut Comparer) -> bool {
        comparer.shared(self, other)
    }
}

impl<P: Pattern> Pattern for Shared<P> {}

impl<T: Syntax> From<T> for Shared<T> {
    #[inline]
    fn from(value: T) -> Self {
        Shared::new(value)
    }
}

impl<T: Syntax + Default> Default for Shared<T> {
    fn default() -> Self {
        Shared::new(T::default())
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.value()
    }
}

impl<T> AsRef<T> for Shared<T> {
    fn as_ref(&self) -> &T {
        self
    }
}

impl<T> Clone for Shared<T> {
    #[inline]
    fn clone(&self) -> Self {
        Shared(self.0.clone())
    }
}

impl<T: Syntax> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Comparer::new().shared(self, other)
    }
}

impl<T: Syntax> Eq for Shared<T> {}

impl<T: Syntax> Hash for Shared<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(digest(self));
    }
}

impl<T: fmt::Debug> fmt::Debug for Shared<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        deep(|| T::fmt(self, f))
    }
}

impl<T: fmt::Display> fmt::Display for Shared<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        deep(|| T::fmt(self, f))
    }
}
