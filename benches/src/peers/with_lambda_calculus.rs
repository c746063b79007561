//! `lambda_calculus`: boxed trees with de Bruijn indices, for this one syntax. Its own normal-order
//! reducer contracts the same redexes as the shared one, and works in place.

use std::hash::BuildHasher;

use lambda_calculus::{NOR, Term};
use rustc_hash::FxBuildHasher;

use super::library::Library;

pub struct LambdaCalculus;

impl Library for LambdaCalculus {
    type Name = ();
    type Term = Term;

    const HASH: Option<fn(&Term) -> u64> = Some(|term| FxBuildHasher.hash_one(term));

    fn name(_: &str) {}

    fn var((): &(), index: usize) -> Term {
        Term::Var(index)
    }

    fn app(function: Term, argument: Term) -> Term {
        lambda_calculus::app(function, argument)
    }

    fn lam((): &(), body: Term) -> Term {
        lambda_calculus::abs(body)
    }

    fn equal(left: &Term, right: &Term) -> bool {
        left == right
    }

    fn normalize(term: &Term) -> Term {
        const NO_LIMIT: usize = 0;
        // It reduces in place, so it needs a copy.
        lambda_calculus::beta(term.clone(), NOR, NO_LIMIT)
    }
}
