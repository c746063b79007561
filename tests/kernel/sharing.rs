//! Terms that are small graphs and huge trees. A walk of the tree would never end.
//!
//! Terms are compared with `assert!`, so that a failure does not print them.

use nomina::{Skeleton, depth, prelude::*, rewrite, size};

use crate::lambda::{Term, app, free, hash, lam, name, var};

const HEIGHT: usize = 64;

/// Makes a term that holds its argument twice.
type Doubling = fn(Shared<Term>) -> Term;

fn plain(half: Shared<Term>) -> Term {
    app(half.clone(), half)
}

fn under_one_binder(half: Shared<Term>) -> Term {
    lam("a", app(app(half.clone(), var("a")), half))
}

fn under_two_binders(half: Shared<Term>) -> Term {
    let side = |x| lam(x, app(half.clone(), var(x)));
    app(side("a"), side("b"))
}

fn at_two_depths(half: Shared<Term>) -> Term {
    app(half.clone(), lam("a", app(half, var("a"))))
}

fn waiting_at_one_binder(half: Shared<Term>) -> Term {
    Abs::new(name("h"), under_one_binder(var("h").into())).instantiate(half)
}

fn waiting_at_two_binders(half: Shared<Term>) -> Term {
    Abs::new(name("h"), under_two_binders(var("h").into())).instantiate(half)
}

fn tower(double: Doubling, height: usize, bottom: Term) -> Term {
    (0..height).fold(bottom, |half, _| double(half.into()))
}

/// `x`, applied to `width` other names.
fn bottom(x: Term, width: usize) -> Term {
    (0..width).fold(x, |rest, i| app(rest, var(&format!("v{i}"))))
}

fn observations(double: Doubling) {
    let [term, copy, other] = ["x", "x", "y"].map(|x| tower(double, HEIGHT, var(x)));
    assert!(term == copy && term != other);
    assert!(app(term.clone(), term.clone()) != app(copy.clone(), other.clone()));
    assert_eq!(hash(&term), hash(&copy));
    assert_ne!(hash(&term), hash(&other));
    assert_eq!(free(&term), [name("x")]);
    assert!(name("a").is_fresh_for(&term) && !name("x").is_fresh_for(&term));
    assert_eq!(size(&term), u64::MAX);
    assert!(depth(&term) > HEIGHT as u64);
    assert!(Skeleton::of(&term) == Skeleton::of(&other));
}

fn operators(double: Doubling) {
    let with = |x| tower(double, HEIGHT, x);
    let (x, y, value) = (name("x"), name("y"), app(var("y"), var("z")));
    let term = with(var("x"));
    assert!(term.swap_names(x, y) == with(var("y")));
    let replaced = term.rename(x, y).subst(y, &value);
    assert_eq!(free(&replaced), free(&value));
    assert_eq!(hash(&replaced), hash(&with(value.clone())));
    assert!(replaced == with(value));
    assert!(lam("x", term) == lam("y", with(var("y"))));
}

fn rewriting(double: Doubling) {
    let with = |x| tower(double, HEIGHT, var(x));
    let to_y = |term| if term == var("x") { var("y") } else { term };
    assert!(rewrite(&with("x"), to_y) == with("y"));
}

/// An abstraction lists its free names at once only if there are at most 64.
fn many_free_names(double: Doubling) {
    let [term, copy] = ["x", "y"].map(|x| tower(double, HEIGHT, bottom(var(x), 65)));
    let swapped = copy.swap_names(name("x"), name("y"));
    assert!(term == swapped);
    assert_eq!(free(&swapped), free(&bottom(var("x"), 65)));
}

macro_rules! doublings {
    ($($double:ident: $($test:ident),*;)*) => {$(
        mod $double {$(
            #[test]
            fn $test() {
                super::$test(super::$double);
            }
        )*}
    )*};
}

doublings! {
    plain: observations, operators, rewriting, many_free_names;
    under_one_binder: observations, operators, rewriting;
    under_two_binders: observations, operators, rewriting, many_free_names;
    at_two_depths: observations, operators, rewriting;
    waiting_at_one_binder: observations, operators, rewriting, many_free_names;
    waiting_at_two_binders: observations, operators, rewriting;
}

/// Each level uses the binder above it, so opening that one changes what is shared below.
#[test]
fn a_nest_that_uses_its_outer_binders() {
    let with = |x| {
        let level = |below: Term, i: usize| {
            let outer = var(&format!("v{}", i + 1));
            lam(&format!("v{i}"), app(outer, plain(below.into())))
        };
        (0..HEIGHT).fold(var(x), level)
    };
    let to_y = |term| if term == var("x") { var("y") } else { term };
    assert!(rewrite(&with("x"), to_y) == with("y"));
    assert!(with("x").rename(name("x"), name("y")) == with("y"));
}

/// The levels that are begun before a traversal has run long must be remembered too, or each is
/// done again, and its free names are listed.
#[test]
fn a_tower_with_a_free_name_at_each_level() {
    let names: Vec<_> = (0..5_000).map(|_| Name::fresh("f")).collect();
    let level = |below: Term, &f| lam("a", app(Term::Var(f), plain(below.into())));
    let [term, copy] = [(); 2].map(|()| names.iter().fold(var("a"), level));
    assert!(term == copy && hash(&term) == hash(&copy));
    assert!(free(&term).iter().eq(names.iter().rev()));
}

#[test]
fn size_counts_the_tree() {
    assert_eq!(size(&tower(plain, 60, var("x"))), (1 << 61) - 1);
}

#[test]
fn results_stay_shared() {
    fn distinct_nodes(term: &Shared<Term>, seen: &mut std::collections::HashSet<*const Term>) {
        if let (true, Term::App(f, a)) = (seen.insert(&raw const **term), &**term) {
            distinct_nodes(f, seen);
            distinct_nodes(a, seen);
        }
    }
    let mut term = Shared::new(tower(plain, 200, var("x")));
    for _ in 0..20 {
        term = term.swap_names(name("x"), name("y"));
    }
    let mut seen = Default::default();
    distinct_nodes(&term, &mut seen);
    // The applications, and the two variables in the lowest.
    assert!(seen.len() <= 200 + 2, "{} nodes", seen.len());
}

#[test]
fn what_an_operator_does_not_change_is_the_same_node() {
    let untouched = Shared::new(tower(plain, 60, var("z")));
    let Term::App(after, _) = app(untouched.clone(), var("x")).subst(name("x"), &var("y")) else {
        panic!("substitution keeps the constructor");
    };
    assert!(Shared::ptr_eq(&untouched, &after));
}

#[test]
fn composing_a_substitution_with_itself_does_not_double_it() {
    let [x, y, z] = ["x", "y", "z"].map(name);
    let cycle = Substitution::from_iter([(x, y), (y, z), (z, x)]);
    // An odd number of squarings turns a cycle of three into its inverse.
    let power = (0..61).fold(cycle, |power, _| power.clone().then(&power));
    assert_eq!([x, y, z].subst_all(&power), [z, x, y]);
}
