//! `unbound`, with its `Shared` nodes, which skip subterms that lack the name, and its
//! one-pass `instantiate`.

use unbound::prelude::*;

use super::library::{self, Binding, Library, View};

#[derive(Clone, Debug, Alpha, Subst)]
pub enum Node {
    Var(Name<Node>),
    App(Term, Term),
    Lam(Bind<Name<Node>, Term>),
}

type Term = Shared<Node>;

pub struct Unbound;

impl Library for Unbound {
    type Name = Name<Node>;
    type Term = Term;

    const HASH: Option<fn(&Term) -> u64> = Some(Term::alpha_hash);

    fn name(spelling: &str) -> Name<Node> {
        s2n(spelling)
    }

    fn var(name: &Name<Node>, _: usize) -> Term {
        Node::Var(name.clone()).into()
    }

    fn app(function: Term, argument: Term) -> Term {
        Node::App(function, argument).into()
    }

    fn lam(name: &Name<Node>, body: Term) -> Term {
        Node::Lam(Bind::new(name.clone(), body)).into()
    }

    fn equal(left: &Term, right: &Term) -> bool {
        left.aeq(right)
    }

    fn normalize(term: &Term) -> Term {
        library::normalize::<Self>(term.clone())
    }
}

impl Binding for Unbound {
    type Handle = Term;
    type Abs = Bind<Name<Node>, Term>;

    fn view(term: &Term) -> View<'_, Self> {
        match &**term {
            Node::Var(_) => View::Var,
            Node::App(function, argument) => View::App(function, argument),
            Node::Lam(abs) => View::Lam(abs),
        }
    }

    fn follow(handle: &Term) -> &Term {
        handle
    }

    fn open(abs: &Self::Abs) -> (Name<Node>, Term) {
        abs.unbind_ref()
    }

    fn instantiate(abs: &Self::Abs, argument: &Term) -> Term {
        abs.instantiate::<Node>(argument)
    }
}
