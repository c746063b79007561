//! The arguments of `Abs::new`, as they were given. Operators share them and never copy them.

use std::sync::OnceLock;

use triomphe::Arc;

use super::Summary;
use super::free::{self, Free};
use super::sharing::Mark;
use crate::stack::guard_drop;
use crate::{AnyName, Pattern, Syntax, deep};

/// A handle to a pattern and a body, and to what is known of them.
pub(crate) struct Template<P, T>(Arc<Stored<P, T>>);

struct Stored<P, T> {
    summary: Summary,
    /// `None` only during `drop`, which must move the parts to run it on another stack.
    parts: Option<(P, T)>,
    free: OnceLock<Box<FreeNames>>,
    mark: Mark,
}

/// The free names of a template, as far as anything has asked for them.
struct FreeNames {
    few: Option<Free>,
    many: OnceLock<Box<Free>>,
}

impl<P, T> Drop for Stored<P, T> {
    fn drop(&mut self) {
        guard_drop(self.summary.may_be_deep(), || self.parts = None);
    }
}

impl<P, T> Clone for Template<P, T> {
    #[inline]
    fn clone(&self) -> Self {
        Template(self.0.clone())
    }
}

impl<P: Pattern, T: Syntax> Template<P, T> {
    #[inline]
    pub(super) fn new(pattern: P, body: T) -> Self {
        let mut summary = Summary::of(&body);
        if P::as_name(&pattern).is_none() {
            summary.add(Summary::of(&pattern));
        }
        Template(Arc::new(Stored {
            summary,
            parts: Some((pattern, body)),
            free: OnceLock::new(),
            mark: Mark::default(),
        }))
    }

    #[inline]
    pub(super) fn parts(&self) -> &(P, T) {
        let parts = self.0.parts.as_ref();
        parts.expect("a template has its parts until it is dropped")
    }

    #[inline]
    pub(crate) fn pattern(&self) -> &P {
        &self.parts().0
    }

    #[inline]
    pub(crate) fn body(&self) -> &T {
        &self.parts().1
    }

    #[inline]
    pub(super) fn summary(&self) -> &Summary {
        &self.0.summary
    }

    /// Whether the parts may hold `name`.
    #[inline]
    pub(crate) fn may_use(&self, name: AnyName) -> bool {
        self.0.summary.mask & name.bit() != 0
    }

    #[inline]
    pub(super) fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// Whether a traversal could reach this template a second time.
    #[inline]
    pub(super) fn is_join(&self) -> bool {
        Arc::strong_count(&self.0) > 1
    }

    #[inline]
    pub(super) fn mark(&self) -> &Mark {
        &self.0.mark
    }

    /// The free names, if this template and each one in it has only a few. That bound keeps these
    /// lists from taking quadratic space in a nest of binders.
    pub(super) fn few_free(&self) -> Option<&Free> {
        self.free_names().few.as_ref()
    }

    pub(super) fn all_free(&self) -> &Free {
        let FreeNames { few, many } = self.free_names();
        let collect = || Box::new(deep(|| free::all_under(self.pattern(), self.body())));
        few.as_ref().unwrap_or_else(|| many.get_or_init(collect))
    }

    fn free_names(&self) -> &FreeNames {
        self.0.free.get_or_init(|| {
            let few = deep(|| free::few_under(self.pattern(), self.body()));
            Box::new(FreeNames {
                few,
                many: OnceLock::new(),
            })
        })
    }
}
