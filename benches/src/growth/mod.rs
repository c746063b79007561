//! Time and memory at n and at 10n, on the shapes that make binding libraries quadratic or worse.

mod many_names;

use std::{
    fmt::{self, Write},
    hash::BuildHasher,
};

use nomina::{Case, Model, fold, prelude::*};
use nomina_instances::lambda::{Budget, LimitReached, Term, TermCase, normalize};
use rustc_hash::FxBuildHasher;

use crate::harness::{Corpus, Sample, Table, time};

const N: usize = 100_000;

/// A term of size about n in which the given name is free.
type Shape = fn(usize, Name<Term>) -> Term;

pub fn tables(_: &Corpus) -> Vec<Table> {
    vec![
        trees("A spine of n applications", spine),
        trees("A nest of n binders, all used", nest),
        trees("That nest, with a spelling for each name", spelled_nest),
        graphs("t = App(t, t), n times", doubled),
        many_names::table(),
        Table::growth("A long reduction whose terms stay small: memory stays the same")
            .shape("n steps of Ω", 10 * N, |n| {
                diverge(r"(\x.x x) (\x.x x)", n)
            })
            .shape("n steps of a loop with state", 10 * N, |n| {
                diverge(
                    r"(\w.w w (\a b.a)) (\w s.s (w w (\a b.b)) (w w (\a b.a)))",
                    n,
                )
            }),
    ]
}

fn names(n: usize) -> Vec<Name<Term>> {
    (0..n).map(|_| Name::fresh("x")).collect()
}

/// `head x₁ … xₙ`
fn applied(head: Name<Term>, arguments: &[Name<Term>]) -> Term {
    arguments.iter().fold(Term::Var(head), |term, &name| {
        Term::app(term, Term::Var(name))
    })
}

/// `a a … a`
fn spine(n: usize, a: Name<Term>) -> Term {
    applied(a, &vec![a; n])
}

/// `\x₁ … xₙ. a x₁ … xₙ`
pub fn nest(n: usize, a: Name<Term>) -> Term {
    bound(&names(n), a)
}

/// [`nest`], as a parser makes it.
fn spelled_nest(n: usize, a: Name<Term>) -> Term {
    bound(
        &Vec::from_iter((0..n).map(|i| Name::new(&format!("x{i}")))),
        a,
    )
}

fn bound(names: &[Name<Term>], a: Name<Term>) -> Term {
    names
        .iter()
        .rfold(applied(a, names), |body, &name| Term::lam(name, body))
}

fn doubled(n: usize, a: Name<Term>) -> Term {
    (0..n).fold(Term::Var(a), |term, _| {
        let half = Shared::from(term);
        Term::App(half.clone(), half)
    })
}

fn a_and_b() -> (Name<Term>, Name<Term>) {
    (Name::new("a"), Name::new("b"))
}

/// The operations that should cost the size of a term as a graph.
///
/// Substitution and swapping may leave work waiting under binders, so they are timed together with
/// the `==` that forces and checks it.
fn graphs(title: &str, shape: Shape) -> Table {
    let (a, b) = a_and_b();
    let turns_a_into_b = move |change: fn(&Term, Name<Term>, Name<Term>) -> Term| {
        move |n| {
            time(
                || (shape(n, a), shape(n, b)),
                |(from, to)| change(from, a, b) == *to,
                holds,
            )
        }
    };
    let hash = |term: &Term| FxBuildHasher.hash_one(term);
    Table::growth(title)
        .shape("build and drop", N, move |n| {
            time(
                || (),
                |()| matches!(shape(n, a), Term::App(..) | Term::Lam(_)),
                holds,
            )
        })
        .shape("== with a copy", N, move |n| {
            time(
                || (shape(n, a), shape(n, a)),
                |(term, copy)| term == copy,
                holds,
            )
        })
        .shape(
            "substitute, then ==",
            N,
            turns_a_into_b(|term, a, b| term.subst(a, &Term::Var(b))),
        )
        .shape(
            "swap, then ==",
            N,
            turns_a_into_b(|term, a, b| term.swap_names(a, b)),
        )
        .shape("freshness", N, move |n| {
            time(
                || shape(n, a),
                |term| b.is_fresh_for(term) && !a.is_fresh_for(term),
                holds,
            )
        })
        .shape("free names", N, move |n| {
            time(
                || shape(n, a),
                |term| term.free_names().of_sort::<Term>().eq([a]),
                holds,
            )
        })
        .shape("hash", N, move |n| {
            time(
                || shape(n, a),
                |term| hash(term),
                |_, &found| assert_eq!(found, hash(&shape(n, a))),
            )
        })
}

/// The operations of [`graphs`], and those that cost the size of a term as a tree.
fn trees(title: &str, shape: Shape) -> Table {
    let (a, _) = a_and_b();
    let writes = move |show: fn(&mut Length, &Term) -> fmt::Result| {
        move |n| {
            let length = |term: &mut Term| {
                let mut length = Length(0);
                show(&mut length, term).map(|()| length.0)
            };
            time(
                || shape(n, a),
                length,
                |_, length| assert!(length.unwrap() > 2 * n),
            )
        }
    };
    graphs(title, shape)
        .shape("print", N, writes(|out, term| write!(out, "{term}")))
        .shape("Debug", N, writes(|out, term| write!(out, "{term:?}")))
        .shape("fold", N, move |n| {
            time(
                || shape(n, a),
                |term| fold(term, &mut Variables),
                |_, &count| assert_eq!(count, n + 1),
            )
        })
        .shape("normalize", N, move |n| {
            let normal = |term: &mut Term| normalize(term, &mut Budget::default());
            time(
                || shape(n, a),
                normal,
                |term, normal| assert!(normal.as_ref() == Ok(term)),
            )
        })
}

/// The model that counts occurrences of variables.
struct Variables;

impl Model<Term> for Variables {
    type Carrier = usize;

    fn case(&mut self, case: Case<Term, Self>) -> usize {
        match case {
            TermCase::Var(_) => 1,
            TermCase::App(function, argument) => function + argument,
            TermCase::Lam((_, body)) => body,
        }
    }
}

/// Counts text and keeps none.
struct Length(usize);

impl Write for Length {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.len();
        Ok(())
    }
}

fn holds<I>(_: &I, &verdict: &bool) {
    assert!(verdict);
}

fn diverge(text: &str, steps: usize) -> Sample {
    let steps = steps as u64;
    time(
        || text.parse().unwrap(),
        |term| normalize(term, &mut Budget::default().with_max_steps(steps)),
        |_, result| assert_eq!(*result, Err(LimitReached::Steps(steps))),
    )
}
