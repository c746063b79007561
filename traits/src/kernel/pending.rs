//! The substitutions that wait at a binder.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use triomphe::Arc;

use super::{Env, Summary};
use crate::deep;
use crate::stack::guard_drop;

/// Environments that are to be applied one after another.
#[derive(Clone)]
pub(super) enum Pending {
    One(Env),
    Many(Arc<Chain>),
}

pub(super) struct Chain {
    earlier: Pending,
    last: Env,
    /// Of all the images, but `size` is the number of entries.
    range: Summary,
    composed: OnceLock<Env>,
}

impl Drop for Chain {
    fn drop(&mut self) {
        guard_drop(true, || self.earlier = Pending::One(Env::default()));
    }
}

impl Pending {
    /// These substitutions and then `last`, in constant time.
    pub(super) fn then(self, last: Env) -> Pending {
        let mut range = self.range();
        range.add(last.range());
        Pending::Many(Arc::new(Chain {
            earlier: self,
            last,
            range,
            composed: OnceLock::new(),
        }))
    }

    /// The composition, which is computed at most once.
    #[inline]
    pub(super) fn env(&self) -> &Env {
        match self {
            Pending::One(env) => env,
            Pending::Many(chain) => chain.composed.get_or_init(|| deep(|| chain.compose())),
        }
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        matches!(self, Pending::One(env) if env.is_empty())
    }

    #[inline]
    pub(super) fn range(&self) -> Summary {
        match self {
            Pending::One(env) => env.range(),
            Pending::Many(chain) => chain.range,
        }
    }

    #[inline]
    pub(super) fn address(&self) -> usize {
        match self {
            Pending::One(env) => env.address(),
            Pending::Many(chain) => Arc::as_ptr(chain).addr(),
        }
    }
}

impl Chain {
    /// From the last to the first, so that each entry is handled once and `last` is not copied.
    fn compose(&self) -> Env {
        let (mut composed, mut earlier) = (self.last.clone(), &self.earlier);
        loop {
            match earlier {
                Pending::One(first) => return first.then(&composed),
                Pending::Many(chain) => {
                    composed = chain.last.then(&composed);
                    earlier = &chain.earlier;
                }
            }
        }
    }
}

/// The chains that one traversal has made, by the address of what they extend. Closures that
/// shared what waited go on sharing it, and so its values are substituted into once.
#[derive(Default)]
pub(super) struct Chains(Option<Box<FxHashMap<usize, Pending>>>);

impl Chains {
    /// `earlier` and then `last`, which is the same at every call.
    pub(super) fn extend(&mut self, earlier: &Pending, last: &Env) -> Pending {
        let chain = self.0.get_or_insert_default().entry(earlier.address());
        chain
            .or_insert_with(|| earlier.clone().then(last.clone()))
            .clone()
    }
}
