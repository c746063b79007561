//! nomina, with the derived syntax of the λ-calculus instance.

use std::hash::BuildHasher;

use nomina::prelude::*;
use nomina_instances::lambda::Term;
use rustc_hash::FxBuildHasher;

use super::library::{self, Binding, Library, View};

pub struct Nomina;

impl Library for Nomina {
    type Name = Name<Term>;
    type Term = Term;

    const HASH: Option<fn(&Term) -> u64> = Some(|term| FxBuildHasher.hash_one(term));

    fn name(spelling: &str) -> Name<Term> {
        Name::fresh(spelling)
    }

    fn var(name: &Name<Term>, _: usize) -> Term {
        Term::Var(*name)
    }

    fn app(function: Term, argument: Term) -> Term {
        Term::app(function, argument)
    }

    fn lam(name: &Name<Term>, body: Term) -> Term {
        Term::lam(*name, body)
    }

    fn equal(left: &Term, right: &Term) -> bool {
        left == right
    }

    fn normalize(term: &Term) -> Term {
        library::normalize::<Self>(term.clone())
    }
}

impl Binding for Nomina {
    type Handle = Shared<Term>;
    type Abs = Abs<Name<Term>, Term>;

    fn view(term: &Term) -> View<'_, Self> {
        match term {
            Term::Var(_) => View::Var,
            Term::App(function, argument) => View::App(function, argument),
            Term::Lam(abs) => View::Lam(abs),
        }
    }

    fn follow(handle: &Shared<Term>) -> &Term {
        handle
    }

    fn open(abs: &Self::Abs) -> (Name<Term>, Term) {
        abs.open()
    }

    fn instantiate(abs: &Self::Abs, argument: &Shared<Term>) -> Term {
        abs.instantiate(argument)
    }
}
