//! Declared syntaxes as generic terms.

use std::cmp::Ordering;
use std::collections::HashSet;

use nomina::prelude::*;
use nomina::signature::{Data, Enumeration, Error, Generic, Signature, Term, Var, substitution};
use nomina::{BigUint, Block};

use crate::declared::{Channel, Exp, Lambda, Proc};

#[test]
fn a_declared_syntax_gives_its_signature() {
    let expected = "\
sort Proc Channel Exp Guard
var Channel Exp
op Proc::Out : Channel, Exp -> Proc
op Proc::Inp : Guard -> Proc
op Proc::New : Channel.Proc -> Proc
op Proc::Sum : Proc* -> Proc
op Exp::Number : #nat -> Exp
op Exp::Quote : Proc -> Exp
op Guard : #core::cmp::Ordering, Exp.Channel.Proc -> Guard
";
    assert_eq!(Proc::signature().to_string(), expected);
}

/// A name of each kind: spelled, fresh with the same spelling, and from a block.
fn names<S: 'static>() -> [Name<S>; 3] {
    [Name::new("x"), Name::fresh("x"), Block::new("x").get(0u8)]
}

fn terms(sort: &str, size: usize, xs: &[Name<Exp>], cs: &[Name<Channel>]) -> Vec<Term> {
    let all = Enumeration::new(Proc::signature()).with_free(xs.to_vec());
    let data = [Data::new(BigUint::ZERO), Data::new(Ordering::Less)];
    let mut all = all.with_free(cs.to_vec()).with_data(data);
    all.up_to(sort, size).unwrap().collect()
}

#[test]
fn every_well_sorted_term_is_the_image_of_one_value() {
    let terms = terms("Proc", 4, &names(), &names());
    let values: Vec<_> = terms
        .iter()
        .map(|t| Proc::from_generic(t).unwrap())
        .collect();
    assert_eq!(values.iter().collect::<HashSet<_>>().len(), terms.len());
    assert_eq!(Vec::from_iter(values.iter().map(Proc::to_generic)), terms);
}

#[test]
fn every_value_comes_back() {
    /// Values of at most this depth over two names, each alpha class many times.
    fn values(depth: usize, names: &[Name<Lambda>]) -> Vec<Lambda> {
        let mut all: Vec<_> = names.iter().copied().map(Lambda::Var).collect();
        for (i, a) in depth
            .checked_sub(1)
            .map_or(vec![], |d| values(d, names))
            .iter()
            .enumerate()
        {
            all.extend(names.iter().map(|&x| Lambda::Lam(Abs::new(x, a.clone()))));
            all.push(Lambda::App(a.clone().into(), all[i].clone().into()));
        }
        all
    }
    let values = values(4, &[Name::new("x"), Name::fresh("x")]);
    let terms: HashSet<_> = values.iter().map(Lambda::to_generic).collect();
    assert_eq!(terms.len(), values.iter().collect::<HashSet<_>>().len());
    for value in values {
        assert_eq!(Lambda::from_generic(&value.to_generic()), Ok(value));
    }
}

#[test]
fn conversion_commutes_with_the_operators() {
    let ([x, y, _], [c, _, d]) = (names::<Exp>(), names::<Channel>());
    let puts = terms("Exp", 2, &[x, y], &[c]);
    for term in terms("Proc", 3, &[x, y], &[c, d]) {
        let value = Proc::from_generic(&term).unwrap();
        let same = |declared: Proc, generic| assert_eq!(Ok(declared.to_generic()), generic);

        same(value.swap_names(x, y), term.swap_names(x.into(), y.into()));
        same(value.swap_names(c, d), term.swap_names(c.into(), d.into()));
        same(
            value.rename(c, d),
            term.subst(c.into(), &Var::from(d).into()),
        );
        assert_eq!(y.is_fresh_for(&value), Var::from(y).is_fresh_for(&term));
        assert_eq!(c.is_fresh_for(&value), Var::from(c).is_fresh_for(&term));
        assert_eq!(value.free_names().iter().len(), term.free_vars().len());
        for put in &puts {
            let exp = Exp::from_generic(put).unwrap();
            same(value.subst(x, &exp), term.subst(x.into(), put));
            let both = substitution([(y.into(), put.clone()), (d.into(), Var::from(c).into())]);
            let declared = value.subst_all(&Substitution::new().with(y, &exp).with(d, c));
            same(declared, both.map(|both| term.subst_all(&both)));
        }
    }
}

#[test]
fn a_term_of_another_sort_or_signature_does_not_convert() {
    let error = |term: Term| Proc::from_generic(&term).unwrap_err().to_string();
    let exp = Exp::var(Name::new("x")).to_generic();
    assert_eq!(error(exp), "expected a term of sort `Proc`, found `Exp`");

    let other = Signature::builder().sort("Proc").var("Proc");
    let other = other.op("Proc::New", [], "Proc").build().unwrap();
    let inside = |term: Term| {
        Proc::signature()
            .apply("Proc::Sum", [vec![term].into()])
            .unwrap()
    };
    let (operation, variable) = (other.apply("Proc::New", []), other.var("Proc", "p"));
    let unknown = Error::UnknownOperation("Proc::New".into());
    assert_eq!(error(inside(operation.unwrap())), unknown.to_string());
    assert_eq!(
        error(inside(variable.unwrap().into())),
        "the sort `Proc` has no variables"
    );
}

#[test]
#[should_panic = "the sort `Exp` is declared twice"]
fn two_types_of_one_name_are_not_taken_for_one_sort() {
    #[derive(Clone, Syntax, Generic)]
    struct Exp(crate::declared::Exp);
    Exp(Variable::var(Name::new("x"))).to_generic();
}
