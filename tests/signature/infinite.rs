//! Schemas, families and blocks as inputs.

use nomina::prelude::*;
use nomina::signature::{
    Abstraction, Data, Error, Generic, Input, Members, Shape, Signature, Term, Var, View,
};
use nomina::{BigUint, Block, Comparison, Family, Schema, compare};

use crate::declared::{Exp, Formula};
use crate::signatures::op;

fn signature() -> Signature {
    Signature::builder()
        .sort("exp")
        .sort("proc")
        .var("exp")
        .op("zero", [], "exp")
        .op("out", ["exp".into()], "proc")
        .op("inp", [Shape::abs("exp", "proc")], "proc")
        .op("sum", [Shape::family("proc")], "proc")
        .build()
        .unwrap()
}

fn var(spelling: &str) -> Var {
    signature().var("exp", spelling).unwrap()
}

/// `Σ i. out(x[i])`.
fn sum() -> Term {
    let (x, signature) = (var("x"), signature());
    let out = move |i: &BigUint| op(&signature, "out", [x.member(i.clone()).into()]);
    op(
        &self::signature(),
        "sum",
        [Members::new("proc", x.block(), out).into()],
    )
}

fn only_input(term: &Term) -> &Input {
    match term.view() {
        View::Op(_, [input]) => input,
        _ => panic!("{term} has not one input"),
    }
}

fn member(term: &Term, index: impl Into<BigUint>) -> Result<String, Error> {
    match only_input(term) {
        Input::Family(members) => members.get(index).map(|member| member.to_string()),
        _ => panic!("{term} has no family"),
    }
}

#[test]
fn operators_act_on_a_family_member_by_member() {
    let (x, y, far) = (var("x"), var("y"), BigUint::from(10u8).pow(30));
    assert!(!x.member(far.clone()).is_fresh_for(&sum()));
    assert!(x.is_fresh_for(&sum()) && x.member(0u8).refresh().is_fresh_for(&sum()));

    let changed = sum()
        .subst(x.member(3u8), &op(&signature(), "zero", []))
        .unwrap();
    assert_eq!(member(&changed, 3u8).unwrap(), "out(zero)");
    assert_eq!(member(&changed, 4u8).unwrap(), "out(x[4])");
    assert!(x.member(3u8).is_fresh_for(&changed));

    let swapped = sum().swap_names(x.member(far.clone()), y).unwrap();
    assert_eq!(member(&swapped, far).unwrap(), "out(y)");
}

#[test]
fn binding_one_member_leaves_the_others_free() {
    let (third, y, sum) = (var("x").member(3u8), var("y"), sum());
    let bound = Abstraction::new(third, &sum);
    assert_eq!(
        bound,
        Abstraction::new(y, sum.subst(third, &y.into()).unwrap())
    );
    assert!(third.is_fresh_for(&bound) && !third.member(4u8).is_fresh_for(&bound));
}

#[test]
fn a_whole_block_is_substituted_at_once() {
    let x = var("x");
    let next = Members::new("exp", x.block(), move |i| x.member(i + 1u8));
    let shifted = sum().subst_block(x, &next).unwrap();
    assert_eq!(member(&shifted, 41u8).unwrap(), "out(x[42])");

    let processes = Members::new("proc", x.block(), |_| sum());
    let error = sum().subst_block(x, &processes).unwrap_err().to_string();
    assert_eq!(error, "in place of `x`: expected `exp`, found `proc`");
}

#[test]
fn a_member_that_breaks_a_declaration_is_reported_with_its_index() {
    let y = var("y");
    let ill_sorted = Members::new("proc", NameSet::from_iter([y]), move |_| y);
    let error = member(&op(&signature(), "sum", [ill_sorted.into()]), 7u8).unwrap_err();
    assert_eq!(
        error.to_string(),
        "member 7 of a family: expected `proc`, found `exp`"
    );

    let undeclared = Members::new("exp", NameSet::new(), move |_| y);
    assert!(matches!(undeclared.get(7u8), Err(Error::Support(e)) if e.index == 7u8.into()));
    let error = signature().apply("sum", [undeclared.into()]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "input 1 of `sum`: expected `proc^nat`, found `exp^nat`"
    );
}

#[test]
fn a_declared_family_converts_lazily_with_its_support() {
    let x = Block::<Exp>::new("x");
    let all = Family::new(x, move |i| Formula::Holds(Exp::var(x.get(i.clone()))));
    let all = Formula::All(all).subst(x.get(1u8), &Exp::var(Name::new("y")));

    let term = all.to_generic();
    assert_eq!(member(&term, 1u8).unwrap(), "Formula::Holds(y)");
    assert!(Var::from(x.get(1u8)).is_fresh_for(&term));
    assert!(!Var::from(x.get(u128::MAX)).is_fresh_for(&term));

    let back = Formula::from_generic(&term).unwrap();
    assert_eq!(back.free_names(), all.free_names());
    assert_eq!(compare(&back, &all, 5), Ok(Comparison::AgreeOnFirst(5)));

    let broken = Family::new(NameSet::new(), move |_| {
        Formula::Holds(Exp::var(x.get(0u8)))
    });
    assert!(matches!(
        member(&Formula::All(broken).to_generic(), 2u8),
        Err(Error::Support(_))
    ));
}

#[test]
fn a_schema_is_an_abstraction_over_its_index() {
    let i = Name::new("i");
    let each = Formula::Each(Schema::new(i, Formula::Holds(Exp::var(i))));
    let term = each.to_generic();
    let Input::Abs(schema) = only_input(&term) else {
        panic!("{term} binds nothing")
    };
    let nine = op(
        Exp::signature(),
        "Exp::Number",
        [Data::new(BigUint::from(9u8)).into()],
    );
    assert_eq!(
        schema.instantiate(&nine).unwrap().to_string(),
        "Formula::Holds(Exp::Number(9))"
    );
    assert_eq!(Formula::from_generic(&term), Ok(each));
}
