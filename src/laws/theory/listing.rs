//! A theory that grows as Rust types are named.

use std::any::TypeId;

use super::{Kind, Sort, Theory};

/// A theory, with the Rust type of each of its kinds and sorts.
#[derive(Default)]
pub(crate) struct Listing {
    pub(crate) theory: Theory,
    kinds: Vec<TypeId>,
    sorts: Vec<TypeId>,
}

impl Listing {
    /// The position of the kind of `T`, which `new` makes unless it is listed.
    pub(crate) fn kind<T: 'static>(&mut self, new: impl FnOnce() -> Kind) -> usize {
        self.kind_of(TypeId::of::<T>()).unwrap_or_else(|| {
            self.kinds.push(TypeId::of::<T>());
            self.theory.kinds.push(new());
            self.kinds.len() - 1
        })
    }

    /// The position of the sort `S`. Its names stand for terms if `S` is a kind by now.
    pub(crate) fn names<S: 'static>(&mut self) -> usize {
        let id = TypeId::of::<S>();
        let position = self.sort_of(id).unwrap_or_else(|| {
            self.sorts.push(id);
            self.theory.sorts.push(Sort::new::<S>());
            self.sorts.len() - 1
        });
        self.theory.sorts[position].kind = self.kind_of(id);
        position
    }

    pub(crate) fn kind_of(&self, id: TypeId) -> Option<usize> {
        self.kinds.iter().position(|&known| known == id)
    }

    pub(crate) fn sort_of(&self, id: TypeId) -> Option<usize> {
        self.sorts.iter().position(|&known| known == id)
    }

    /// How a report names the terms of `kind` with the names of `sort`.
    pub(crate) fn subject(&self, kind: usize, sort: usize) -> String {
        let terms = &self.theory.kinds[kind].label;
        match &self.theory.sorts[sort].label {
            names if names == terms => terms.clone(),
            names => format!("{terms}, with names of {names}"),
        }
    }
}
