//! The operations that go under a binder.

use std::collections::HashMap;

use nomina::{AnyName, PatternError, Replacement, prelude::*};

use super::generate::{bind, op};
use super::language::{Builder, Case, Channel, Read, Sort, Symbol, Term, is_type, spelled, typed};
use super::machine::{Machine, Pair};
use super::quasi::{Binding, Quasi};

impl Machine {
    /// A subterm, or what opening or instantiating gives.
    pub fn take_apart(&mut self, subject @ (term, quasi): &Pair) -> Pair {
        let Quasi::Op(_, inputs) = quasi.apart() else {
            return self.replace(subject);
        };
        match (&**term, &inputs[..]) {
            (Term::App(f, _), [part, _]) if self.rng().bool() => (f.clone(), part.clone()),
            (Term::App(_, t) | Term::Assign(_, t) | Term::Send(_, t), [_, part]) => {
                (t.clone(), part.clone())
            }
            (_, [Quasi::Abs(binding, body)]) => {
                let (result, expected) = match self.rng().bool() {
                    true => self.open(subject, binding, body),
                    false => self.instantiate(term, binding, body),
                };
                self.adopt(result, &expected, &binding.names())
            }
            _ => self.replace(subject),
        }
    }

    fn instantiate(&mut self, term: &Term, binding: &Binding, body: &Quasi) -> (Term, Quasi) {
        let names = binding.names();
        let forms: Vec<_> = (names.iter().enumerate())
            .map(|(position, &name)| self.small_value(Sort::of(name), position))
            .collect();
        let builder = Builder(&self.terms);
        let result = match (term, &forms[..]) {
            (Term::Lam(abs), [form]) => abs.instantiate(builder.shared(form)),
            (Term::New(abs), [Quasi::Var(c)]) => Term::clone(&abs.instantiate(typed(*c))),
            (Term::Let(abs), _) => {
                assert_eq!(abs.arity(), names.len());
                let values = forms.iter().map(|form| replacement(builder, form));
                abs.instantiate_all(values).unwrap()
            }
            _ => unreachable!("{term:?} is no abstraction"),
        };
        let values = forms.iter().map(|form| self.fill(form));
        (result, body.graft(&names.into_iter().zip(values).collect()))
    }

    fn open(&mut self, subject: &Pair, binding: &Binding, body: &Quasi) -> (Term, Quasi) {
        match (&*subject.0, self.rng().bool()) {
            (Term::Lam(abs), true) => (abs.open().1, body.clone()),
            (Term::Lam(abs), false) => {
                let (y, other) = (self.generator.name(Sort::Term), self.recent());
                let (x, left, right) = abs.open_with(&Abs::new(typed(y), other.0));
                let own = binding.names()[0];
                let other = other.1.subst(&[(y, Quasi::Var(own))].into());
                let both = op(Symbol::App, [body.clone(), other]);
                let term = Term::Assign(x, Term::App(left.into(), right).into());
                (term, op(Symbol::Assign, [Quasi::Name(own), both]))
            }
            (Term::New(abs), _) => (Term::clone(&abs.open().1), body.clone()),
            (Term::Let(abs), true) => (exposed(abs.open()), exposed_quasi(binding, body)),
            (Term::Let(abs), false) => self.open_together(abs, subject, binding, body),
            _ => unreachable!("{subject:?} is no abstraction"),
        }
    }

    fn open_together(
        &mut self,
        abs: &Abs<Case, Term>,
        subject: &Pair,
        binding: &Binding,
        body: &Quasi,
    ) -> (Term, Quasi) {
        let (other, quasi) = if self.rng().bool() {
            self.replace(subject)
        } else {
            let form = bind(
                Symbol::Let,
                self.generator.binding(1, 0),
                self.generator.term(0),
            );
            self.build(&form)
        };
        let (Term::Let(other), Quasi::Op(_, inputs)) = (&*other, quasi.apart()) else {
            unreachable!("{other:?} is no `let`");
        };
        let Quasi::Abs(their_binding, their_body) = &inputs[0] else {
            unreachable!("{other:?} is no abstraction");
        };
        if shape(binding) != shape(their_binding) {
            assert_eq!(abs.try_open_with(other), Err(PatternError::Shape));
            return (abs.open().1, body.clone());
        }
        let (p, t, q, u) = abs.try_open_with(other).unwrap();
        assert_eq!(p.read().names(), q.read().names());
        let ours: HashMap<_, _> = their_binding
            .names()
            .into_iter()
            .zip(binding.names())
            .collect();
        let theirs = exposed_quasi(their_binding, their_body)
            .map_names(&|name| ours.get(&name).copied().unwrap_or(name));
        (
            Term::App(exposed((p, t)).into(), exposed((q, u)).into()),
            op(Symbol::App, [exposed_quasi(binding, body), theirs]),
        )
    }

    /// Takes over the names that nomina made where the oracle made `invented`, if they are new.
    fn adopt(&mut self, term: Term, expected: &Quasi, invented: &[AnyName]) -> Pair {
        let (free, mut theirs) = (expected.free_names(), HashMap::new());
        if free.iter().any(|name| invented.contains(name)) {
            for (own, made) in free.into_iter().zip(term.read().free_names()) {
                if invented.contains(&own) {
                    assert!(self.seen.insert(made), "{made:?} is not fresh");
                    assert_ne!(made, spelled(made, made.spelling()));
                    assert_eq!(made.spelling(), own.spelling());
                    theirs.insert(own, made);
                    let slot = self.generator.rng.usize(..self.generator.names.len());
                    if Sort::of(self.generator.names[slot]) == Sort::of(made) {
                        self.generator.names[slot] = made;
                    }
                }
            }
        }
        // Apart first, for the pattern may have been closed again over the invented names.
        let adopted = |name| theirs.get(&name).copied().unwrap_or(name);
        (term.into(), expected.apart().map_names(&adopted))
    }
}

fn replacement(builder: Builder, form: &Quasi) -> Replacement {
    match form {
        Quasi::Var(c) if Sort::of(*c) == Sort::Channel => typed::<Channel>(*c).into(),
        _ if is_type(form) => (&builder.ty(form)).into(),
        _ => builder.shared(form).into(),
    }
}

/// What is left of a pattern without its names and terms.
fn shape(binding: &Binding) -> Binding {
    let mut kind = |term: &Quasi| op(Symbol::Number(is_type(term).into()), []);
    binding.map(&|name| spelled(name, "_"), &mut kind)
}

/// An opened `let` as one term: closed again, beside its embedded terms and its body.
fn exposed((case, body): (Case, Term)) -> Term {
    fn embedded(case: &Case) -> Vec<Term> {
        match case {
            Case::Term(_) | Case::Type(_) | Case::Channel(_) => vec![],
            Case::Value(term) => vec![term.0.clone()],
            Case::Annotation(ty) => vec![Term::Typed(Term::Number(1).into(), (*ty.0).clone())],
            Case::Tuple(parts) | Case::Telescope(Telescope(parts)) => {
                parts.iter().flat_map(embedded).collect()
            }
            Case::Rec(group) => embedded(&group.0),
        }
    }
    let parts = Term::List([embedded(&case), vec![body.clone()]].concat());
    Term::App(Term::Let(Abs::new(case, body)).into(), parts.into())
}

fn exposed_quasi(binding: &Binding, body: &Quasi) -> Quasi {
    let as_term = |part: &Quasi| match is_type(part) {
        true => op(Symbol::Typed, [op(Symbol::Number(1), []), part.clone()]),
        false => part.clone(),
    };
    let parts = binding.embedded().into_iter().chain([body]).map(as_term);
    let closed = bind(Symbol::Let, binding.clone(), body.clone());
    op(
        Symbol::App,
        [closed, Quasi::Op(Symbol::List, parts.collect())],
    )
}
