//! A domain keeps its lemmas, and is a freshness-substitution model whose carriers are functions.

use std::rc::Rc;

use nomina::laws::{Arbitrary, DomainLaws, Gen, ModelLaws, Observe};
use nomina::{Case, Domain, Model, Op, Valuation, prelude::*, sem};
use rustc_hash::FxBuildHasher;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
enum Term {
    #[nomina(var)]
    Var(Name<Term>),
    App(Shared<Term>, Shared<Term>),
    Lam(Abs<Name<Term>, Term>),
}

fn op(left: u64, right: u64) -> u64 {
    std::hash::BuildHasher::hash_one(&FxBuildHasher, (left, right, 1))
}

fn abs(mut function: impl FnMut(u64) -> u64) -> u64 {
    op(function(1), function(2))
}

struct Numbers;

impl Domain<Term> for Numbers {
    type Value = u64;

    fn op(&mut self, case: Op<Term, Self>) -> u64 {
        match case {
            TermCase::Var(_) => 0,
            TermCase::App(left, right) => op(left.eval(self), right.eval(self)),
            TermCase::Lam(body) => abs(|value| body.apply(value).eval(self)),
        }
    }
}

#[test]
fn a_domain_keeps_the_substitution_and_freshness_lemmas() {
    let laws = DomainLaws::new(|| Numbers).values::<Term>(u64::arbitrary);
    let report = laws.terms::<Term>().suite().cases(100).size(8).run();
    assert_eq!(report.passed().count(), 2, "{report}");
}

type OfValuation = Rc<dyn Fn(&Valuation<Numbers>) -> u64>;

/// A function of valuations, with names among which are all that it depends on.
#[derive(Clone)]
struct Meaning(NameSet, OfValuation);

impl Model<Term> for Numbers {
    type Carrier = Meaning;

    fn case(&mut self, case: Case<Term, Self>) -> Meaning {
        match case {
            TermCase::Var(x) => Meaning(
                x.free_names(),
                Rc::new(move |rho| rho.get(x).map_or(0, |value| value.force(&mut Numbers))),
            ),
            TermCase::App(Meaning(ours, left), Meaning(theirs, right)) => Meaning(
                ours.union(&theirs),
                Rc::new(move |rho| op(left(rho), right(rho))),
            ),
            TermCase::Lam((x, Meaning(names, body))) => Meaning(
                without(&names, x),
                Rc::new(move |rho| abs(|value| body(&rho.clone().with(x, value)))),
            ),
        }
    }
}

fn without(names: &NameSet, x: Name<Term>) -> NameSet {
    names.of_sort::<Term>().filter(|&y| y != x).collect()
}

impl Fresh for Meaning {
    fn free_names(&self) -> NameSet {
        self.0.clone()
    }
}

impl Substitutable<Term, Meaning> for Meaning {
    fn subst(&self, y: Name<Term>, value: &Meaning) -> Meaning {
        let (body, Meaning(names, value)) = (self.1.clone(), value.clone());
        let function = move |rho: &Valuation<_>| body(&rho.clone().with(y, value(rho)));
        Meaning(without(&self.0, y).union(&names), Rc::new(function))
    }
}

impl Observe for Meaning {
    type Observation = u64;

    fn observe(&self, g: &mut Gen) -> u64 {
        let extend = |rho: Valuation<_>, _| {
            rho.with(
                Name::<Term>::new(nomina::laws::spelling(g)),
                u64::arbitrary(g),
            )
        };
        self.1(&(0..6).fold(Valuation::new(), extend))
    }
}

fn as_model() -> ModelLaws<Numbers> {
    ModelLaws::new(|| Numbers).substitution::<Term, Term>()
}

#[test]
fn a_domain_is_a_substitution_model_whose_fold_is_sem() {
    let laws = as_model().fold_is(|term: &Term| {
        let (names, term) = (term.free_names(), term.clone());
        Meaning(names, Rc::new(move |rho| sem(&term, rho, &mut Numbers)))
    });
    let report = laws.suite().cases(40).size(8).run();
    assert_eq!(report.passed().count(), 12, "{report}");
}

#[test]
fn functions_that_differ_on_some_arguments_are_told_apart() {
    let laws = as_model().fold_is(|term: &Term| {
        let value = sem(term, &Valuation::new(), &mut Numbers);
        Meaning(term.free_names(), Rc::new(move |_| value))
    });
    let report = laws.suite().only(["fold_unique"]).run();
    assert!(report.failure("fold_unique").is_some(), "{report}");
}
