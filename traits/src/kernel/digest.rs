//! A hash that alpha-equivalent terms share.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::scope::{Scope, Scoped};
use super::sharing::{Key, Regions};
use crate::stack::deep_if;
use crate::syntax::sealed::Traversal;
use crate::{Abs, AnyName, Pattern, Shared, Syntax, Visitor};

pub(crate) fn digest<T: Syntax>(value: &T) -> u64 {
    let mut digest = Digest::default();
    digest.field(value);
    digest.state
}

#[derive(Default)]
struct Digest {
    state: u64,
    scope: Scope,
    regions: Regions,
    nodes: FxHashMap<(usize, u64), u64>,
    closures: FxHashMap<Key, u64>,
}

impl Digest {
    /// Folds the halves of a wide product together, so that every bit depends on every other.
    #[inline]
    fn mix(&mut self, word: u64) {
        let input = self.state.wrapping_add(0x243f_6a88_85a3_08d3) ^ word;
        let product = u128::from(input) * 0x9e37_79b9_7f4a_7c15;
        self.state = (product >> 64) as u64 ^ product as u64;
    }

    /// The digest of what `visit` shows, apart from what came before, so that it can be kept.
    #[inline]
    fn apart(&mut self, visit: impl FnOnce(&mut Self)) -> u64 {
        let outer = std::mem::take(&mut self.state);
        visit(self);
        std::mem::replace(&mut self.state, outer)
    }
}

impl Traversal for Digest {}

impl Visitor for Digest {
    #[inline]
    fn constructor(&mut self, index: u32) {
        self.mix(index.into());
    }

    #[inline]
    fn data<D: Hash + ?Sized>(&mut self, data: &D) {
        self.mix(FxBuildHasher.hash_one(data));
    }

    #[inline]
    fn name(&mut self, name: AnyName) {
        self.mix(match self.scope.level(name) {
            Some(level) => !u64::from(level),
            None => name.serial(),
        });
    }

    fn shared<T: Syntax>(&mut self, shared: &Shared<T>) {
        let key = self.regions.node(shared);
        let part = key
            .and_then(|key| self.nodes.get(&key).copied())
            .unwrap_or_else(|| {
                let may_be_deep = Shared::summary(shared).may_be_deep();
                let part = self.apart(|digest| deep_if(may_be_deep, || digest.field(&**shared)));
                key.map(|key| self.nodes.insert(key, part));
                part
            });
        self.mix(part);
    }

    fn abs<P: Pattern, T: Syntax>(&mut self, Abs(closure): &Abs<P, T>) {
        let key = self
            .regions
            .may_recur(closure)
            .then(|| self.regions.key(closure, &self.scope));
        let part = key
            .as_ref()
            .and_then(|key| self.closures.get(key).copied())
            .unwrap_or_else(|| {
                let outer = self.regions.enter_body(closure);
                let part = self.apart(|digest| closure.view(|p, body| digest.visit_under(p, body)));
                self.regions.leave(outer);
                key.map(|key| self.closures.insert(key, part));
                part
            });
        self.mix(part);
    }
}

impl Scoped for Digest {
    #[inline]
    fn bind(&mut self, name: AnyName, _: usize) {
        self.scope.push(name);
    }

    #[inline]
    fn unbind(&mut self) {
        self.scope.pop();
    }

    fn embedded<T: Syntax>(&mut self, term: &T) {
        let outer = self.regions.enter(true);
        self.field(term);
        self.regions.leave(outer);
    }
}
