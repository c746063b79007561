//! Rewriting from the leaves up.

use std::any::Any;
use std::marker::PhantomData;

use super::rebuild::{Rule, rebuild};
use crate::Syntax;

/// `value`, with `rule` applied once to each term of sort `S` in it, from the leaves up.
///
/// The rule is given a term whose subterms are done, and returns it as it is where it has nothing
/// to do. Binders are opened and closed around it, so nothing is captured. For a shared subterm it
/// may be called only once. The members of a [`Family`](crate::Family) are left as they are: see
/// [`Family::map`](crate::Family::map).
///
/// ```
/// # mod doc { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/doc/lambda.rs")); } use doc::*;
/// let contracted = nomina::rewrite(&lam("y", app(lam("x", var("x")), var("y"))), |term: Term| {
///     match &term {
///         Term::App(f, a) => if let Term::Lam(abs) = &**f { abs.instantiate(a) } else { term },
///         _ => term,
///     }
/// });
/// assert_eq!(contracted, lam("y", var("y")));
/// ```
#[must_use = "this gives a new value, and leaves the original as it is"]
pub fn rewrite<S: Syntax, T: Syntax>(value: &T, rule: impl FnMut(S) -> S) -> T {
    rebuild(value, &mut OnSort(rule, PhantomData))
}

struct OnSort<F, S>(F, PhantomData<S>);

impl<F: FnMut(S) -> S, S: Syntax> Rule for OnSort<F, S> {
    fn finish<T: Syntax>(&mut self, rebuilt: T) -> T {
        let mut slot = Some(rebuilt);
        if let Some(term) = (&mut slot as &mut dyn Any).downcast_mut::<Option<S>>() {
            *term = term.take().map(&mut self.0);
        }
        slot.expect("the slot is filled again")
    }
}
