//! The kernel against quasi-terms, which are slow and follow the definitions.
//!
//! `NOMINA_SEEDS=100 cargo test --release --test kernel oracle` tries a hundred times the seeds.

mod generate;
mod language;
mod machine;
mod observe;
mod opening;
mod quasi;
mod thresholds;

use generate::{bind, op};
use language::{Sort, Symbol};
use machine::Machine;
use quasi::{Binding, Quasi};

/// Runs `case` on each seed below `count`, and names the one that fails.
pub fn for_seeds(count: u64, case: impl Fn(u64) + Sync) {
    let factor = std::env::var("NOMINA_SEEDS").map_or(1, |n| n.parse().expect("a number"));
    for seed in 0..count * factor {
        // The oracle recurses with no guard.
        let roomy = std::thread::Builder::new().stack_size(256 << 20);
        let outcome = std::thread::scope(|s| roomy.spawn_scoped(s, || case(seed)).unwrap().join());
        assert!(outcome.is_ok(), "with seed {seed}");
    }
}

#[test]
fn sequences_of_operations() {
    for_seeds(40, |seed| {
        let mut machine = Machine::new(seed, 60);
        let form = machine.generator.term(4);
        machine.keep(machine.build(&form));
        machine.run(40);
        machine.check_last(10);
    });
}

#[test]
fn substitution_into_telescopes() {
    for_seeds(150, |seed| {
        let mut machine = Machine::new(seed, 200);
        let generator = &mut machine.generator;
        let entries = [(); 3].map(|()| {
            let value = Binding::Embed(generator.term(1).into());
            Binding::Tuple(vec![Binding::Name(generator.any_name()), value])
        });
        let form = bind(
            Symbol::Let,
            Binding::Telescope(entries.into()),
            generator.term(1),
        );
        let mut pair = machine.build(&form);
        for _ in 0..=seed % 3 {
            pair = machine.replace(&pair);
        }
        let opened = machine.take_apart(&pair);
        machine.check(&opened);
        machine.check(&pair);
    });
}

/// The oracle numbers binders. The theory defines alpha-equivalence by swapping.
#[test]
fn the_oracle_agrees_with_the_definition_of_alpha_equivalence() {
    let [x, y] = ["x", "y"].map(|text| Sort::Term.name(text));
    let mut terms = vec![Quasi::Var(x), Quasi::Var(y)];
    for _ in 0..2 {
        for term in terms.clone() {
            terms.extend([x, y].map(|name| bind(Symbol::Lam, Binding::Name(name), term.clone())));
            terms.extend([x, y].map(|name| op(Symbol::App, [term.clone(), Quasi::Var(name)])));
        }
    }
    fn equivalent(left: &Quasi, right: &Quasi) -> bool {
        match (left, right) {
            (Quasi::Op(f, ours), Quasi::Op(g, theirs)) => {
                f == g && ours.iter().zip(theirs).all(|(a, b)| equivalent(a, b))
            }
            (Quasi::Abs(Binding::Name(x), a), Quasi::Abs(Binding::Name(y), b)) => {
                let z = language::refresh(*x);
                let swapped = |t: &Quasi, old| t.map_names(&|n| if n == old { z } else { n });
                equivalent(&swapped(a, *x), &swapped(b, *y))
            }
            _ => left == right,
        }
    }
    for (a, b) in terms.iter().flat_map(|a| terms.iter().map(move |b| (a, b))) {
        assert_eq!(
            a.canonical() == b.canonical(),
            equivalent(a, b),
            "{a:?} and {b:?}"
        );
    }
}
