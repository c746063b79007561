//! The laws themselves, each beside its statement.
//!
//! In their code `t` is the theory's `X`, and `u` and `v` are the terms that are put in.

mod constructors;
mod equality;
mod infinite;
mod parallel;
mod patterns;
mod scopes;
mod structural;
mod substitution;
mod swapping;

use std::rc::Rc;

pub(crate) use infinite::{Infinite, unmet};
pub(crate) use patterns::Patterns;
pub(crate) use scopes::Scopes;

use super::engine::{Law, Verdict};
use super::theory::{Scene, Theory};

/// A law of the operators or constructors.
struct Row {
    name: &'static str,
    statement: &'static str,
    scope: Scope,
    check: fn(&mut Scene<'_, '_, '_>, [usize; 2]) -> Verdict,
}

/// What a law is checked for each of.
#[derive(Clone, Copy)]
enum Scope {
    Kind,
    KindAndSort,
    KindAndTwoSorts,
    TwoSorts,
}

/// Declares `ROWS`. A law is `name for Scope, "statement", |scene, [sorts]| { … }`.
macro_rules! rows {
    ($(
        $name:ident for $scope:ident, $statement:literal,
        |$scene:ident, $sorts:pat_param| $body:block
    )*) => {
        pub(super) const ROWS: &[super::Row] = &[$(super::Row {
            name: stringify!($name),
            statement: $statement,
            scope: super::Scope::$scope,
            check: |$scene, $sorts| $body,
        }),*];
    };
}
use rows;

/// The laws of the operators and constructors, for each kind, each sort, and across sorts.
pub(crate) fn core(theory: &Rc<Theory>) -> Vec<Law> {
    let tables = [
        swapping::ROWS,
        substitution::ROWS,
        parallel::ROWS,
        equality::ROWS,
        constructors::ROWS,
    ];
    let rows = tables.into_iter().flatten();
    rows.map(|row| law(row, theory)).collect()
}

fn law(row: &'static Row, theory: &Rc<Theory>) -> Law {
    let (kinds, sorts) = (theory.kinds.len(), theory.sorts.len());
    let (kinds, firsts, seconds) = match row.scope {
        Scope::Kind => (kinds, 1, 1),
        Scope::KindAndSort => (kinds, sorts, 1),
        Scope::KindAndTwoSorts => (kinds, sorts, sorts),
        Scope::TwoSorts => (1, sorts, sorts),
    };
    let mut law = Law::new(row.name, row.statement);
    for index in 0..kinds * firsts * seconds {
        let (kind, pair) = (
            index / seconds / firsts,
            [index / seconds % firsts, index % seconds],
        );
        let label = &theory.kinds[kind].label;
        let [first, second] = pair.map(|sort| &theory.sorts[sort].label);
        let subject = match row.scope {
            Scope::Kind => label.clone(),
            _ if sorts == 1 && label == first => label.clone(),
            Scope::KindAndSort => format!("{label}, with names of {first}"),
            Scope::KindAndTwoSorts => format!("{label}, with names of {first} and of {second}"),
            Scope::TwoSorts => format!("names of {first} and of {second}"),
        };
        let theory = theory.clone();
        law = law.on(subject, move |case| {
            (row.check)(&mut Scene::new(&theory, case, kind), pair)
        });
    }
    law
}
