//! The law suites on generic terms.

use nomina::laws::Suite;
use nomina::signature::{Data, Enumeration, Error, Signature};

use crate::signatures::{ccs, lambda, system_f};

fn terms(signature: &Signature) -> Enumeration {
    Enumeration::new(signature).with_data([Data::new('c')])
}

#[track_caller]
fn holds(suite: Result<Suite, Error>) {
    let report = suite.unwrap().run();
    report.assert_ok();
    assert_eq!(Vec::from_iter(report.skipped()), []);
}

#[test]
fn the_laws_hold_of_random_terms() {
    for signature in [ccs(), system_f()] {
        holds(
            terms(&signature)
                .random_suite(6)
                .map(|suite| suite.cases(30)),
        );
    }
}

#[test]
fn the_laws_hold_of_all_small_terms() {
    holds(terms(&lambda()).exhaustive_suite(1));
}

#[test]
fn a_signature_with_no_variables_has_nothing_to_check() {
    let numbers = Signature::builder().sort("n").op("zero", [], "n");
    let numbers = numbers.op("next", ["n".into()], "n").build().unwrap();
    let error = terms(&numbers).exhaustive_suite(3).unwrap_err();
    assert_eq!(error, Error::NoVariables("n".into()));
}
