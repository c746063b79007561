//! `#[derive(Arbitrary)]`.

use std::collections::HashSet;
use std::mem::discriminant;

use nomina::laws::{Arbitrary, Gen, Generate};
use nomina::prelude::*;
use nomina::{BigUint, Block, Family, size, subterms};

use crate::syntaxes::*;

fn sample<T: Arbitrary>(size: usize, count: usize) -> Vec<T> {
    let g = &mut Gen::from_size_and_seed(size, 1);
    (0..count).map(|_| T::arbitrary(g)).collect()
}

/// Follows the first smaller value that keeps `property`, as quickcheck does.
fn shrunk<T: Arbitrary>(mut value: T, property: impl Fn(&T) -> bool) -> T {
    while let Some(smaller) = value.shrink().find(&property) {
        value = smaller;
    }
    value
}

#[test]
fn terms_follow_the_size() {
    for limit in [1, 2, 10, 100] {
        let terms = sample::<Term>(limit, 100)
            .into_iter()
            .map(|term| size(&term));
        let exprs = sample::<Expr>(limit, 100)
            .into_iter()
            .map(|expr| size(&expr));
        for largest in [terms.max(), exprs.max()].map(Option::unwrap) {
            assert!(
                largest <= limit as u64 && 2 * largest >= limit as u64,
                "{largest} of {limit}"
            );
        }
    }
    assert_eq!(
        size(&Term::generate(&mut Gen::from_size_and_seed(1, 1), 5000)),
        5000
    );
}

#[test]
fn a_size_of_zero_gives_the_least_terms() {
    assert!(sample::<Type>(0, 50).iter().all(|ty| size(ty) == 1));
}

#[test]
fn every_constructor_comes_up_but_the_skipped_one() {
    let exprs: Vec<Expr> = subterms(&sample::<Expr>(8, 200)).collect();
    assert_eq!(
        exprs.iter().map(discriminant).collect::<HashSet<_>>().len(),
        10
    );
    assert!(!exprs.contains(&Expr::Error));
    assert!(
        exprs
            .iter()
            .all(|expr| !matches!(expr, Expr::Odd(n) if n % 2 == 0))
    );
}

#[test]
fn shadowing_is_common() {
    let binders = |term: &Term| {
        let spelling = |term| match term {
            Term::Lam(abs) => Some(abs.open().0.spelling()),
            _ => None,
        };
        subterms(term).filter_map(spelling).collect::<Vec<_>>()
    };
    let shadows = |term: &Term| match term {
        Term::Lam(abs) => binders(&abs.open().1).contains(&abs.open().0.spelling()),
        _ => false,
    };
    let terms = sample::<Term>(16, 200);
    let shadowing = terms
        .iter()
        .filter(|term| subterms(*term).any(|t| shadows(&t)));
    assert!(shadowing.count() > 50);
}

#[test]
fn terms_shrink_under_binders() {
    let is_self_application = |t: Term| matches!(t, Term::App(f, a) if f == a);
    let property = |t: &Term| t.free_names().is_empty() && subterms(t).any(is_self_application);
    let twice = |x| Term::App(Term::Var(x).into(), Term::Var(x).into());
    let padded = Term::Lam(Abs::bind("x", |x| {
        Term::Lam(Abs::bind("y", |y| {
            Term::App(Term::Var(y).into(), twice(x).into())
        }))
    }));
    assert_eq!(shrunk(padded, property), Term::Lam(Abs::bind("x", twice)));
}

#[test]
fn shrinking_ends_and_passes_through_other_sorts() {
    let x = Name::<Expr>::new("x");
    let holders: Vec<_> = sample::<Expr>(30, 40)
        .into_iter()
        .filter(|e| e.has_free(x))
        .collect();
    assert!(holders.len() > 5);
    for expr in holders {
        assert_eq!(shrunk(expr, |e| e.has_free(x)), Expr::var(x));
    }
}

#[test]
fn a_type_whose_least_value_is_deep_terminates() {
    #[derive(Clone, Debug, Arbitrary)]
    enum Even {
        Fork(Box<Odd>, Box<Odd>, Box<Odd>),
        Pair(Leaf, Leaf),
    }
    #[derive(Clone, Debug, Arbitrary)]
    struct Odd(Even, Even);
    #[derive(Clone, Debug, Arbitrary)]
    struct Leaf;

    fn count(Odd(left, right): &Odd) -> usize {
        let even = |even: &Even| match even {
            Even::Fork(a, b, c) => 1 + count(a) + count(b) + count(c),
            Even::Pair(..) => 3,
        };
        1 + even(left) + even(right)
    }
    let counts: Vec<_> = sample::<Odd>(60, 100).iter().map(count).collect();
    assert_eq!(counts.iter().min(), Some(&7));
    assert!(
        counts
            .iter()
            .max()
            .is_some_and(|most| (26..67).contains(most))
    );
}

#[test]
#[should_panic(expected = "Endless` has no finite value")]
fn a_type_with_no_finite_value_is_named() {
    #[derive(Clone, Arbitrary)]
    struct Endless(Box<Endless>);
    sample::<Endless>(5, 1);
}

#[test]
fn generic_and_foreign_fields() {
    #[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
    struct Foreign(u8);

    #[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
    enum Tree<L: Syntax, A: Clone + Send + Sync + 'static> {
        #[nomina(var)]
        Var(Name<Self>),
        Leaf(L, Ignore<A>, #[nomina(opaque)] Foreign),
        Bind(Abs<Name<Self>, Self>),
        Many(Vec<Tree<L, A>>),
    }
    nomina::laws::suite!(Tree<u8, Foreign>; cases: 10)
        .run()
        .assert_ok();
}

#[test]
fn families_have_infinite_support_and_keep_to_it() {
    let g = &mut Gen::from_size_and_seed(1, 1);
    let far = BigUint::from(10u8).pow(30);
    let x = Block::<Term>::new("x").get(far.clone());
    let families: Vec<_> = (0..50).map(|_| Family::<Term>::generate(g, 8)).collect();
    let members = families
        .iter()
        .map(|family| family.get(far.clone()).unwrap());
    assert!(members.filter(|member| member.has_free(x)).count() > 5);
}
