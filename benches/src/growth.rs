//! Time and memory at n and at 10n, on the shapes that make binding libraries quadratic or worse.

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
        Table::growth("Many names")
            .shape(
                "bind, open and instantiate a pattern of n names",
                N,
                pattern,
            )
            .shape("open n nested binders one by one", N, open_one_by_one)
            .shape(
                "instantiate n nested binders one by one",
                N,
                instantiate_one_by_one,
            )
            .shape("substitute for n names in parallel", N, parallel)
            .shape(
                "substitute n times in a row into one abstraction",
                N,
                in_a_row,
            )
            .shape("substitute n times into what was put in before", N, growing)
            .shape(
                "substitute for its n names one by one in one abstraction",
                N,
                name_by_name,
            ),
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

fn pattern(n: usize) -> Sample {
    let (a, _) = a_and_b();
    let work = |names: &mut Vec<_>| {
        let abs = Abs::new(names.clone(), applied(a, names));
        (abs.open(), abs.instantiate_all(&vec![Term::Var(a); n]))
    };
    time(
        || names(n),
        work,
        |_, ((opened, body), instance)| {
            assert!(*body == applied(a, opened) && instance.as_ref() == Ok(&spine(n, a)));
        },
    )
}

fn open_one_by_one(n: usize) -> Sample {
    let (a, _) = a_and_b();
    let work = |term: &mut Term| {
        let (mut opened, mut term) = (Vec::new(), term.clone());
        while let Term::Lam(abs) = &term {
            let (name, body) = abs.open();
            opened.push(name);
            term = body;
        }
        (opened, term)
    };
    time(
        || nest(n, a),
        work,
        |_, (opened, body)| assert!(opened.len() == n && *body == applied(a, opened)),
    )
}

fn instantiate_one_by_one(n: usize) -> Sample {
    let (a, _) = a_and_b();
    let work = |term: &mut Term| {
        let mut term = term.clone();
        while let Term::Lam(abs) = &term {
            term = abs.instantiate(&Term::Var(a));
        }
        term
    };
    time(|| nest(n, a), work, |_, body| assert!(*body == spine(n, a)))
}

fn parallel(n: usize) -> Sample {
    let (a, _) = a_and_b();
    let prepare = || {
        let names = names(n);
        (applied(a, &names), names)
    };
    let work = |(term, names): &mut (Term, Vec<Name<Term>>)| {
        let put = |all: Substitution, &name| all.with(name, &Term::Var(a));
        term.subst_all(&names.iter().fold(Substitution::new(), put))
    };
    time(prepare, work, |_, result| assert!(*result == spine(n, a)))
}

/// Each substitution replaces what the one before put in, and each result is opened.
fn in_a_row(n: usize) -> Sample {
    let (a, b) = a_and_b();
    let work = |names: &mut Vec<Name<Term>>| {
        let (mut term, mut free) = (Term::lam(b, applied(a, &[b])), a);
        for &next in names.iter() {
            (term, free) = (term.subst(free, &Term::Var(next)), next);
            assert!(matches!(&term, Term::Lam(abs) if abs.instantiate(a) == applied(next, &[a])));
        }
        term
    };
    time(
        || names(n),
        work,
        |names, term| assert!(*term == Term::lam(b, applied(names[n - 1], &[b]))),
    )
}

fn growing(n: usize) -> Sample {
    let (a, b) = a_and_b();
    let work = |expected: &mut Term| {
        let (start, value) = (Term::lam(b, Term::Var(a)), applied(a, &[b]));
        (0..n).fold(start, |term, _| term.subst(a, &value)) == *expected
    };
    time(
        || Term::lam(b.refresh(), applied(a, &vec![b; n])),
        work,
        holds,
    )
}

fn name_by_name(n: usize) -> Sample {
    let (a, b) = a_and_b();
    let prepare = || {
        let names = names(n);
        (
            Term::lam(b, applied(b, &names)),
            names,
            Term::lam(b, applied(b, &vec![a; n])),
        )
    };
    let work = |(term, names, expected): &mut (Term, Vec<Name<Term>>, Term)| {
        names
            .iter()
            .fold(term.clone(), |term, &name| term.subst(name, &Term::Var(a)))
            == *expected
    };
    time(prepare, work, holds)
}

fn diverge(text: &str, steps: usize) -> Sample {
    let steps = steps as u64;
    time(
        || text.parse().unwrap(),
        |term| normalize(term, &mut Budget::default().with_max_steps(steps)),
        |_, result| assert_eq!(*result, Err(LimitReached::Steps(steps))),
    )
}
