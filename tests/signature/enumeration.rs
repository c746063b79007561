//! Listing and counting terms.

use std::collections::HashSet;

use nomina::BigUint;
use nomina::signature::{Data, DataType, Enumeration, Error, Shape, Signature};

use crate::signatures::{ccs, lambda, system_f};

fn counts(terms: &mut Enumeration, sort: &str, sizes: usize) -> Vec<u64> {
    let count = |size| terms.count(sort, size).unwrap().try_into().unwrap();
    (0..sizes).map(count).collect()
}

#[test]
fn closed_lambda_terms_have_the_known_counts() {
    let counts = counts(&mut Enumeration::new(&lambda()), "term", 8);
    assert_eq!(counts, [0, 1, 3, 14, 82, 579, 4741, 43977]);
}

#[test]
fn trees_have_the_catalan_numbers_far_beyond_a_machine_word() {
    let trees = Signature::builder().sort("tree").op("leaf", [], "tree");
    let trees = trees.op("fork", ["tree".into(), "tree".into()], "tree");
    let roses = Signature::builder()
        .sort("tree")
        .op("rose", [Shape::list("tree")], "tree");
    let factorial = |n: u32| (1..=n).map(BigUint::from).product::<BigUint>();
    let catalan = factorial(120) / factorial(60) / factorial(61);
    // 60 forks have 61 leaves, and 61 roses are joined by 60 items.
    for builder in [trees, roses] {
        let mut all = Enumeration::new(&builder.build().unwrap());
        assert_eq!(all.count("tree", 121), Ok(catalan.clone()));
        assert!(all.get("tree", 121, &catalan - 1u8).unwrap().is_some());
        assert_eq!(all.get("tree", 121, catalan.clone()), Ok(None));
    }
}

#[test]
fn each_alpha_class_is_listed_once() {
    for (signature, sort, size) in [
        (lambda(), "term", 4),
        (ccs(), "proc", 5),
        (system_f(), "term", 3),
    ] {
        let free: Vec<_> = signature
            .sorts()
            .flat_map(|s| signature.var(s, "x"))
            .collect();
        let all = Enumeration::new(&signature).with_free(free.repeat(2));
        let mut all = all.with_data(['c', 'd', 'c'].map(Data::new));
        let terms: Vec<_> = all.up_to(sort, size).unwrap().collect();
        let count: u64 = counts(&mut all, sort, size + 1).iter().sum();
        assert_eq!(terms.len() as u64, count);
        assert_eq!(terms.iter().collect::<HashSet<_>>().len(), terms.len());
        for term in &terms {
            assert_eq!(term.sort(), sort);
            assert!(term.free_vars().iter().all(|x| free.contains(x)));
        }
    }
}

#[test]
fn the_smallest_processes_are_those_written_out_by_hand() {
    let mut closed = Enumeration::new(&ccs()).with_data([Data::new('c')]);
    let terms = closed.up_to("proc", 3).unwrap();
    let expected = [
        "sum()",
        "inp('c', x. sum())",
        "inp('c', x. inp('c', x. sum()))",
        "inp('c', x. out('c', x, sum()))",
        "out('c', zero, sum())",
        "sum(sum())",
    ];
    assert_eq!(Vec::from_iter(terms.map(|term| term.to_string())), expected);
}

#[test]
fn what_cannot_be_listed_is_an_error_and_not_zero() {
    let mut no_channels = Enumeration::new(&ccs());
    assert_eq!(
        no_channels.count("proc", 2),
        Err(Error::NoData(DataType::of::<char>()))
    );
    assert_eq!(no_channels.count("exp", 3), Ok(1u8.into()));
    assert_eq!(
        no_channels.count("type", 0),
        Err(Error::UnknownSort("type".into()))
    );

    let infinite = Signature::builder()
        .sort("a")
        .op("all", [Shape::family("a")], "a");
    let error = Enumeration::new(&infinite.build().unwrap()).count("a", 1);
    assert_eq!(error, Err(Error::Uncountable(Shape::family("a"))));
}
