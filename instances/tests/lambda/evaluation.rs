//! What normalization by evaluation shares, and where it stops.

use std::sync::Arc;

use nomina_instances::lambda::{Budget, LimitReached, normalize, normalize_by_evaluation, numeral};

use crate::term;

#[test]
fn an_argument_is_reduced_once_or_not_at_all() {
    let steps = |text| {
        let mut budget = Budget::default();
        normalize_by_evaluation(&term(text), &mut budget).unwrap();
        budget.steps()
    };
    assert_eq!(steps(r"(\x.f x x x) ((\y.y) a)"), 2);
    assert_eq!(steps(r"(\x.f) ((\y.y) a)"), 1);
}

#[test]
fn endless_terms_reach_a_limit() {
    let limit = |text| {
        let mut budget = Budget::default()
            .with_max_steps(30_000)
            .with_max_size(20_000);
        normalize_by_evaluation(&term(text), &mut budget).unwrap_err()
    };
    assert_eq!(limit(r"(\x.x x) (\x.x x)"), LimitReached::Steps(30_000));
    assert_eq!(limit(r"(\x.x x x) (\x.x x x)"), LimitReached::Steps(30_000));
    assert_eq!(
        limit(r"(\x.f (x x)) (\x.f (x x))"),
        LimitReached::Size(20_000)
    );
    assert_eq!(
        limit(r"(\x.\y.x x) (\x.\y.x x)"),
        LimitReached::Size(20_000)
    );
}

#[test]
fn deep_values_are_computed_and_dropped_on_a_small_stack() {
    let work = || {
        let normal = |text: &str| normalize_by_evaluation(&term(text), &mut Budget::default());
        let lets = |each: &str, last| format!("let a = b; {} in {last}", [each; 10_000].join("; "));
        assert!(normal(r"(\t.t t t t) (\f x.f (f x))") == Ok(numeral(65_536)));
        // A chain of thunks that is forced, and one that never is.
        assert_eq!(normal(&lets(r"a = (\x.x) a", "a")), Ok(term("b")));
        assert_eq!(normal(&lets("a = a a", "c")), Ok(term("c")));
        // A chain of closures.
        assert_eq!(normal(&lets(r"a = \x.a x", "a c")), Ok(term("b c")));
    };
    let thread = std::thread::Builder::new().stack_size(512 * 1024);
    thread.spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_raised_flag_interrupts_both_engines() {
    for engine in [normalize, normalize_by_evaluation] {
        for text in [r"(\x.x x) (\x.x x)", "x y"] {
            let mut budget = Budget::default().with_interrupt(Arc::new(true.into()));
            assert_eq!(
                engine(&term(text), &mut budget),
                Err(LimitReached::Interrupted)
            );
        }
    }
}
