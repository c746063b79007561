//! The operators on generic terms.

use std::collections::HashSet;

use nomina::signature::{
    Abstraction, Data, Enumeration, Input, Signature, Term, Var, substitution,
};
use nomina::{ParallelSubstitutable, Skeleton};

use crate::models::rebuilt;
use crate::signatures::{ccs, lambda, op, system_f};

fn operators_preserve_sorts(signature: &Signature, size: usize) {
    let sorts = || signature.sorts();
    let named = |x| sorts().filter_map(move |sort| signature.var(sort, x).ok());
    let variables: Vec<Var> = named("x").chain(named("y")).collect();
    let all = Enumeration::new(signature).with_free(variables.clone());
    let mut all = all.with_data([Data::new('c')]);
    let mut terms = |size| {
        let of_sort = |sort| Vec::from_iter(all.up_to(sort, size).unwrap());
        Vec::from_iter(sorts().flat_map(of_sort))
    };
    let (terms, values) = (terms(size), terms(1));
    let mut changed = 0;
    for (term, &x) in terms
        .iter()
        .flat_map(|t| variables.iter().map(move |x| (t, x)))
    {
        let mut results = Vec::new();
        for value in &values {
            let result = term.subst(x, value);
            assert_eq!(result.is_ok(), x.sort() == value.sort());
            if let Ok(result) = result {
                let instance = Abstraction::new(x, term).instantiate(value);
                assert_eq!(instance, Ok((&result).into()));
                results.push(result);
            }
        }
        for &y in &variables {
            let result = term.swap_names(x, y);
            assert_eq!(result.is_ok(), x.sort() == y.sort());
            results.extend(result);
        }
        let everywhere = |&y: &Var| {
            (
                y,
                values
                    .iter()
                    .rfind(|v| v.sort() == y.sort())
                    .unwrap()
                    .clone(),
            )
        };
        results.push(term.subst_all(&substitution(variables.iter().map(everywhere)).unwrap()));
        for result in results {
            changed += usize::from(result != *term);
            assert_eq!(result.sort(), term.sort());
            assert_eq!(rebuilt(&result), result);
        }
    }
    assert!(changed > terms.len());
}

#[test]
fn every_operator_preserves_sorts() {
    operators_preserve_sorts(&ccs(), 3);
    operators_preserve_sorts(&system_f(), 2);
}

#[test]
fn equality_and_hashing_are_alpha_equivalence() {
    let lambda = lambda();
    let [x, y, z] = ["x", "y", "z"].map(|x| lambda.var("term", x).unwrap());
    let lam = |x, body: Var| op(&lambda, "lam", [Abstraction::new(x, body).into()]);
    let classes = HashSet::from([lam(x, x), lam(y, y), lam(x, z), lam(y, z), lam(x, y)]);
    assert_eq!(classes, HashSet::from([lam(z, z), lam(x, z), lam(z, y)]));
    assert_eq!(classes.len(), 3);
}

#[test]
fn variables_of_different_sorts_differ_though_spelled_alike() {
    let f = system_f();
    let [a, x] = ["type", "term"].map(|sort| f.var(sort, "x").unwrap());
    let both = op(&f, "inst", [x.into(), a.into()]);
    let generalized = op(&f, "gen", [Abstraction::new(a, &both).into()]);
    assert_eq!(both.free_vars(), [x, a]);
    assert_eq!(generalized.free_vars(), [x]);
    assert_eq!(generalized.to_string(), "gen(x'. inst(x, x'))");
    assert_ne!(Abstraction::new(a, a.refresh()), Abstraction::new(x, a));

    let unused = f.var("term", "y").unwrap();
    assert_ne!(Abstraction::new(a, unused), Abstraction::new(x, unused));
}

#[test]
fn a_binder_of_one_sort_does_not_capture_in_a_term_of_another() {
    let f = system_f();
    let (a, x) = (f.var("type", "a").unwrap(), f.var("term", "x").unwrap());
    let generalized = op(&f, "gen", [Abstraction::new(a, x).into()]);
    let result = generalized.subst(x, &op(&f, "inst", [x.into(), a.into()]));
    assert_eq!(result.unwrap().to_string(), "gen(a'. inst(x, a))");
}

#[test]
fn data_counts_for_equality() {
    let ccs = ccs();
    let (x, nil) = (
        ccs.var("exp", "x").unwrap(),
        op(&ccs, "sum", [Input::List(vec![])]),
    );
    let out = |c: char| op(&ccs, "out", [Data::new(c).into(), x.into(), (&nil).into()]);
    assert_eq!(out('c'), out('c'));
    assert_ne!(out('c'), out('d'));
    assert_eq!(Skeleton::of(&out('c')), Skeleton::of(&out('d')));
    assert_eq!((nomina::size(&out('c')), nomina::depth(&out('c'))), (3, 2));
    assert_eq!(
        nomina::subterms(&out('c')).collect::<Vec<Term>>(),
        [out('c'), x.into(), nil]
    );
}
