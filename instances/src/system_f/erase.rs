//! Erasure: the Curry-style view of pure System F.

use nomina::prelude::*;
use rustc_hash::FxHashMap;

use super::syntax::Term;
use crate::lambda;

impl Term {
    /// The λ-term that is left when all types are taken out.
    ///
    /// It is `None` unless the term is pure: variables, and abstractions and applications of both
    /// kinds.
    pub fn erase(&self) -> Option<lambda::Term> {
        erase(self, &mut FxHashMap::default())
    }
}

type Names = FxHashMap<Name<Term>, Name<lambda::Term>>;

fn erase(term: &Term, names: &mut Names) -> Option<lambda::Term> {
    nomina::deep(|| match term {
        Term::Var(x) => Some(lambda::Term::Var(untyped(*x, names))),
        Term::Lam(_, body) => {
            let (x, body) = body.open();
            let body = erase(&body, names)?;
            Some(lambda::Term::Lam(Abs::new(untyped(x, names), body)))
        }
        Term::App(function, argument) => Some(lambda::Term::App(
            erase(function, names)?.into(),
            erase(argument, names)?.into(),
        )),
        Term::TypeLam(_, body) => erase(&body.open().1, names),
        Term::TypeApp(function, _) => erase(function, names),
        _ => None,
    })
}

fn untyped(x: Name<Term>, names: &mut Names) -> Name<lambda::Term> {
    *names.entry(x).or_insert_with(|| match x.spelling() {
        spelling if x == Name::new(spelling) => Name::new(spelling),
        spelling => Name::fresh(spelling),
    })
}
