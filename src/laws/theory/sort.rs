//! A sort of names.

use std::cell::OnceCell;
use std::fmt::{self, Debug};
use std::rc::Rc;

use quickcheck::Gen;

use super::{Erased, Theory, erase, label_of, typed};
use crate::laws::engine::{Supply, one_in};
use crate::laws::generate::spelling;
use crate::{AnyName, Argument, Block, Name, Permutation, Replacement, Substitution, Variable};

pub(crate) fn named<S: 'static>(name: AnyName) -> Name<S> {
    name.downcast().expect("a name stays with its sort")
}

pub(crate) struct Sort {
    pub(crate) label: String,
    /// Must have more names than a term can have free.
    pub(crate) names: Supply<AnyName>,
    /// The kind of what is put for these names, if they stand for terms.
    pub(crate) kind: Option<usize>,
    /// What is put for them, where that is not the kind's own supply.
    pub(crate) values: Option<Supply<Erased>>,
    pub(crate) var: Option<fn(AnyName) -> Erased>,
    pub(crate) insert: Option<fn(&mut Substitution, AnyName, &Erased)>,
    pub(crate) replacement: Option<fn(&Erased) -> Replacement>,
    pub(crate) renaming: fn(AnyName) -> Replacement,
    pub(crate) insert_name: fn(&mut Substitution, AnyName, AnyName),
    pub(crate) swap: fn(AnyName, AnyName) -> Permutation,
    /// Whether a name has this sort.
    pub(crate) owns: Rc<dyn Fn(AnyName) -> bool>,
    /// Some members of blocks, to be used where a term has them free.
    pub(crate) members: Vec<AnyName>,
    familiar: OnceCell<Rc<[AnyName]>>,
}

impl Sort {
    /// A sort with no terms. Its names are all spelled ones, which an AST of strings can hold.
    pub(crate) fn new<S: 'static>() -> Self {
        let spell = |g: &mut Gen| match one_in(g, 8) {
            true => g.choose(&["u", "v", "w"]).copied().unwrap_or_default(),
            false => spelling(g),
        };
        let members = ["x", "y"]
            .map(Block::<S>::new)
            .into_iter()
            .flat_map(|block| super::huge_and_small_indices().map(|index| block.get(index).into()));
        Sort {
            label: label_of::<S>(),
            names: Supply::new(move |g| Name::<S>::new(spell(g)).into()),
            kind: None,
            values: None,
            var: None,
            insert: None,
            replacement: None,
            renaming: |name| named::<S>(name).into(),
            insert_name: |map, from, to| map.insert(named::<S>(from), named::<S>(to)),
            swap: |a, b| Permutation::swap(named::<S>(a), named::<S>(b)),
            owns: Rc::new(|name| name.downcast::<S>().is_some()),
            members: members.collect(),
            familiar: OnceCell::new(),
        }
    }

    pub(crate) fn add_var<S: Variable + Debug>(&mut self) {
        self.var = Some(|name| erase(S::var(named(name))));
    }

    pub(crate) fn add_insert<S: 'static>(&mut self)
    where
        for<'a> &'a S: Argument<S>,
    {
        self.replacement = Some(|value| typed::<S>(value).into());
        self.insert = Some(|map, name, value| map.insert(named::<S>(name), typed::<S>(value)));
    }

    /// The names of this sort that are free in a sample of terms, as often as they are. A
    /// hand-written generator has its own spellings, and it binds the same ones.
    pub(crate) fn familiar(&self, theory: &Theory) -> &Rc<[AnyName]> {
        self.familiar.get_or_init(|| {
            let mut names = Vec::new();
            for kind in &theory.kinds {
                if let (Some(terms), Some(free_names)) = (&kind.terms, kind.free_names) {
                    let g = &mut Gen::from_size_and_seed(6, 0);
                    (0..30).for_each(|_| names.extend(free_names(&terms.random(g)).iter()));
                }
            }
            names.retain(|&name| (self.owns)(name));
            names.into()
        })
    }
}

/// A name, with the position of its sort.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Var {
    pub(crate) name: AnyName,
    pub(crate) sort: usize,
}

impl Var {
    /// The theory's `x[a∧b]`.
    pub(crate) fn swap(self, a: Var, b: Var) -> Var {
        match self {
            _ if self == a => b,
            _ if self == b => a,
            _ => self,
        }
    }
}

impl Debug for Var {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(f)
    }
}

impl Theory {
    pub(crate) fn swap(&self, a: Var, b: Var) -> Permutation {
        (self.sorts[a.sort].swap)(a.name, b.name)
    }
}
