//! Deep terms on a small stack, and terms that are small graphs and huge trees.

use std::hash::{BuildHasher, RandomState};

use nomina::prelude::*;
use nomina::signature::{Abstraction, Error, Generic, Term, Var};

use crate::declared::Lambda;
use crate::models::rebuilt;
use crate::signatures::op;

fn var(spelling: &str) -> Var {
    Name::<Lambda>::new(spelling).into()
}

fn app(function: Term, argument: Term) -> Term {
    op(
        Lambda::signature(),
        "Lambda::App",
        [function.into(), argument.into()],
    )
}

fn lam(x: Var, body: Term) -> Term {
    op(
        Lambda::signature(),
        "Lambda::Lam",
        [Abstraction::new(x, body).into()],
    )
}

/// Takes two terms that are built apart through everything whose result need not be a tree.
fn survives(build: impl Fn(Var) -> Term) -> Term {
    let (x, y) = (var("x"), var("y"));
    let (term, other) = (build(x), build(y));
    assert_eq!(term.free_vars(), [x]);
    assert!(y.is_fresh_for(&term));
    let (renamed, hasher) = (term.subst(x, &y.into()).unwrap(), RandomState::new());
    assert!(renamed == other && term != other);
    assert!(term.swap_names(x, y).unwrap() == other);
    assert_eq!(hasher.hash_one(&renamed), hasher.hash_one(&other));
    assert!(Lambda::from_generic(&renamed).unwrap().to_generic() == other);
    term
}

fn deep_terms_survive(depth: usize) {
    let spine = move |x: Var| (0..depth).fold(x.into(), |term, _| app(term, x.into()));
    let nest = move |x: Var| {
        let names: Vec<_> = (0..depth).map(|_| x.refresh()).collect();
        let body = names.iter().fold(x.into(), |term, &y| app(term, y.into()));
        names.iter().fold(body, |body, &y| lam(y, body))
    };
    let small_stack = std::thread::Builder::new().stack_size(512 << 10);
    let run = move || {
        for (term, operations) in [(survives(spine), depth), (survives(nest), 2 * depth)] {
            assert_eq!(format!("{term:?}").matches('(').count(), operations);
            assert!(rebuilt(&term) == term);
        }
    };
    small_stack.spawn(run).unwrap().join().unwrap();
}

#[test]
fn deep_terms_need_no_large_stack() {
    deep_terms_survive(10_000);
}

#[test]
fn a_long_chain_of_abstractions_is_refused_and_dropped() {
    let run = || {
        let x = var("x");
        let chain = || (0..30_000).fold(Abstraction::new(x, x), |abs, _| Abstraction::new(x, abs));
        let input = Abstraction::new(x, vec![chain(), chain()]).into();
        let error = Lambda::signature()
            .apply("Lambda::Lam", [input])
            .unwrap_err();
        assert!(matches!(error, Error::Input { position: 0, .. }));
    };
    let small_stack = std::thread::Builder::new().stack_size(512 << 10);
    small_stack.spawn(run).unwrap().join().unwrap();
}

#[test]
fn what_is_shared_is_worked_on_once() {
    let z = var("z");
    let steps: [&dyn Fn(Term) -> Term; 4] = [
        &|term| app(term.clone(), term),
        &|term| lam(z, app(term.clone(), app(z.into(), term))),
        &|term| app(lam(z, term.clone()), lam(z, term)),
        &|term| {
            let abs = Abstraction::new(z, term);
            op(
                Lambda::signature(),
                "Lambda::Pair",
                [abs.clone().into(), abs.into()],
            )
        },
    ];
    for step in steps {
        let term = survives(|x| (0..100).fold(x.into(), |term, _| step(term)));
        assert_eq!(nomina::size(&term), u64::MAX);
    }
}
