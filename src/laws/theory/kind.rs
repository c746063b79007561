//! A type of terms, and the operators that it has.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::rc::Rc;

use nomina_traits::__private::{compare_at, sample_families};

use super::sort::named;
use super::{Erased, erase, erase_all, label_of, typed};
use crate::laws::engine::Supply;
use crate::{
    Abs, AnyName, BigUint, Comparison, Fresh, Name, NameSet, ParallelSubstitutable, Permutable,
    Permutation, Substitution, SupportError, Syntax,
};

/// The indices at which families are sampled. The last two fit in no machine word.
pub(crate) fn huge_and_small_indices() -> [BigUint; 4] {
    let huge = BigUint::from(10u8).pow(30);
    [0u8.into(), 3u8.into(), BigUint::from(u64::MAX) + 2u8, huge]
}

pub(crate) struct Kind {
    pub(crate) label: String,
    /// `None` for a kind that is only built from others.
    pub(crate) terms: Option<Supply<Erased>>,
    pub(crate) equal: fn(&Erased, &Erased) -> bool,
    /// For a `Syntax`: whether two values hold families, and agree on the sampled members.
    pub(crate) may_be_equal: Option<fn(&Erased, &Erased) -> bool>,
    pub(crate) sample: fn(&Erased) -> Result<(), SupportError>,
    pub(crate) hash: Option<fn(&Erased) -> u64>,
    pub(crate) permute: Option<fn(&Erased, &Permutation) -> Erased>,
    pub(crate) free_names: Option<fn(&Erased) -> NameSet>,
    pub(crate) subst_all: Option<fn(&Erased, &Substitution) -> Erased>,
    pub(crate) by_sort: BTreeMap<usize, Sorted>,
}

/// The methods that are generic in a sort. Where a `Syntax` has none, its general ones stand in.
#[derive(Default)]
pub(crate) struct Sorted {
    pub(crate) swap: Option<fn(&Erased, AnyName, AnyName) -> Erased>,
    pub(crate) has_free: Option<fn(&Erased, AnyName) -> bool>,
    pub(crate) subst: Option<fn(&Erased, AnyName, &Erased) -> Erased>,
    pub(crate) rename: Option<fn(&Erased, AnyName, AnyName) -> Erased>,
    pub(crate) abs: Option<Abstraction>,
}

pub(crate) struct Abstraction {
    pub(crate) bind: fn(AnyName, &Erased) -> Erased,
    /// The kind of the result, unless it is that of the body.
    pub(crate) kind: Option<Rc<Kind>>,
}

impl Kind {
    /// A kind with no operators yet.
    pub(crate) fn new<T: PartialEq + 'static>() -> Self {
        Kind {
            label: label_of::<T>(),
            terms: None,
            equal: |a, b| typed::<T>(a) == typed::<T>(b),
            may_be_equal: None,
            sample: |_| Ok(()),
            hash: None,
            permute: None,
            free_names: None,
            subst_all: None,
            by_sort: BTreeMap::new(),
        }
    }

    /// A kind with the operators of a `Syntax`, for every sort. It has no abstractions yet.
    pub(crate) fn syntax<T: Syntax + Debug + PartialEq + Hash>() -> Self {
        let mut kind = Kind::new::<T>();
        kind.add_sampling::<T>();
        kind.add_hash::<T>();
        kind.add_permute::<T>();
        kind.add_free_names::<T>();
        kind.add_subst_all::<T>();
        kind
    }

    pub(crate) fn with_terms<T: Clone + Debug + 'static>(mut self, terms: &Supply<T>) -> Self {
        self.terms = Some(erase_all(terms));
        self
    }

    pub(crate) fn sorted(&mut self, sort: usize) -> &mut Sorted {
        self.by_sort.entry(sort).or_default()
    }

    pub(crate) fn add_sampling<T: Syntax>(&mut self) {
        self.sample = |t| sample_families(typed::<T>(t), &huge_and_small_indices());
        self.may_be_equal = Some(|a, b| {
            let found = compare_at::<T>(typed(a), typed(b), &huge_and_small_indices());
            matches!(
                found.unwrap_or_else(|error| panic!("{error}")),
                Comparison::AgreeOnFirst(_)
            )
        });
    }

    pub(crate) fn add_hash<T: Hash + 'static>(&mut self) {
        self.hash = Some(|t| BuildHasherDefault::<DefaultHasher>::new().hash_one(typed::<T>(t)));
    }

    pub(crate) fn add_permute<T: Permutable + Debug + 'static>(&mut self) {
        self.permute = Some(|t, permutation| erase(typed::<T>(t).permute(permutation)));
    }

    pub(crate) fn add_free_names<T: Fresh + 'static>(&mut self) {
        self.free_names = Some(|t| typed::<T>(t).free_names());
    }

    pub(crate) fn add_subst_all<T: ParallelSubstitutable + Debug + 'static>(&mut self) {
        self.subst_all = Some(|t, substitution| erase(typed::<T>(t).subst_all(substitution)));
    }

    /// Makes `Abs` the abstraction of the names at `sort`, which are `Name<S>`s, over this kind.
    pub(crate) fn add_abs<T: Syntax + Debug, S: 'static>(&mut self, sort: usize) {
        self.sorted(sort).abs = Some(Abstraction {
            bind: |name, body| erase(Abs::new(named::<S>(name), typed::<T>(body).clone())),
            kind: Some(Rc::new(Kind::syntax::<Abs<Name<S>, T>>())),
        });
    }
}
