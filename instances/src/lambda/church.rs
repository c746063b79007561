//! Church numerals: `n` is `\f.\x.f (… (f x))`, with `n` applications of `f`.

use nomina::prelude::*;
use num_bigint::BigUint;

use super::Term;

/// The Church numeral of `n`.
///
/// ```
/// # use nomina_instances::lambda::numeral;
/// assert_eq!(numeral(2).to_string(), r"\f.\x.f (f x)");
/// ```
pub fn numeral(n: usize) -> Term {
    let (f, x) = (Name::new("f"), Name::new("x"));
    let successor = Shared::from(Term::Var(f));
    let body = (0..n).fold(Term::Var(x), |body, _| Term::app(successor.clone(), body));
    Term::lam(f, Term::lam(x, body))
}

/// The number of which `term` is the Church numeral, if there is one. It reduces nothing.
///
/// ```
/// # use nomina_instances::lambda::{decode_numeral, numeral};
/// assert_eq!(decode_numeral(&numeral(7)), Some(7_u8.into()));
/// assert_eq!(decode_numeral(&r"\x.\y.x".parse().unwrap()), None);
/// ```
pub fn decode_numeral(term: &Term) -> Option<BigUint> {
    let Term::Lam(outer) = term else { return None };
    let (f, Term::Lam(inner)) = outer.open() else {
        return None;
    };
    let (x, body) = inner.open();
    let (mut rest, mut count) = (&body, BigUint::ZERO);
    while let Term::App(function, argument) = rest
        && **function == Term::Var(f)
    {
        rest = argument;
        count += 1_u8;
    }
    (*rest == Term::Var(x)).then_some(count)
}
