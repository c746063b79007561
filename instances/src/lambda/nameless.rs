//! De Bruijn and locally nameless forms.

use std::fmt::{self, Display, Formatter};

use nomina::{Domain, Op, Valuation, deep, prelude::*, sem};

use super::{Term, TermCase};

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

/// The form of `term` with indices for its bound variables and names for its free ones.
///
/// ```
/// use nomina_instances::lambda::locally_nameless;
///
/// let term = r"\x.\y.x y z".parse().unwrap();
/// assert_eq!(locally_nameless(&term).to_string(), r"\.\.1 0 z");
/// assert_eq!(locally_nameless(&term).to_term(&[]), Some(term));
/// ```
pub fn locally_nameless(term: &Term) -> Nameless {
    de_bruijn(term, &[])
}

/// The form of `term` under binders for the names of `context`, the outermost first. If they
/// include its free names, it has indices only.
///
/// ```
/// use nomina::Name;
/// use nomina_instances::lambda::de_bruijn;
///
/// let (term, context) = (r"\x.x y z".parse().unwrap(), ["y", "z"].map(Name::new));
/// assert_eq!(de_bruijn(&term, &context).to_string(), r"\.0 2 1");
/// assert_eq!(de_bruijn(&term, &context).to_term(&context), Some(term));
/// ```
pub fn de_bruijn(term: &Term, context: &[Name<Term>]) -> Nameless {
    let mut valuation = Valuation::new();
    for (level, &name) in context.iter().enumerate() {
        valuation = valuation.with(name, Value::Level(level));
    }
    let mut depth = Depth(context.len());
    sem(term, &valuation, &mut depth).at(&depth)
}

/// How many binders lie around the place that is being translated.
struct Depth(usize);

#[derive(Clone)]
enum Value {
    /// The variable of the binder that has this many around it.
    Level(usize),
    Done(Nameless),
}

impl Value {
    fn at(self, depth: &Depth) -> Nameless {
        match self {
            Value::Level(level) => Nameless::Index(depth.0 - level - 1),
            Value::Done(form) => form,
        }
    }
}

impl Domain<Term> for Depth {
    type Value = Value;

    fn op(&mut self, op: Op<Term, Self>) -> Value {
        Value::Done(match op {
            TermCase::Var(x) => Nameless::Free(x),
            TermCase::App(function, argument) => Nameless::App(
                function.eval(self).at(self).into(),
                argument.eval(self).at(self).into(),
            ),
            TermCase::Lam(body) => {
                let inside = &mut Depth(self.0 + 1);
                let body = body.apply(Value::Level(self.0)).eval(inside);
                Nameless::Lam(body.at(inside).into())
            }
        })
    }
}

impl Nameless {
    /// The inverse of [`de_bruijn`], and with no context of [`locally_nameless`]. It is `None` if
    /// an index points past the context.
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
