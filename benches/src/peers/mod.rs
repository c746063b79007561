//! nomina beside `unbound`, `moniker` and `lambda_calculus`, on the same λ-terms.

mod library;
mod tree;
mod with_lambda_calculus;
mod with_moniker;
mod with_nomina;
mod with_unbound;
pub mod workloads;

use crate::harness::{Case, Corpus, Sample, Table, case, time};
use library::Library;
use tree::Forest;
use workloads::Workload;

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Normalize,
    Compare,
    Hash,
    Build,
}

pub fn tables(corpus: &Corpus) -> Vec<Table> {
    let workloads = workloads::all(corpus);
    let table = |title, operation| {
        let table = Table::ratios(title, &["nomina", "unbound", "moniker", "lambda_calculus"]);
        // On a few small terms, all but normalization take less time than reading the clock.
        let large = |workload: &&Workload| operation == Operation::Normalize || workload.is_large();
        workloads
            .iter()
            .filter(large)
            .fold(table, |table, workload| {
                let cases = [
                    cell::<with_nomina::Nomina>(operation, workload),
                    cell::<with_unbound::Unbound>(operation, workload),
                    cell::<with_moniker::Moniker>(operation, workload),
                    cell::<with_lambda_calculus::LambdaCalculus>(operation, workload),
                ];
                table.row(&workload.name, cases)
            })
    };
    vec![
        table("Normalization, leftmost-outermost", Operation::Normalize),
        table("Alpha-equivalence with a renamed copy", Operation::Compare),
        table("Hashing", Operation::Hash),
        table("Building", Operation::Build),
    ]
}

/// The yardstick for other ways to normalize.
pub fn normalization_by_unbound(workload: &Workload) -> Option<Case> {
    cell::<with_unbound::Unbound>(Operation::Normalize, workload)
}

fn cell<L: Library>(operation: Operation, workload: &Workload) -> Option<Case> {
    if operation == Operation::Hash && L::HASH.is_none() {
        return None;
    }
    let workload = workload.clone();
    case(move || measure::<L>(operation, &workload))
}

fn measure<L: Library>(operation: Operation, workload: &Workload) -> Sample {
    let mut forest = Forest::default();
    let terms = workload.terms();
    // Each planting gives the binders new names.
    let (trees, renamed) = (forest.plant(&terms), forest.plant(&terms));
    let normal =
        (operation == Operation::Normalize).then(|| forest.plant(&workload.normal_forms(&terms)));
    let names: Vec<_> = forest
        .spellings()
        .iter()
        .map(|spelling| L::name(spelling))
        .collect();
    let build = |trees: &[tree::Tree]| {
        trees
            .iter()
            .map(|tree| tree.build::<L>(&names))
            .collect::<Vec<_>>()
    };
    let equal = |left: &[L::Term], right: &[L::Term]| {
        left.len() == right.len()
            && left
                .iter()
                .zip(right)
                .all(|(left, right)| L::equal(left, right))
    };
    match operation {
        Operation::Normalize => time(
            || build(&trees),
            |terms| terms.iter().map(L::normalize).collect::<Vec<_>>(),
            |_, found| {
                assert!(
                    equal(found, &build(&normal.unwrap_or_default())),
                    "wrong normal form"
                )
            },
        ),
        Operation::Compare => time(
            || (build(&trees), build(&renamed)),
            |(left, right)| equal(left, right),
            |(left, _), &same| {
                let other = L::app(left[0].clone(), left[0].clone());
                assert!(same && !L::equal(&left[0], &other), "wrong verdict");
            },
        ),
        Operation::Hash => {
            let hash = |terms: &[L::Term]| terms.iter().map(L::HASH.unwrap()).collect::<Vec<_>>();
            time(
                || build(&trees),
                |terms| hash(terms),
                |_, found| assert_eq!(*found, hash(&build(&renamed))),
            )
        }
        Operation::Build => time(
            || (),
            |()| build(&trees),
            |(), built| assert!(equal(built, &build(&renamed))),
        ),
    }
}
