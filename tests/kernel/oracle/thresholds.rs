//! The oracle at the sizes where the kernel changes its method.

use nomina::prelude::*;

use super::for_seeds;
use super::generate::{bind, op};
use super::language::{Sort, Symbol, Term, typed};
use super::machine::{Machine, Pair};
use super::quasi::{Binding, Map, Quasi};

/// Gives the generator `count` more names, and returns a variable for each.
fn more_names(machine: &mut Machine, count: usize) -> Vec<Quasi> {
    let names = Vec::from_iter((0..count).map(|i| Sort::Term.name(&format!("v{i}"))));
    machine.generator.names.extend(&names);
    names.into_iter().map(Quasi::Var).collect()
}

fn under_binders(machine: &mut Machine, count: usize, body: Quasi) -> Quasi {
    (0..count).fold(body, |body, _| machine.generator.abstraction(0, body))
}

/// Replaces names in the term and goes under its binder, and looks at all three.
fn exercise(machine: &mut Machine, pair: &Pair) {
    let replaced = machine.replace(pair);
    let opened = machine.take_apart(&replaced);
    for pair in [&opened, &replaced, pair] {
        machine.check(pair);
    }
}

/// Memo tables start after 1024 steps.
#[test]
fn shared_nodes_under_differing_binders_in_a_long_traversal() {
    for_seeds(3, |seed| {
        let mut machine = Machine::new(seed, 25);
        let form = machine.generator.term(2);
        machine.keep(machine.build(&form));
        machine.run(12);

        let channel = Quasi::Name(machine.generator.name(Sort::Channel));
        let all = (0..8).map(|_| machine.generator.term(0)).collect();
        let padding = (0..1030).fold(Quasi::Op(Symbol::List, all), |rest, _| {
            op(Symbol::Send, [channel.clone(), rest])
        });
        let mut items = vec![padding];
        for _ in 0..6 {
            let hole = op(Symbol::Earlier(machine.rng().usize(..6)), []);
            let twice = op(Symbol::App, [hole.clone(), hole]);
            items.extend([0, 1, 1, 2].map(|n| under_binders(&mut machine, n, twice.clone())));
        }
        let form = under_binders(&mut machine, 1, Quasi::Op(Symbol::List, items));
        machine.compare_mutants(&form);
        let pair = machine.build(&form);
        exercise(&mut machine, &pair);
        let rewritten = machine.rewrite(&pair);
        machine.check(&rewritten);
    });
}

/// An abstraction lists its free names only if there are at most 64.
#[test]
fn many_free_names() {
    for_seeds(6, |seed| {
        let mut machine = Machine::new(seed, 400);
        let variables = more_names(&mut machine, 62 + seed as usize % 6 * 2);
        let form = under_binders(&mut machine, 2, Quasi::Op(Symbol::List, variables));
        machine.keep(machine.build(&form));
        machine.run(25);
        machine.check_last(3);
    });
}

/// The binders after the first 32 are in a table.
#[test]
fn long_scopes() {
    for_seeds(8, |seed| {
        let mut machine = Machine::new(seed, 400);
        let variables = more_names(&mut machine, seed as usize % 2 * 30);
        let mut form = Quasi::Op(Symbol::List, variables);
        for _ in 0..12 {
            // What follows a nest sees the scope as it was before it.
            let nest = under_binders(&mut machine, 4, form);
            form = op(Symbol::App, [nest, machine.generator.term(1)]);
        }
        let pair = machine.build(&form);
        exercise(&mut machine, &pair);
    });
}

/// Environments are indexed in stretches of 32, 128 and 512 entries, once they are read often.
#[test]
fn long_substitutions_with_repeated_names() {
    for_seeds(8, |seed| {
        let entries = [32, 33, 34, 128, 129, 140, 513, 700][seed as usize % 8];
        let mut machine = Machine::new(seed, 0);
        more_names(&mut machine, entries / 3);
        let (mut substitution, mut map) = (Substitution::new(), Map::new());
        let mut stages = Vec::new();
        for count in 1..=entries {
            let name = machine.generator.name(Sort::Term);
            let form = machine.generator.term(count % 2);
            let (value, quasi) = machine.build(&form);
            substitution.insert(typed::<Term>(name), value);
            map.insert(name, quasi);
            if count == entries / 2 {
                stages.push((substitution.clone(), map.clone()));
            }
        }
        let uses = (0..entries.min(300))
            .map(|_| machine.generator.term(0))
            .collect();
        let uses = Quasi::Op(Symbol::List, uses);
        let form = op(
            Symbol::App,
            [uses.clone(), under_binders(&mut machine, 2, uses)],
        );
        let (term, quasi) = machine.build(&form);
        // The earlier stage comes last, when the later one has built tables over their common part.
        for (substitution, map) in [(substitution, map)].into_iter().chain(stages) {
            machine.check(&(term.subst_all(&substitution), quasi.subst(&map)));
        }
    });
}

#[test]
fn long_environments_from_nests_and_patterns() {
    for_seeds(2, |seed| {
        let mut machine = Machine::new(seed, 0);
        let variables = more_names(&mut machine, 200);
        let body = Quasi::Op(Symbol::List, variables);
        let generator = &mut machine.generator;
        let form = if seed % 2 == 0 {
            let binders = (0..530).map(|_| Binding::Name(generator.name(Sort::Term)));
            binders.fold(body, |body, binder| bind(Symbol::Lam, binder, body))
        } else {
            let entries = (0..700).map(|_| generator.binding(0, 0));
            bind(Symbol::Let, Binding::Telescope(entries.collect()), body)
        };
        let pair = machine.build(&form);
        let replaced = machine.replace(&pair);
        machine.check(&replaced);
    });
}

/// Substitutions wait at a binder in a chain, which is cut down when it outgrows the body.
#[test]
fn long_chains_of_waiting_substitutions() {
    for_seeds(6, |seed| {
        let mut machine = Machine::new(seed, 0);
        let variables = more_names(&mut machine, seed as usize % 3 * 35);
        let body = [
            Quasi::Op(Symbol::List, variables),
            machine.generator.term(2),
        ];
        let form = under_binders(&mut machine, 3, op(Symbol::App, body));
        let mut pair = machine.build(&form);
        let mut stages = Vec::new();
        for round in 0..60 {
            let next = machine.replace(&pair);
            if next.1.size() < 200 {
                pair = next;
            }
            if round % 29 == 0 {
                stages.push(pair.clone());
            }
        }
        stages.push(pair);
        stages.iter().rev().for_each(|stage| machine.check(stage));
    });
}

/// Values that wait inside values that wait are trimmed just below each power of two from 64 on.
#[test]
fn deeply_nested_waiting_values() {
    for_seeds(4, |seed| {
        let mut machine = Machine::new(seed, 0);
        let hole = Sort::Term.name("hole");
        let mut pair = machine.build(&op(Symbol::Number(0), []));
        for round in 1..=130 {
            // With some seeds the earlier term is mostly dead: bound over, and so never put in.
            let is_dead = seed % 2 == 1 && round % 20 != 0;
            let body = op(Symbol::App, [Quasi::Var(hole), machine.generator.term(0)]);
            let form = match is_dead {
                true => bind(Symbol::Lam, Binding::Name(hole), body),
                false => under_binders(&mut machine, 1, body),
            };
            let (frame, quasi) = machine.build(&form);
            let [x, y] = [(); 2].map(|()| machine.generator.name(Sort::Term));
            let substitution = Substitution::new()
                .with(typed::<Term>(x), typed::<Term>(y))
                .with(typed::<Term>(hole), &pair.0);
            let map = [(x, Quasi::Var(y)), (hole, pair.1)].into();
            pair = (frame.subst_all(&substitution), quasi.subst(&map));
            if [31, 33, 62, 65].contains(&round) && seed % 4 < 2 {
                machine.check(&pair);
            }
        }
        exercise(&mut machine, &pair);
    });
}
