//! The encodings are injective and commute with substitution.

use std::collections::HashSet;
use std::hash::Hash;

use nomina::prelude::*;
use nomina_instances::lambda::{self, Budget, Nameless, Term, de_bruijn, locally_nameless, quote};

use crate::{random::terms, term};

#[test]
fn each_encoding_tells_apart_the_terms_that_differ() {
    fn images<T: Eq + Hash>(all: &[Term], encode: impl Fn(&Term) -> T) -> usize {
        all.iter().map(encode).collect::<HashSet<_>>().len()
    }
    let all: Vec<_> = terms(100)
        .flat_map(|it| nomina::subterms::<Term, _>(&it))
        .filter(|it| nomina::size(it) < 8)
        .collect();
    let distinct = images(&all, Term::clone);
    assert!(distinct > 100 && distinct < all.len());
    assert_eq!(images(&all, locally_nameless), distinct);
    for encode in [quote, lambda::cps_by_name, lambda::cps_by_value] {
        assert_eq!(images(&all, encode), distinct);
    }
}

#[test]
fn the_nameless_forms_have_inverses() {
    for it in terms(200) {
        let context: Vec<_> = it.free_names().of_sort().collect();
        let indices = de_bruijn(&it, &context);
        assert!(indices.free_names().is_empty());
        assert_eq!(indices.to_term(&context), Some(it.clone()));
        assert_eq!(indices.to_term(&[]).is_some(), context.is_empty());
        assert_eq!(locally_nameless(&it).to_term(&[]), Some(it));
    }
}

/// Substitution in a locally nameless form, which needs no care.
fn graft(form: &Nameless, x: Name<Term>, value: &Nameless) -> Nameless {
    let part = |part| graft(part, x, value).into();
    match form {
        Nameless::Free(y) if *y == x => value.clone(),
        Nameless::App(function, argument) => Nameless::App(part(function), part(argument)),
        Nameless::Lam(body) => Nameless::Lam(part(body)),
        _ => form.clone(),
    }
}

#[test]
fn the_encodings_commute_with_substitution() {
    let x = Name::new("x");
    for (it, value) in terms(80).zip(terms(81).skip(1)) {
        let result = it.subst(x, &value);
        let grafted = graft(&locally_nameless(&it), x, &locally_nameless(&value));
        assert_eq!(locally_nameless(&result), grafted);
        assert_eq!(quote(&result), quote(&it).subst(x, &quote(&value)));
    }
}

#[test]
fn a_quotation_is_normal_and_a_term_can_interpret_it() {
    let interpreter = term(
        r"let fix = \g. (\x. g (x x)) (\x. g (x x)) in
          fix \eval code. code (\m n. eval m (eval n)) (\body v. eval (body (\app lam. v)))",
    );
    let normal = |it: &Term, steps| {
        lambda::normalize_by_evaluation(it, &mut Budget::default().with_max_steps(steps))
    };
    let mut interpreted = 0;
    for it in terms(100) {
        assert_eq!(normal(&quote(&it), 0), Ok(quote(&it)));
        let closed = (it.free_names().of_sort()).fold(it.clone(), |body, x| Term::lam(x, body));
        if let Ok(expected) = normal(&closed, 100) {
            let run = Term::app(interpreter.clone(), quote(&closed));
            assert_eq!(normal(&run, 1_000_000), Ok(expected), "{closed}");
            interpreted += 1;
        }
    }
    assert!(interpreted >= 80);
}
