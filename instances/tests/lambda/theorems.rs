//! The classic results, on random terms.

use nomina::prelude::*;
use nomina_instances::lambda::{self, Budget, Strategy, Term, by_value::Computation};
use quickcheck::{Arbitrary, Gen};

use crate::{random::terms, term};

fn budget() -> Budget {
    Budget::default().with_max_steps(500).with_max_size(5_000)
}

fn develop(it: &Term) -> Term {
    lambda::develop(it, &Budget::default()).unwrap()
}

/// `it` after one parallel step, in which `choose` says of each redex whether to contract it.
fn parallel_step(it: &Term, choose: &mut impl FnMut() -> bool) -> Term {
    match it {
        Term::Var(_) => it.clone(),
        Term::Lam(abs) => {
            let (x, body) = abs.open();
            Term::lam(x, parallel_step(&body, choose))
        }
        Term::App(function, argument) => {
            let is_redex = matches!(**function, Term::Lam(_));
            let argument = parallel_step(argument, choose);
            match parallel_step(function, choose) {
                Term::Lam(abs) if is_redex && choose() => abs.instantiate(&argument),
                function => Term::app(function, argument),
            }
        }
    }
}

/// Whether `from` reduces to `to` in one parallel step, by a search through all of them.
fn reduces_in_parallel(from: &Term, to: &Term) -> bool {
    (0..1_u32 << redexes(from)).rev().any(|choices| {
        let mut bits = (0..).map(|position| choices >> position & 1 == 1);
        parallel_step(from, &mut || bits.next().unwrap()) == *to
    })
}

fn redexes(it: &Term) -> usize {
    let mut count = 0;
    parallel_step(it, &mut || {
        count += 1;
        false
    });
    count
}

#[test]
fn the_development_is_the_parallel_step_that_takes_every_redex() {
    for it in terms(200) {
        assert_eq!(develop(&it), parallel_step(&it, &mut || true), "{it}");
    }
}

#[test]
fn church_rosser_by_the_triangle_property() {
    let (mut random, mut proper) = (Gen::from_size_and_seed(10, 2), 0);
    for it in terms(400) {
        let reduct = parallel_step(&it, &mut || bool::arbitrary(&mut random));
        if redexes(&reduct) <= 6 {
            assert!(
                reduces_in_parallel(&reduct, &develop(&it)),
                "{it} to {reduct}"
            );
            proper += usize::from(reduct != it && reduct != develop(&it));
        }
    }
    assert!(proper >= 50, "only {proper} triangles had three corners");
}

#[test]
fn standardization_and_the_agreement_of_the_engines() {
    let (mut random, mut reached) = (Gen::from_size_and_seed(10, 3), 0);
    let omega = term(r"(\x.x x) (\x.x x)");
    // The diverging term must be thrown away, which not every strategy does in time.
    let inputs = terms(150).map(|it| it.subst(Name::new("2"), &omega));
    for it in inputs {
        let step = |it: &Term| Some(parallel_step(it, &mut || bool::arbitrary(&mut random)));
        let mut path = std::iter::successors(Some(it.clone()), step)
            .take(25)
            .take_while(|it| nomina::size(it) < 300);
        if let Some(normal) = path.find(|it| redexes(it) == 0) {
            for engine in [lambda::normalize, lambda::normalize_by_evaluation] {
                assert_eq!(
                    engine(&it, &mut Budget::default()),
                    Ok(normal.clone()),
                    "{it}"
                );
            }
            reached += 1;
        } else if let Ok(normal) = lambda::normalize_by_evaluation(&it, &mut budget()) {
            assert_eq!(
                lambda::normalize(&it, &mut Budget::default()),
                Ok(normal),
                "{it}"
            );
        }
    }
    assert!(reached >= 80, "only {reached} normal forms");
}

fn programs(count: usize) -> impl Iterator<Item = Term> {
    let values = [r"\a.a", r"\a.\b.a", r"\a.a a", r"\a.\b.b a"].map(term);
    terms(count).map(move |it| {
        let free = it.free_names();
        let closing = free.of_sort::<Term>().zip(values.iter().cycle());
        it.subst_all(&closing.collect())
    })
}

#[test]
fn plotkins_simulation_and_indifference() {
    let translations = [
        (
            Strategy::CallByName,
            lambda::cps_by_name as fn(&Term) -> Term,
        ),
        (Strategy::CallByValue, lambda::cps_by_value),
    ];
    let discard = term(r"(\x.\y.y) ((\x.x x) (\x.x x))");
    for (source, translate) in translations {
        let (mut values, mut divergent) = (0, 0);
        for program in programs(60).chain([discard.clone(), term(r"(\x.x x) (\x.x x)")]) {
            let run = |it: &Term, strategy, steps| {
                lambda::reduce(it, strategy, &mut Budget::default().with_max_steps(steps)).ok()
            };
            let expected = run(&program, source, 100).map(|value| {
                let Term::Lam(abs) = value else {
                    panic!("{program} is stuck")
                };
                let (x, body) = abs.open();
                Term::lam(x, translate(&body))
            });
            // Each step of the source takes one at least, and a few more for each node passed.
            let steps = if expected.is_some() { 100_000 } else { 100 };
            let translated = Term::app(translate(&program), term(r"\x.x"));
            for target in [Strategy::CallByName, Strategy::CallByValue] {
                assert_eq!(run(&translated, target, steps), expected, "{program}");
            }
            *(if expected.is_some() {
                &mut values
            } else {
                &mut divergent
            }) += 1;
        }
        assert!(values >= 40 && divergent > 0, "{values} and {divergent}");
    }
}

#[test]
fn the_translation_by_value_commutes_with_substituting_a_value() {
    let (x, y) = (Name::new("x"), Name::new("y"));
    for (it, body) in terms(60).zip(terms(61).skip(1)) {
        let translated = Term::lam(y, lambda::cps_by_value(&body));
        assert_eq!(
            lambda::cps_by_value(&it.subst(x, &Term::lam(y, body))),
            lambda::cps_by_value(&it).subst(x, &translated),
        );
    }
}

#[test]
fn the_calculus_with_a_sort_of_values_is_call_by_value() {
    let stray = Name::<Term>::fresh("x");
    let two = Computation::from(&Term::app(Term::Var(stray), term("x")));
    assert_eq!(two.free_names().iter().len(), 2);
    for it in terms(100).chain(programs(100)) {
        let start = Computation::from(&it);
        assert_eq!(Term::from(&start), it);
        let steps = std::iter::successors(start.step(), Computation::step);
        let ours: Vec<_> = steps.take(5).map(|next| Ok(Term::from(&next))).collect();
        let budget = &mut Budget::default();
        let theirs = lambda::trace(&it, Strategy::CallByValue, budget).take(5);
        assert_eq!(ours, theirs.collect::<Vec<_>>(), "{it}");
    }
}
