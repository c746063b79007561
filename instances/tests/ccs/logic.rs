//! The model checker on finite formulas.

use std::collections::HashMap;

use nomina::prelude::*;
use nomina_instances::ccs::{Error, Fixpoint, Formula, Truth, satisfies};

use crate::naive::System;
use crate::random::Random;
use crate::system;

#[test]
fn it_agrees_with_iteration_on_random_formulas() {
    for mut random in Random::cases(400) {
        let (file, text) = (random.graph(6), random.formula(4, &[]));
        let (lts, _) = system(&file, ["All"]);
        let formula = text.parse().unwrap();
        let expected = System::of(&lts).meaning(&formula, &HashMap::new());
        for state in lts.states() {
            let holds = expected.contains(&state.index());
            let truth = if holds { Truth::True } else { Truth::False };
            assert_eq!(
                satisfies(&lts, state, &formula).unwrap(),
                truth,
                "{file}\n{text}"
            );
        }
    }
}

#[test]
fn the_earlier_fixed_point_is_the_outer() {
    let (lts, [often, once]) = system("P = a.b.P; Q = a.R; R = b.R;", ["P", "Q"]);
    let check = |state, text: &str| satisfies(&lts, state, &text.parse().unwrap()).unwrap();
    let a_again_and_again = "X max= Y; Y min= <a>X or <b>Y; X";
    let a_finitely_often = "X min= Y; Y max= <a>X or <b>Y; X";
    assert_eq!(check(often, a_again_and_again), Truth::True);
    assert_eq!(check(once, a_again_and_again), Truth::False);
    assert_eq!(check(often, a_finitely_often), Truth::False);
    assert_eq!(check(once, a_finitely_often), Truth::True);
}

#[test]
fn recursion_variables_are_binders() {
    let (x, y) = (Name::new("X"), Name::new("Y"));
    let formula = Formula::fixpoint(Fixpoint::Greatest, x, Formula::Var(y));
    assert_eq!(
        formula.subst(y, &Formula::Var(x)).to_string(),
        "X' max= X; X'"
    );

    let (lts, [nil]) = system("", ["0"]);
    assert!(matches!(satisfies(&lts, nil, &formula), Err(Error::FreeVariable(y)) if y == "Y"));
}
