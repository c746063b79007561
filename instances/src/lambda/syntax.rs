//! The terms.

use nomina::prelude::*;

/// A λ-term. `==` and `Hash` are alpha-equivalence; `Display` and `FromStr` are inverses.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
#[cfg_attr(test, derive(nomina::laws::Arbitrary))]
pub enum Term {
    /// `x`
    #[nomina(var)]
    Var(Name<Term>),
    /// `f a`
    App(Shared<Term>, Shared<Term>),
    /// `\x.e`
    Lam(Abs<Name<Term>, Term>),
}

impl Term {
    /// The application of `function` to `argument`.
    pub fn app(function: impl Into<Shared<Term>>, argument: impl Into<Shared<Term>>) -> Term {
        Term::App(function.into(), argument.into())
    }

    /// The abstraction that binds `name` in `body`.
    pub fn lam(name: Name<Term>, body: Term) -> Term {
        Term::Lam(Abs::new(name, body))
    }

    /// The abstraction whose body `body` makes from a fresh variable.
    pub fn function(spelling: &str, body: impl FnOnce(Term) -> Term) -> Term {
        Term::Lam(Abs::bind(spelling, |name| body(Term::Var(name))))
    }
}

#[cfg(test)]
nomina::check_laws!(Term);
