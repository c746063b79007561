//! The sorts that a model or a domain is checked on.

use std::any::TypeId;
use std::fmt::Debug;
use std::hash::Hash;

use quickcheck::Arbitrary;

use crate::laws::engine::Supply;
use crate::laws::theory::{Kind, Sort, Theory};
use crate::{Syntax, Variable};

/// A sort whose terms can be generated, shown and compared.
#[diagnostic::on_unimplemented(
    message = "the laws need `{Self}` to derive `Syntax`, `Arbitrary`, `Debug`, `PartialEq` and `Hash`"
)]
pub trait Testable: Syntax + Arbitrary + Debug + PartialEq + Hash {}

impl<T: Syntax + Arbitrary + Debug + PartialEq + Hash> Testable for T {}

/// A theory that grows as types are named. Each method gives the type's position in it.
#[derive(Default)]
pub(super) struct Listing {
    pub(super) theory: Theory,
    kinds: Vec<TypeId>,
    sorts: Vec<TypeId>,
}

impl Listing {
    pub(super) fn terms<T: Testable>(&mut self) -> usize {
        let kind = || Kind::syntax::<T>().with_terms(&Supply::<T>::arbitrary());
        enter::<T, _>(&mut self.kinds, &mut self.theory.kinds, kind)
    }

    pub(super) fn names<S: 'static>(&mut self) -> usize {
        enter::<S, _>(&mut self.sorts, &mut self.theory.sorts, Sort::new::<S>)
    }

    /// [`names`](Self::names), for a sort that terms can be substituted for.
    pub(super) fn variables<S: Testable + Variable>(&mut self) -> usize {
        let (kind, position) = (self.terms::<S>(), self.names::<S>());
        let sort = &mut self.theory.sorts[position];
        sort.kind = Some(kind);
        sort.add_var::<S>();
        sort.add_insert::<S>();
        position
    }

    pub(super) fn kind_of(&self, id: TypeId) -> Option<usize> {
        self.kinds.iter().position(|&known| known == id)
    }

    /// How a report names the terms of `kind` with the names of `sort`.
    pub(super) fn subject(&self, kind: usize, sort: usize) -> String {
        let (terms, names) = (
            &self.theory.kinds[kind].label,
            &self.theory.sorts[sort].label,
        );
        match terms == names {
            true => terms.clone(),
            false => format!("{terms}, with names of {names}"),
        }
    }
}

fn enter<T: 'static, E>(ids: &mut Vec<TypeId>, entries: &mut Vec<E>, new: impl Fn() -> E) -> usize {
    let known = ids.iter().position(|&id| id == TypeId::of::<T>());
    known.unwrap_or_else(|| {
        ids.push(TypeId::of::<T>());
        entries.push(new());
        entries.len() - 1
    })
}
