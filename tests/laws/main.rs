//! The law suites and the generators, on lawful syntaxes.

use nomina::{laws::Arbitrary, prelude::*};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
enum Term {
    #[nomina(var)]
    Var(Name<Term>),
    App(Shared<Term>, Shared<Term>),
    Lam(Abs<Name<Term>, Term>),
}

nomina::check_laws!(Term);
