//! Both bisimilarities against their definitions, and the formulas that refute them.

use std::collections::HashMap;

use nomina::prelude::*;
use nomina_instances::ccs::Strength::{Strong, Weak};
use nomina_instances::ccs::{
    Bisimilarity, Formula, Junction, Lts, State, Strength, Truth, satisfies,
};

use crate::naive::System;
use crate::random::{Random, VALUES};
use crate::{on_a_small_stack, system, try_system, with_values};

/// The nesting of modalities in a formula without recursion, all of which must have `strength`.
fn depth(
    formula: &Formula,
    strength: Strength,
    named: &mut HashMap<Name<Formula>, usize>,
) -> usize {
    match formula {
        Formula::Var(x) => named[x],
        Formula::And(Junction::Finite(parts)) | Formula::Or(Junction::Finite(parts)) => parts
            .iter()
            .map(|part| depth(part, strength, named))
            .max()
            .unwrap_or(0),
        Formula::Diamond(modality, next) | Formula::Box(modality, next) => {
            assert_eq!(modality.strength, strength);
            1 + depth(next, strength, named)
        }
        Formula::Let(scope) => {
            let (Rec(equations), body) = scope.open();
            for (x, Embed((_, definition))) in equations {
                let own = depth(&definition, strength, named);
                named.insert(x, own);
            }
            depth(&body, strength, named)
        }
        _ => panic!("the formula is infinite"),
    }
}

/// Checks that a formula reads back, and holds in `p` and not in `q`.
fn confirm(lts: &Lts, formula: &Formula, p: State, q: State) {
    assert!(formula.to_string().parse::<Formula>().unwrap() == *formula);
    assert_eq!(
        satisfies(lts, p, formula).unwrap(),
        Truth::True,
        "{formula}"
    );
    assert_eq!(
        satisfies(lts, q, formula).unwrap(),
        Truth::False,
        "{formula}"
    );
}

/// Checks every pair of states, and the formulas of a few.
fn agrees_with_the_definitions(lts: &Lts, random: &mut Random, about: &str) {
    let (naive, states) = (System::of(lts), Vec::from_iter(lts.states()));
    for strength in [Strong, Weak] {
        let relation = Bisimilarity::new(lts, strength).unwrap();
        let steps = naive.with(strength);
        let (parted, least_depth) = (naive.rounds_to_part(&steps), steps.rounds_to_part(&steps));
        for (&p, &q) in states
            .iter()
            .flat_map(|p| states.iter().map(move |q| (p, q)))
        {
            let expected = parted[p.index()][q.index()].is_none();
            assert_eq!(
                relation.relates(p, q),
                expected,
                "{strength:?} {p:?} {q:?} {about}"
            );
        }
        for _ in 0..6 {
            let (p, q) = (random.pick(&states), random.pick(&states));
            let formula = relation.distinguish(p, q).unwrap();
            let found = formula
                .as_ref()
                .map(|f| depth(f, strength, &mut HashMap::new()));
            assert_eq!(found, least_depth[p.index()][q.index()], "{about}");
            formula.inspect(|formula| confirm(lts, formula, p, q));
        }
    }
}

#[test]
fn on_random_graphs() {
    for mut random in Random::cases(200) {
        let file = random.graph(12);
        agrees_with_the_definitions(&system(&file, ["All"]).0, &mut random, &file);
    }
}

#[test]
fn on_random_processes() {
    let mut compared = 0;
    for mut random in Random::cases(80) {
        let (file, process) = (random.definitions(), random.process());
        let (mut lts, _) = try_system(&file, [&process], &with_values(VALUES)).unwrap();
        lts.ignore_other_values();
        if lts.states().len() <= 25 {
            agrees_with_the_definitions(&lts, &mut random, &(file + &process));
            compared += 1;
        }
    }
    assert!(compared > 30);
}

#[test]
fn milners_laws_hold_and_the_known_fallacies_do_not() {
    for (p, q, strong, weak) in [
        ("a.0 | b.0", "a.b.0 + b.a.0", true, true),
        ("a.0 | 'a.0", "a.'a.0 + 'a.a.0 + tau.0", true, true),
        ("a.tau.b.0", "a.b.0", false, true),
        ("b.0 + tau.b.0", "tau.b.0", false, true),
        // The third law of `tau` is weak, but not branching.
        (
            "a.(b.0 + tau.c.0) + a.c.0",
            "a.(b.0 + tau.c.0)",
            false,
            true,
        ),
        ("Spin", "a.0", false, true),
        ("tau.a.0 + b.0", "a.0 + b.0", false, false),
        ("a.(b.0 + c.0)", "a.b.0 + a.c.0", false, false),
    ] {
        let (lts, [s, t]) = system("Spin = tau.Spin + a.0;", [p, q]);
        let relates = |strength| Bisimilarity::new(&lts, strength).unwrap().relates(s, t);
        assert_eq!(
            (relates(Strong), relates(Weak)),
            (strong, weak),
            "{p} and {q}"
        );
    }
}

/// At each level the three states have the three pairs of the level below as successors, so a
/// formula has to rule out two states where it ruled out one.
#[test]
fn a_formula_whose_tree_is_exponential_stays_small() {
    let mut file = String::from("A0 = a.0; B0 = b.0; C0 = c.0;");
    for (n, m) in (1..=60).zip(0..) {
        file += &format!("A{n} = a.B{m} + a.C{m}; B{n} = a.A{m} + a.C{m}; C{n} = a.A{m} + a.B{m};");
    }
    let (lts, [p, q]) = system(&file, ["A60", "B60"]);
    let formula = Bisimilarity::new(&lts, Strong)
        .unwrap()
        .distinguish(p, q)
        .unwrap()
        .unwrap();
    let text = formula.to_string();
    assert!(text.len() < 10_000 && text.contains("min="), "{text}");
    confirm(&lts, &formula, p, q);
}

#[test]
fn long_chains_are_told_apart_at_their_ends() {
    on_a_small_stack(|| {
        let chain = "a.tau.".repeat(2_500);
        let (lts, [p, q]) = system("", [&format!("{chain}b.0"), &format!("{chain}c.0")]);
        for strength in [Strong, Weak] {
            let relation = Bisimilarity::new(&lts, strength).unwrap();
            confirm(&lts, &relation.distinguish(p, q).unwrap().unwrap(), p, q);
        }
    });
}
