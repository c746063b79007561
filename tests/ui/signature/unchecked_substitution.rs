use nomina::prelude::*;
use nomina::signature::Term;

// The kernel sees no run-time sorts, so its substitution does not take generic terms.
fn substitute(term: &Term, value: &Term) -> Term {
    Substitutable::subst(term, Name::<Term>::new("x"), value)
}

fn main() {}
