//! λ-terms with de Bruijn indices. A free index is a position in a table of names.

use std::cell::RefCell;

use nomina::laws::{Arbitrary, Binder, suite};
use nomina::{Permutation, prelude::*};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Arbitrary)]
enum Term<const SHIFTS: bool> {
    Index(usize),
    App(Box<Self>, Box<Self>),
    Lam(Box<Self>),
}

use Term::{App, Index, Lam};

thread_local! {
    static CONTEXT: RefCell<Vec<&'static str>> = RefCell::new(vec!["a", "b", "c", "d"]);
}

impl<const SHIFTS: bool> Term<SHIFTS> {
    fn position(name: Name<Self>) -> usize {
        CONTEXT.with_borrow_mut(|context| {
            if !context.contains(&name.spelling()) {
                context.push(name.spelling());
            }
            context.iter().position(|&x| x == name.spelling()).unwrap()
        })
    }

    fn name(position: usize) -> Name<Self> {
        CONTEXT.with_borrow(|context| Name::new(context[position]))
    }

    /// The term with `change(position, depth)` for each free index.
    fn map(&self, depth: usize, change: &mut impl FnMut(usize, usize) -> Self) -> Self {
        match self {
            Index(i) if *i < depth => Index(*i),
            Index(i) => change(i - depth, depth),
            App(f, a) => App(f.map(depth, change).into(), a.map(depth, change).into()),
            Lam(body) => Lam(body.map(depth + 1, change).into()),
        }
    }
}

impl<const SHIFTS: bool> Substitutable<Self> for Term<SHIFTS> {
    fn subst(&self, name: Name<Self>, value: &Self) -> Self {
        self.map(0, &mut |i, depth| match i == Self::position(name) {
            true if SHIFTS => value.map(0, &mut |j, inner| Index(j + inner + depth)),
            true => value.clone(),
            false => Index(i + depth),
        })
    }
}

impl<const SHIFTS: bool> Variable for Term<SHIFTS> {
    fn var(name: Name<Self>) -> Self {
        Index(Self::position(name))
    }
}

impl<const SHIFTS: bool> Binder for Term<SHIFTS> {
    fn bind(name: Name<Self>, body: Self) -> Self {
        let bound = Self::position(name);
        let close = &mut |i, depth| Index(if i == bound { depth } else { i + depth + 1 });
        Lam(body.map(0, close).into())
    }
}

impl<const SHIFTS: bool> Fresh for Term<SHIFTS> {
    fn free_names(&self) -> NameSet {
        let mut free = NameSet::new();
        self.map(0, &mut |i, _| {
            free.insert(Self::name(i));
            Index(i)
        });
        free
    }
}

impl<const SHIFTS: bool> Permutable for Term<SHIFTS> {
    fn permute(&self, permutation: &Permutation) -> Self {
        let moved = |i| Self::position(permutation.apply(Self::name(i)));
        self.map(0, &mut |i, depth| Index(moved(i) + depth))
    }
}

#[test]
fn substitution_that_forgets_to_shift() {
    crate::rejected_by("subst_identity", suite!(Term<false>));
}

#[test]
fn with_the_shift_it_passes() {
    suite!(Term<true>; cases: 100).run().assert_ok();
}
