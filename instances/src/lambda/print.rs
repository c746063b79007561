//! The printer.

use std::fmt::{self, Display, Formatter};

use nomina::{Spelling, deep};

use super::{Term, parse::KEYWORDS};

/// One line in the ASCII form. Parentheses enclose an abstraction that is applied, and an
/// argument that is no variable.
impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        term(&Spelling::new().reserve(KEYWORDS).readable(self), f)
    }
}

fn term(it: &Term, f: &mut Formatter<'_>) -> fmt::Result {
    deep(|| match it {
        Term::Var(name) => write!(f, "{name}"),
        Term::Lam(abs) => {
            let (name, body) = abs.open();
            write!(f, "\\{name}.")?;
            term(&body, f)
        }
        Term::App(function, argument) => {
            operand(function, matches!(**function, Term::Lam(_)), f)?;
            f.write_str(" ")?;
            operand(argument, !matches!(**argument, Term::Var(_)), f)
        }
    })
}

fn operand(it: &Term, parenthesized: bool, f: &mut Formatter<'_>) -> fmt::Result {
    if !parenthesized {
        return term(it, f);
    }
    f.write_str("(")?;
    term(it, f)?;
    f.write_str(")")
}
