//! Computing something that alpha-equivalent terms share, once for each shared part.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::scope::{Scope, Scoped};
use super::sharing::{Key, Regions};
use crate::stack::deep_if;
use crate::syntax::sealed::Traversal;
use crate::{Abs, AnyName, Family, Pattern, Shared, Syntax, Visitor};

/// What is known of the fields seen so far. The default is what is known of none.
pub(crate) trait Tally: Clone + Default {
    /// Whether every field is tallied apart, so that the tally can tell where a node ends.
    const SEES_NESTING: bool;

    fn constructor(&mut self, index: u32);

    /// Adds what was tallied apart.
    fn append(&mut self, part: Self);

    fn data<D: Hash + ?Sized>(&mut self, _data: &D) {}

    fn name(&mut self, _name: AnyName, _scope: &Scope) {}
}

pub(crate) fn tally<R: Tally, T: Syntax>(value: &T) -> R {
    let mut tallier = Tallier::<R>::default();
    tallier.field(value);
    tallier.tally
}

#[derive(Default)]
struct Tallier<R> {
    tally: R,
    scope: Scope,
    regions: Regions<usize, R>,
    closures: FxHashMap<Key, R>,
}

impl<R: Tally> Tallier<R> {
    #[inline]
    fn apart(&mut self, visit: impl FnOnce(&mut Self)) -> R {
        let outer = std::mem::take(&mut self.tally);
        visit(self);
        std::mem::replace(&mut self.tally, outer)
    }
}

impl<R> Traversal for Tallier<R> {}

impl<R: Tally> Visitor for Tallier<R> {
    #[inline]
    fn constructor(&mut self, index: u32) {
        self.tally.constructor(index);
    }

    #[inline]
    fn field<T: Syntax>(&mut self, field: &T) {
        if !R::SEES_NESTING {
            return field.visit_fields(self);
        }
        let part = self.apart(|tallier| field.visit_fields(tallier));
        self.tally.append(part);
    }

    #[inline]
    fn data<D: Hash + ?Sized>(&mut self, data: &D) {
        self.tally.data(data);
    }

    #[inline]
    fn name(&mut self, name: AnyName) {
        self.tally.name(name, &self.scope);
    }

    fn shared<T: Syntax>(&mut self, shared: &Shared<T>) {
        let address = Shared::address(shared);
        if self.regions.wants(shared)
            && let Some(part) = self.regions.recall(address)
        {
            return self.tally.append(part.clone());
        }
        let may_be_deep = Shared::summary(shared).may_be_deep();
        let part = self.apart(|tallier| deep_if(may_be_deep, || tallier.field(&**shared)));
        if self.regions.keeps(shared) {
            self.regions.remember(address, part.clone());
        }
        self.tally.append(part);
    }

    fn abs<P: Pattern, T: Syntax>(&mut self, Abs(closure): &Abs<P, T>) {
        let key = self
            .regions
            .may_recur(closure)
            .then(|| self.regions.key(closure, &self.scope, 0));
        let part = key
            .as_ref()
            .and_then(|key| self.closures.get(key).cloned())
            .unwrap_or_else(|| {
                let outer = self.regions.enter_body(closure);
                let part =
                    self.apart(|tallier| closure.view(|p, body| tallier.visit_under(p, body)));
                self.regions.leave(outer);
                key.map(|key| self.closures.insert(key, part.clone()));
                part
            });
        self.tally.append(part);
    }

    fn family<T: Syntax>(&mut self, _: &Family<T>) {
        self.tally.constructor(0);
    }
}

impl<R: Tally> Scoped for Tallier<R> {
    #[inline]
    fn bind(&mut self, name: AnyName, _: usize) {
        self.scope.push(name);
    }

    #[inline]
    fn unbind(&mut self) {
        self.scope.pop();
    }

    fn embedded<T: Syntax>(&mut self, term: &T) {
        let outer = self.regions.enter_embedded();
        self.field(term);
        self.regions.leave(outer);
    }
}
