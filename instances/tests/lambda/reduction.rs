//! The machine, against the rules of each strategy.

use nomina_instances::lambda::{
    Budget, LimitReached, Strategy, Strategy::*, Term, decode_numeral, normalize, numeral, reduce,
    trace,
};

use crate::{random, term};

/// One step, found from the root as the inference rules say.
fn step(it: &Term, strategy: Strategy) -> Option<Term> {
    let ready = |it: &Term| strategy != CallByValue || !matches!(it, Term::App(..));
    match it {
        Term::Lam(abs) if strategy == Normal => {
            let (name, body) = abs.open();
            Some(Term::lam(name, step(&body, strategy)?))
        }
        Term::App(function, argument) => match (&**function, step(function, strategy)) {
            (Term::Lam(abs), _) if ready(argument) => Some(abs.instantiate(argument)),
            (_, Some(function)) => Some(Term::app(function, argument.clone())),
            _ if strategy == CallByName || !ready(function) => None,
            _ => Some(Term::app(function.clone(), step(argument, strategy)?)),
        },
        _ => None,
    }
}

#[test]
fn every_strategy_takes_the_steps_of_its_rules() {
    for start in random::terms(300) {
        for strategy in [Normal, CallByName, CallByValue] {
            let rules = std::iter::successors(step(&start, strategy), |it| step(it, strategy));
            let expected: Vec<_> = rules.take(12).map(Ok).collect();
            let traced: Vec<_> = trace(&start, strategy, &mut Budget::default())
                .take(12)
                .collect();
            assert_eq!(traced, expected, "{strategy:?} on {start}");
            if expected.len() < 12 {
                let mut budget = Budget::default();
                let result = reduce(&start, strategy, &mut budget);
                assert_eq!(&result, expected.last().unwrap_or(&Ok(start.clone())));
                assert_eq!(budget.steps(), expected.len() as u64);
            }
        }
    }
}

#[test]
fn only_call_by_value_evaluates_an_unused_argument() {
    let start = term(r"(\x.y) ((\x.x x) (\x.x x))");
    let by = |strategy| reduce(&start, strategy, &mut Budget::default().with_max_steps(50));
    assert_eq!(by(Normal), Ok(term("y")));
    assert_eq!(by(CallByName), Ok(term("y")));
    assert_eq!(by(CallByValue), Err(LimitReached::Steps(50)));
}

#[test]
fn a_limit_may_be_met_but_not_passed() {
    let start = term(r"(\x.\y.x x) ((\x.x) f)");
    let within = |steps, size| {
        normalize(
            &start,
            &mut Budget::default().with_max_steps(steps).with_max_size(size),
        )
    };
    assert_eq!(within(3, 4), Ok(term(r"\y.f f")));
    assert_eq!(within(2, 4), Err(LimitReached::Steps(2)));
    assert_eq!(within(3, 3), Err(LimitReached::Size(3)));
}

#[test]
fn a_small_graph_that_is_a_huge_tree_is_too_large_under_every_strategy() {
    let doubled = term(&format!(
        r"let x = \z.z; {} in \y.y x",
        r"x = \p.p x x;".repeat(80)
    ));
    for strategy in [Normal, CallByName, CallByValue] {
        let result = reduce(
            &doubled,
            strategy,
            &mut Budget::default().with_max_size(10_000),
        );
        assert_eq!(result.err(), Some(LimitReached::Size(10_000)));
    }
}

#[test]
fn numerals_compute() {
    let power = normalize(&Term::app(numeral(4), numeral(3)), &mut Budget::default()).unwrap();
    assert_eq!(decode_numeral(&power), Some(81_u8.into()));
    assert_eq!(decode_numeral(&term(r"\x.\x.x")), Some(0_u8.into()));
    for other in [
        r"\f.f",
        r"\x.\x.x x",
        r"\f.\x.f f",
        r"\f.\x.g x",
        r"\f.\x.f x x",
    ] {
        assert_eq!(decode_numeral(&term(other)), None, "{other}");
    }
}
