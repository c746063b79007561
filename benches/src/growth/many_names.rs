//! Work whose size is a number of names, binders or substitutions.

use nomina::prelude::*;
use nomina_instances::lambda::Term;

use super::{N, a_and_b, applied, holds, names, nest, spine};
use crate::harness::{Sample, Table, time};

pub fn table() -> Table {
    Table::growth("Many names")
        .shape(
            "bind, open and instantiate a pattern of n names",
            N,
            pattern,
        )
        .shape("open n nested binders one by one", N, open_one_by_one)
        .shape(
            "instantiate n nested binders one by one",
            N,
            instantiate_one_by_one,
        )
        .shape("substitute for n names in parallel", N, parallel)
        .shape(
            "substitute n times in a row into one abstraction",
            N,
            in_a_row,
        )
        .shape("substitute n times into what was put in before", N, growing)
        .shape(
            "substitute for its n names one by one in one abstraction",
            N,
            name_by_name,
        )
}

fn pattern(n: usize) -> Sample {
    let (a, _) = a_and_b();
    let work = |names: &mut Vec<_>| {
        let abs = Abs::new(names.clone(), applied(a, names));
        (abs.open(), abs.instantiate_all(&vec![Term::Var(a); n]))
    };
    time(
        || names(n),
        work,
        |_, ((opened, body), instance)| {
            assert!(*body == applied(a, opened) && instance.as_ref() == Ok(&spine(n, a)));
        },
    )
}

fn open_one_by_one(n: usize) -> Sample {
    let (a, _) = a_and_b();
    let work = |term: &mut Term| {
        let (mut opened, mut term) = (Vec::new(), term.clone());
        while let Term::Lam(abs) = &term {
            let (name, body) = abs.open();
            opened.push(name);
            term = body;
        }
        (opened, term)
    };
    time(
        || nest(n, a),
        work,
        |_, (opened, body)| assert!(opened.len() == n && *body == applied(a, opened)),
    )
}

fn instantiate_one_by_one(n: usize) -> Sample {
    let (a, _) = a_and_b();
    let work = |term: &mut Term| {
        let mut term = term.clone();
        while let Term::Lam(abs) = &term {
            term = abs.instantiate(&Term::Var(a));
        }
        term
    };
    time(|| nest(n, a), work, |_, body| assert!(*body == spine(n, a)))
}

fn parallel(n: usize) -> Sample {
    let (a, _) = a_and_b();
    let prepare = || {
        let names = names(n);
        (applied(a, &names), names)
    };
    let work = |(term, names): &mut (Term, Vec<Name<Term>>)| {
        let put = |all: Substitution, &name| all.with(name, &Term::Var(a));
        term.subst_all(&names.iter().fold(Substitution::new(), put))
    };
    time(prepare, work, |_, result| assert!(*result == spine(n, a)))
}

/// Each substitution replaces what the one before put in, and each result is opened.
fn in_a_row(n: usize) -> Sample {
    let (a, b) = a_and_b();
    let work = |names: &mut Vec<Name<Term>>| {
        let (mut term, mut free) = (Term::lam(b, applied(a, &[b])), a);
        for &next in names.iter() {
            (term, free) = (term.subst(free, &Term::Var(next)), next);
            assert!(matches!(&term, Term::Lam(abs) if abs.instantiate(a) == applied(next, &[a])));
        }
        term
    };
    time(
        || names(n),
        work,
        |names, term| assert!(*term == Term::lam(b, applied(names[n - 1], &[b]))),
    )
}

fn growing(n: usize) -> Sample {
    let (a, b) = a_and_b();
    let work = |expected: &mut Term| {
        let (start, value) = (Term::lam(b, Term::Var(a)), applied(a, &[b]));
        (0..n).fold(start, |term, _| term.subst(a, &value)) == *expected
    };
    time(
        || Term::lam(b.refresh(), applied(a, &vec![b; n])),
        work,
        holds,
    )
}

fn name_by_name(n: usize) -> Sample {
    let (a, b) = a_and_b();
    let prepare = || {
        let names = names(n);
        (
            Term::lam(b, applied(b, &names)),
            names,
            Term::lam(b, applied(b, &vec![a; n])),
        )
    };
    let work = |(term, names, expected): &mut (Term, Vec<Name<Term>>, Term)| {
        names
            .iter()
            .fold(term.clone(), |term, &name| term.subst(name, &Term::Var(a)))
            == *expected
    };
    time(prepare, work, holds)
}
