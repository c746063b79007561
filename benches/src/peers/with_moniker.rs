//! `moniker`, with `Rc` nodes. It leaves substitution to its user, and cannot hash a scope.

// Its derive macro predates this lint.
#![allow(non_local_definitions)]

use std::rc::Rc;

use moniker::{Binder, BoundTerm, FreeVar, Scope, Var};

use super::library::{self, Binding, Library, View};

#[derive(Clone, Debug, BoundTerm)]
pub enum Node {
    Var(Var<String>),
    App(Term, Term),
    Lam(Scope<Binder<String>, Term>),
}

type Term = Rc<Node>;

fn subst(term: &Term, name: &FreeVar<String>, value: &Term) -> Term {
    match &**term {
        Node::Var(Var::Free(found)) if found == name => value.clone(),
        Node::Var(_) => term.clone(),
        Node::App(function, argument) => {
            Moniker::app(subst(function, name, value), subst(argument, name, value))
        }
        Node::Lam(scope) => Rc::new(Node::Lam(Scope {
            unsafe_pattern: scope.unsafe_pattern.clone(),
            unsafe_body: subst(&scope.unsafe_body, name, value),
        })),
    }
}

pub struct Moniker;

impl Library for Moniker {
    type Name = FreeVar<String>;
    type Term = Term;

    const HASH: Option<fn(&Term) -> u64> = None;

    /// Without a spelling, which it would copy at every occurrence.
    fn name(_: &str) -> FreeVar<String> {
        FreeVar::fresh_unnamed()
    }

    fn var(name: &FreeVar<String>, _: usize) -> Term {
        Rc::new(Node::Var(Var::Free(name.clone())))
    }

    fn app(function: Term, argument: Term) -> Term {
        Rc::new(Node::App(function, argument))
    }

    fn lam(name: &FreeVar<String>, body: Term) -> Term {
        Rc::new(Node::Lam(Scope::new(Binder(name.clone()), body)))
    }

    fn equal(left: &Term, right: &Term) -> bool {
        left.term_eq(right)
    }

    fn normalize(term: &Term) -> Term {
        library::normalize::<Self>(term.clone())
    }
}

impl Binding for Moniker {
    type Handle = Term;
    type Abs = Scope<Binder<String>, Term>;

    fn view(term: &Term) -> View<'_, Self> {
        match &**term {
            Node::Var(_) => View::Var,
            Node::App(function, argument) => View::App(function, argument),
            Node::Lam(scope) => View::Lam(scope),
        }
    }

    fn follow(handle: &Term) -> &Term {
        handle
    }

    fn open(scope: &Self::Abs) -> (FreeVar<String>, Term) {
        let (Binder(name), body) = scope.clone().unbind();
        (name, body)
    }

    fn instantiate(scope: &Self::Abs, argument: &Term) -> Term {
        let (name, body) = Self::open(scope);
        subst(&body, &name, argument)
    }
}
