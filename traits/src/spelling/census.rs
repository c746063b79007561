//! Where each name of a term is bound and used.

use smallvec::SmallVec;

use crate::kernel::scope::{Scope, Scoped};
use crate::kernel::table::Table;
use crate::pattern::Layout;
use crate::syntax::sealed::Traversal;
use crate::{Abs, AnyName, Family, Fresh, Pattern, Syntax, Visitor};

/// The moments at which a name occurs, rising. Each occurrence in the term is one moment.
pub(super) type Uses = SmallVec<[usize; 2]>;

pub(super) struct Binder {
    pub(super) name: AnyName,
    pub(super) uses: Uses,
    /// From and until when it is in scope. Embedded terms can make that several stretches.
    pub(super) scopes: SmallVec<[(usize, usize); 1]>,
}

pub(super) enum Event {
    /// An abstraction begins, which has the next so many binders.
    Enter(usize),
    Leave,
    Bind(usize),
    Unbind(usize),
}

#[derive(Default)]
pub(super) struct Census {
    /// An abstraction's binders come before those inside it.
    pub(super) binders: Vec<Binder>,
    pub(super) free: Table<AnyName, Uses>,
    pub(super) events: Vec<Event>,
    now: usize,
    scope: Scope,
    /// The binder at each level of `scope`, and since when it is there.
    levels: Vec<(usize, usize)>,
    /// The first binder of the current pattern.
    first: usize,
}

impl Census {
    pub(super) fn of<T: Syntax>(value: &T) -> Self {
        let mut census = Census::default();
        census.field(value);
        census
    }
}

impl Traversal for Census {}

impl Visitor for Census {
    fn name(&mut self, name: AnyName) {
        match self.scope.level(name) {
            Some(level) => self.binders[self.levels[level as usize].0]
                .uses
                .push(self.now),
            None => self.free.get_or_push(name, Uses::new).push(self.now),
        }
        self.now += 1;
    }

    fn abs<P: Pattern, T: Syntax>(&mut self, abs: &Abs<P, T>) {
        abs.0.view(|pattern, body| {
            let outer = std::mem::replace(&mut self.first, self.binders.len());
            let unused = |name| Binder {
                name,
                uses: Uses::new(),
                scopes: SmallVec::new(),
            };
            match P::as_name(pattern) {
                Some(name) => self.binders.push(unused(name)),
                None => self
                    .binders
                    .extend(Layout::of(pattern).binders.into_iter().map(unused)),
            }
            self.events
                .push(Event::Enter(self.binders.len() - self.first));
            self.visit_under(pattern, body);
            self.events.push(Event::Leave);
            self.first = outer;
        });
    }

    fn family<T: Syntax>(&mut self, family: &Family<T>) {
        let free = family.free_names();
        let mut support: Vec<_> = free.iter().collect();
        // A block is not listed, but those of its members that are bound here are used.
        if !free.is_finite() {
            support.extend(self.scope.names().filter(|&name| free.contains(name)));
        }
        support.into_iter().for_each(|name| self.name(name));
    }
}

impl Scoped for Census {
    fn bind(&mut self, name: AnyName, position: usize) {
        let binder = self.first + position;
        self.scope.push(name);
        self.levels.push((binder, self.now));
        self.events.push(Event::Bind(binder));
    }

    fn unbind(&mut self) {
        self.scope.pop();
        let (binder, since) = self.levels.pop().expect("every unbind follows its bind");
        self.binders[binder].scopes.push((since, self.now));
        self.events.push(Event::Unbind(binder));
    }

    fn embedded<T: Syntax>(&mut self, term: &T) {
        self.field(term);
    }
}
