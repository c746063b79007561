//! A long computation on small terms keeps few values alive.

use std::sync::Arc;

use nomina::prelude::*;

/// Its count of owners says how many nodes that hold it are alive.
type Token = Arc<()>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
enum Term {
    #[nomina(var)]
    Var(Name<Term>),
    App(Shared<Term>, Shared<Term>, #[nomina(opaque)] Token),
    Lam(Abs<Name<Term>, Term>, #[nomina(opaque)] Token),
}

#[derive(Default)]
struct Counted(Token);

impl Counted {
    fn app<const N: usize>(&self, function: Term, arguments: [Term; N]) -> Term {
        let apply = |f: Term, a: Term| Term::App(f.into(), a.into(), self.0.clone());
        arguments.into_iter().fold(function, apply)
    }

    fn lam(&self, binders: &str, body: Term) -> Term {
        let bind = |body, x| Term::Lam(Abs::new(Name::new(x), body), self.0.clone());
        binders.rsplit(' ').fold(body, bind)
    }

    /// Takes many steps from `term`, and checks what is alive on the way and afterwards.
    fn stays_small(self, mut term: Term, mut step: impl FnMut(&Self, &Term) -> Term) {
        for round in 0..20_000 {
            term = step(&self, &term);
            let alive = Arc::strong_count(&self.0);
            assert!(alive < 2000, "{alive} nodes are alive after {round} steps");
        }
        assert!(nomina::size(&term) < 200);
        drop(term);
        assert_eq!(Arc::strong_count(&self.0), 1);
    }
}

fn var(spelling: &str) -> Term {
    Term::Var(Name::new(spelling))
}

/// One step by value, outside binders.
fn reduce(term: &Term) -> Option<Term> {
    let Term::App(f, a, token) = term else {
        return None;
    };
    Some(match (reduce(f), &**f) {
        (Some(f), _) => Term::App(f.into(), a.clone(), token.clone()),
        (None, Term::Lam(abs, _)) => match reduce(a) {
            Some(a) => Term::App(f.clone(), a.into(), token.clone()),
            None => abs.instantiate(a),
        },
        _ => return None,
    })
}

/// `w w start`, where `w = λself state. self self next`.
fn reduces_in_little_memory(next: fn(&Counted) -> Term) {
    let c = Counted::default();
    let w = c.lam("self state", c.app(var("self"), [var("self"), next(&c)]));
    let start = c.app(w.clone(), [w, c.lam("a b", var("a"))]);
    c.stays_small(start, |_, term| reduce(term).unwrap());
}

#[test]
fn a_loop_that_passes_its_state_on() {
    reduces_in_little_memory(|_| var("state"));
}

#[test]
fn a_loop_whose_new_state_is_made_beside_the_old_one() {
    reduces_in_little_memory(|c| c.lam("a", c.app(var("self"), [var("a")])));
}

#[test]
fn a_loop_whose_new_state_shadows_the_old_one() {
    reduces_in_little_memory(|c| c.lam("state", var("state")));
}

#[test]
fn a_loop_that_discards_what_it_makes_of_its_state() {
    reduces_in_little_memory(|c| {
        let [yes, no] = ["a", "b"].map(|x| c.lam("a b", c.app(var(x), [var("self")])));
        let choice = |value| c.lam("self", value);
        let flipped = c.app(var("state"), [choice(no), choice(yes)]);
        c.app(c.lam("ignored", c.lam("a b", var("a"))), [flipped])
    });
}

#[test]
fn substitutions_for_names_that_are_gone() {
    let c = Counted::default();
    let start = c.lam("x", c.app(var("x"), [var("y")]));
    c.stays_small(start, |c, term| {
        term.subst(Name::new("x"), &c.lam("z", var("z")))
    });
}

#[test]
fn opening_and_closing_a_binder_again_and_again() {
    let c = Counted::default();
    let start = c.lam("x y", c.app(var("x"), [var("y")]));
    c.stays_small(start, |c, term| {
        let Term::Lam(abs, _) = term else {
            panic!("a binder is closed again");
        };
        let (x, body) = abs.open();
        let value = c.lam("z", Term::Var(x));
        Term::Lam(Abs::new(x, body.subst(Name::new("y"), &value)), c.0.clone())
    });
}

#[test]
fn a_row_of_substitutions_does_not_keep_the_steps_to_its_result() {
    const STEPS: usize = 1_000;
    let c = Counted::default();
    let names: Vec<_> = (0..=STEPS).map(|_| Name::fresh("a")).collect();
    let level = |below| c.lam("y", c.app(var("y"), [below]));
    let term = (0..STEPS).fold(c.lam("x", Term::Var(names[0])), |term, i| {
        term.subst(names[i], &level(Term::Var(names[i + 1])))
    });
    let expected = (0..STEPS).fold(Term::Var(names[STEPS]), |below, _| level(below));
    assert!(term == c.lam("x", expected));
    let alive = Arc::strong_count(&c.0);
    assert!(alive < 20 * STEPS, "{alive} nodes are alive");
}
