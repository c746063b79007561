//! Seeded terms over so few names that they shadow and clash.

use nomina::Name;
use nomina_instances::lambda::Term;
use quickcheck::Gen;

pub fn terms(count: usize) -> impl Iterator<Item = Term> {
    let mut random = Gen::from_size_and_seed(10, 1);
    (0..count).map(move |_| term(&mut random, 5))
}

fn term(random: &mut Gen, depth: usize) -> Term {
    let name = Name::new(random.choose(&["x", "y", "x'", "x2", "2"]).unwrap());
    if depth == 0 {
        return Term::Var(name);
    }
    let shape = *random.choose(&[0, 1, 1, 2, 2, 3, 3]).unwrap();
    let mut smaller = || term(random, depth - 1);
    match shape {
        0 => Term::Var(name),
        1 => Term::lam(name, smaller()),
        2 => Term::app(smaller(), smaller()),
        _ => Term::app(Term::lam(name, smaller()), smaller()),
    }
}
