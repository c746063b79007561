//! Validation of signatures, and sort checking.

use nomina::signature::typenum::{U0, U1, U2, U3};
use nomina::signature::{Abstraction, Builder, Data, Error, Input, Shape, Signature, View};

use crate::signatures::{ccs, lambda, op, system_f};

#[track_caller]
fn message<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn an_invalid_signature_is_not_built() {
    let base = || Signature::builder().sort("a").sort("b").var("a");
    let error = |builder: Builder| builder.build().unwrap_err();
    let taking = |shape| error(base().op("f", [shape], "a"));
    let unknown = Error::UnknownSort("c".into());

    assert_eq!(error(base().sort("b")), Error::DuplicateSort("b".into()));
    let twice = base().op("f", [], "a").op("f", [], "b");
    assert_eq!(error(twice), Error::DuplicateOperation("f".into()));
    assert_eq!(error(base().var("c")), unknown);
    assert_eq!(error(base().op("f", [], "c")), unknown);
    assert_eq!(taking("c".into()), unknown);
    assert_eq!(taking(Shape::abs("c", "a")), unknown);
    assert_eq!(
        taking(Shape::family(Shape::list(Shape::abs("a", "c")))),
        unknown
    );
    assert_eq!(taking(Shape::abs("b", "a")), Error::NoVariables("b".into()));
}

#[test]
fn declarations_come_in_any_order() {
    let backwards = Signature::builder().op("f", [], "a").var("a").sort("a");
    assert_eq!(
        backwards.build().unwrap().to_string(),
        "sort a\nvar a\nop f : a\n"
    );
}

#[test]
fn the_papers_example_is_a_process_and_ill_sorted_when_exchanged() {
    let ccs = ccs();
    let zero = op(&ccs, "zero", []);
    let double = op(&ccs, "plus", [(&zero).into(), zero.into()]);
    let nil = op(&ccs, "sum", [Input::List(vec![])]);
    let channel = || Data::new('c').into();

    let process = op(&ccs, "out", [channel(), (&double).into(), (&nil).into()]);
    assert_eq!(process.sort(), "proc");
    assert_eq!(process.to_string(), "out('c', plus(zero, zero), sum())");

    let error = ccs.apply("out", [channel(), nil.into(), double.into()]);
    assert!(
        matches!(&error, Err(Error::Input { operation, position: 1, expected, .. })
        if operation == "out" && *expected == "exp".into())
    );
    assert_eq!(
        message(error),
        "input 2 of `out`: expected `exp`, found `proc`"
    );
}

#[test]
fn errors_say_which_input_is_wrong() {
    let ccs = ccs();
    let (x, nil) = (
        ccs.var("exp", "x").unwrap(),
        op(&ccs, "sum", [Input::List(vec![])]),
    );
    let inp = |channel: Data, body: Input| message(ccs.apply("inp", [channel.into(), body]));

    assert_eq!(
        message(ccs.apply("nil", [])),
        "`nil` is not an operation of the signature"
    );
    assert_eq!(
        message(ccs.var("proc", "p")),
        "the sort `proc` has no variables"
    );
    assert_eq!(
        message(ccs.var("pro", "p")),
        "the sort `pro` is not declared"
    );
    assert_eq!(
        message(ccs.apply("plus", [x.into()])),
        "`plus` takes 2 inputs, and is given 1"
    );
    assert_eq!(
        message(ccs.apply("sum", [vec![nil.clone(), x.into()].into()])),
        "item 2 of input 1 of `sum`: expected `proc`, found `exp`"
    );
    assert_eq!(
        inp(Data::new(7u8), Abstraction::new(x, &nil).into()),
        "input 1 of `inp`: expected `#char`, found `#u8`"
    );
    let foreign = lambda().var("term", "x").unwrap();
    let mixed = vec![nil.clone(), x.into()];
    for (body, found) in [
        (Input::from(&nil), "proc"),
        (Abstraction::new(x, x).into(), "exp.exp"),
        (Abstraction::new(foreign, &nil).into(), "term.proc"),
        (
            Abstraction::new(x, Abstraction::new(x, &nil)).into(),
            "exp.exp.proc",
        ),
        (Abstraction::new(x, mixed).into(), "exp.((proc | exp)*)"),
    ] {
        let expected = format!("input 2 of `inp`: expected `exp.proc`, found `{found}`");
        assert_eq!(inp(Data::new('c'), body), expected);
    }
}

#[test]
fn a_list_under_a_binder_is_checked_item_by_item() {
    let builder = Signature::builder().sort("a").sort("b").var("a").var("b");
    let signature = builder.op("f", [Shape::abs("a", Shape::list("a"))], "a");
    let signature = signature.build().unwrap();
    let [a, b] = ["a", "b"].map(|sort| signature.var(sort, "x").unwrap());
    let apply = |items: Vec<_>| signature.apply("f", [Abstraction::new(a, items).into()]);
    assert_eq!(apply(vec![]).unwrap().to_string(), "f(x. [])");
    assert_eq!(apply(vec![a, a]).unwrap().to_string(), "f(x. [x, x])");
    assert!(apply(vec![a, b]).is_err());
}

#[test]
fn nothing_of_another_sort_is_put_for_a_variable() {
    let f = system_f();
    let (a, x) = (f.var("type", "a").unwrap(), f.var("term", "x").unwrap());
    let term = op(&f, "inst", [x.into(), a.into()]);
    let expected = "in place of `a`: expected `type`, found `term`";

    assert_eq!(message(term.subst(a, &term)), expected);
    assert_eq!(message(term.swap_names(a, x)), expected);
    assert_eq!(
        message(Abstraction::new(a, &term).instantiate(&term)),
        expected
    );
    let entries = [(x, term.clone()), (a, term)];
    assert_eq!(message(nomina::signature::substitution(entries)), expected);
}

#[test]
#[should_panic = "a subterm of sort `type` is rewritten to one of sort `term`"]
fn rewriting_cannot_change_the_sort_of_a_body() {
    let f = system_f();
    let (a, x) = (f.var("type", "a").unwrap(), f.var("term", "x").unwrap());
    let all = op(&f, "all", [Abstraction::new(a, a).into()]);
    _ = nomina::rewrite(&all, |term: nomina::signature::Term| match term.view() {
        View::Var(_) => x.into(),
        View::Op(..) => term,
    });
}

#[test]
fn a_typed_operation_has_the_counts_of_its_declaration() {
    let (ccs, f) = (ccs(), system_f());
    let out = ccs.operation("out").unwrap();
    assert!(out.typed::<U3, U0>().is_ok());
    assert!(matches!(
        out.typed::<U2, U1>(),
        Err(Error::Arity {
            free: 3,
            bound: 0,
            ..
        })
    ));

    let lam = f.operation("lam").unwrap().typed::<U1, U1>().unwrap();
    let (a, x) = (f.var("type", "a").unwrap(), f.var("term", "x").unwrap());
    let apply = |free: Input| lam.apply([free], [Abstraction::new(x, x)]);
    assert_eq!(apply(a.into()).unwrap().to_string(), "lam(a, x. x)");
    assert_eq!(
        message(apply(x.into())),
        "input 1 of `lam`: expected `type`, found `term`"
    );
}
