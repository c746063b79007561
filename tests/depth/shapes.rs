//! Spines, nests and chains in the λ-calculus.

use nomina::{Permutation, Skeleton, depth, prelude::*, rewrite, size, subterms};

use crate::lambda::{Term, app, free, hash, lam, name, var};
use crate::{DEPTH, on_a_small_stack};

/// A term of this height, whose one free variable occurs once, at the bottom.
type Shape = fn(usize, Term) -> Term;

fn left_spine(height: usize, bottom: Term) -> Term {
    let identity = Shared::new(lam("i", var("i")));
    (0..height).fold(bottom, |rest, _| app(rest, identity.clone()))
}

fn right_spine(height: usize, bottom: Term) -> Term {
    let identity = Shared::new(lam("i", var("i")));
    (0..height).fold(bottom, |rest, _| app(identity.clone(), rest))
}

/// `λx₁ … λxₙ. bottom x₁ … xₙ`, with binders that differ and are all spelled alike.
fn nest(height: usize, bottom: Term) -> Term {
    let names: Vec<_> = (0..height).map(|_| Name::fresh("v")).collect();
    let body = names
        .iter()
        .fold(bottom, |rest, &x| app(rest, Term::Var(x)));
    names
        .iter()
        .rfold(body, |body, &x| Term::Lam(Abs::new(x, body)))
}

/// `λv. v (λv. v (… bottom))`, with the very same binder throughout.
fn shadows(height: usize, bottom: Term) -> Term {
    (0..height).fold(bottom, |rest, _| lam("v", app(var("v"), rest)))
}

/// The same term as [`shadows`], in which each level waits to be substituted into the next.
fn waiting(height: usize, bottom: Term) -> Term {
    let frame = lam("v", app(var("v"), var("hole")));
    (0..height).fold(bottom, |rest, _| frame.subst(name("hole"), &rest))
}

fn operators(shape: Shape, height: usize) {
    let (x, y) = (name("x"), name("y"));
    let (term, renamed) = (shape(height, var("x")), shape(height, var("y")));
    assert!(term != renamed);
    assert!(!x.is_fresh_for(&term) && y.is_fresh_for(&term));
    assert_eq!(free(&term), [x]);

    let swapped = term.swap_names(x, y);
    assert!(swapped == renamed);
    assert_eq!(hash(&swapped), hash(&renamed));
    assert_eq!(free(&swapped), [y]);
    let back = Permutation::swap(x, y);
    assert!(term.rename(x, y).permute(&back) == term);

    let value = app(var("y"), var("z"));
    let replaced = Abs::new(x, term).instantiate(&value);
    assert_eq!(free(&replaced), [y, name("z")]);
    assert!(replaced == renamed.subst(y, &value));
}

/// Every shape has three nodes at each level.
fn traversals(shape: Shape, height: usize) {
    let term = shape(height, var("x")).subst(name("x"), &var("v"));
    assert_eq!(size(&term), (3 * height + 1) as u64);
    assert!(depth(&term) > height as u64);
    assert_eq!(subterms::<Term, _>(&term).count(), 3 * height + 1);
    assert!(Skeleton::of(&term).children().len() > 0);

    let shown = format!("{term:?}");
    assert_eq!(shown.matches("Var(").count(), height + 1);
    let expected = shape(height, var("x")).rename(name("x"), name("v"));
    assert!(readable(&term) == expected);

    let to_y = |term| if term == var("v") { var("y") } else { term };
    assert!(rewrite(&term, to_y) == shape(height, var("y")));
}

macro_rules! shapes {
    ($($shape:ident: $height:expr,)*) => {$(
        mod $shape {
            use super::{DEPTH, on_a_small_stack, operators, traversals};

            #[test]
            fn survives_operators() {
                on_a_small_stack(|| operators(super::$shape, $height));
            }

            #[test]
            fn survives_traversals() {
                on_a_small_stack(|| traversals(super::$shape, $height));
            }
        }
    )*};
}

shapes! {
    left_spine: DEPTH,
    right_spine: DEPTH,
    nest: DEPTH,
    shadows: DEPTH / 5,
    waiting: DEPTH / 5,
}

#[test]
fn a_long_chain_of_substitutions_survives() {
    on_a_small_stack(|| {
        let names: Vec<_> = (0..DEPTH).map(|_| Name::fresh("x")).collect();
        let all = names
            .iter()
            .fold(var("z"), |rest, &x| app(rest, Term::Var(x)));
        let expected = names.iter().fold(var("z"), |rest, _| app(rest, var("y")));
        let one_by_one = || {
            let start = lam("y", all.clone());
            names
                .iter()
                .fold(start, |term, &x| term.subst(x, &var("y")))
        };
        drop(one_by_one());
        assert!(one_by_one() == lam("w", expected.clone()));
        let at_once: Substitution = names.iter().map(|&x| (x, name("y"))).collect();
        assert!(all.subst_all(&at_once) == expected);
    });
}

#[test]
fn a_long_telescope_and_a_deep_pattern_survive() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash, Pattern)]
    enum Cons {
        Nil,
        Cons(Name<Term>, Shared<Cons>),
    }

    on_a_small_stack(|| {
        let lets = |x| {
            let entries = (0..DEPTH).map(|_| (name(x), Embed(var(x))));
            Abs::new(Telescope::from_iter(entries), var(x))
        };
        assert!(lets("x").rename(name("x"), name("y")) == lets("y"));
        assert_eq!(free(&lets("x")), [name("x")]);

        let list = |x| {
            let cons = |rest: Cons, _| Cons::Cons(name(x), rest.into());
            Abs::new((0..DEPTH).fold(Cons::Nil, cons), var(x))
        };
        let (pattern, body) = list("x").open();
        assert!(Abs::new(pattern, body) == list("y"));
        assert_eq!(hash(&list("x")), hash(&list("y")));
        assert_eq!(format!("{:?}", list("x")).matches("Cons").count(), DEPTH);
    });
}
