//! Terms with indices for bound variables.

use std::fmt::{self, Display, Formatter};

use nomina::{deep, prelude::*};

use super::Term;

/// A λ-term whose binders have no names. Two terms are alpha-equivalent exactly if these forms of
/// them are the same tree.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
pub enum Nameless {
    /// The variable of the binder that lies this many binders further out than the nearest.
    Index(usize),
    /// A free variable.
    Free(Name<Term>),
    /// `f a`
    App(Shared<Nameless>, Shared<Nameless>),
    /// `\.e`
    Lam(Shared<Nameless>),
}

impl Nameless {
    /// The inverse of [`de_bruijn`](super::de_bruijn()), and with no context of
    /// [`locally_nameless`](super::locally_nameless). It is `None` if an index points past the context.
    pub fn to_term(&self, context: &[Name<Term>]) -> Option<Term> {
        self.named(&mut context.to_vec())
    }

    fn named(&self, scope: &mut Vec<Name<Term>>) -> Option<Term> {
        deep(|| match self {
            Nameless::Index(index) => scope.iter().nth_back(*index).copied().map(Term::Var),
            Nameless::Free(x) => Some(Term::Var(*x)),
            Nameless::App(function, argument) => {
                Some(Term::app(function.named(scope)?, argument.named(scope)?))
            }
            Nameless::Lam(body) => {
                scope.push(Name::fresh("x"));
                let body = body.named(scope)?;
                Some(Term::lam(scope.pop()?, body))
            }
        })
    }

    fn operand(&self, parenthesized: bool, f: &mut Formatter<'_>) -> fmt::Result {
        let (open, close) = if parenthesized { ("(", ")") } else { ("", "") };
        write!(f, "{open}{self}{close}")
    }
}

/// With the parentheses of a [`Term`]. A free name that is all digits stands in double quotes, so
/// that it is not taken for an index.
impl Display for Nameless {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        deep(|| match self {
            Nameless::Index(index) => write!(f, "{index}"),
            Nameless::Free(x) if x.spelling().bytes().all(|byte| byte.is_ascii_digit()) => {
                write!(f, "\"{x}\"")
            }
            Nameless::Free(x) => write!(f, "{x}"),
            Nameless::Lam(body) => write!(f, "\\.{body}"),
            Nameless::App(function, argument) => {
                function.operand(matches!(**function, Nameless::Lam(_)), f)?;
                f.write_str(" ")?;
                argument.operand(
                    matches!(**argument, Nameless::Lam(_) | Nameless::App(..)),
                    f,
                )
            }
        })
    }
}
