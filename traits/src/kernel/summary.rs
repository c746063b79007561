//! What a node remembers of the term below it.

use crate::syntax::sealed::Traversal;
use crate::{Abs, AnyName, Family, Pattern, Shared, Syntax, Visitor};

#[derive(Clone, Copy, Default)]
pub(crate) struct Summary {
    /// Has the [bit](AnyName::bit) of every free name, and perhaps others.
    pub(crate) mask: u64,
    /// The names and nodes of the stored tree, saturating. Waiting values are not counted.
    pub(crate) size: u32,
    /// The longest path from a closure to a waiting value, to a closure in that, and so on.
    pub(crate) nesting: u32,
}

impl Summary {
    #[inline]
    pub(crate) fn of<T: Syntax>(value: &T) -> Self {
        let mut summary = Summary {
            size: 1,
            ..Summary::default()
        };
        value.visit_fields(&mut summary);
        summary
    }

    #[inline]
    pub(crate) fn add(&mut self, part: Summary) {
        self.mask |= part.mask;
        self.size = self.size.saturating_add(part.size);
        self.nesting = self.nesting.max(part.nesting);
    }

    /// Whether recursing into the term needs the stack guard.
    #[inline]
    pub(crate) fn may_be_deep(&self) -> bool {
        self.size > 12 || self.nesting > 2
    }
}

impl Traversal for Summary {}

impl Visitor for Summary {
    #[inline]
    fn name(&mut self, name: AnyName) {
        self.add(Summary {
            mask: name.bit(),
            size: 1,
            nesting: 0,
        });
    }

    #[inline]
    fn shared<T: Syntax>(&mut self, shared: &Shared<T>) {
        self.add(*Shared::summary(shared));
    }

    #[inline]
    fn abs<P: Pattern, T: Syntax>(&mut self, abs: &Abs<P, T>) {
        self.add(abs.0.summary());
    }

    fn family<T: Syntax>(&mut self, family: &Family<T>) {
        self.add(family.summary());
    }
}
