//! The translation to de Bruijn and locally nameless forms, as a domain.

use nomina::{Domain, Op, Valuation, prelude::*, sem};

use super::{Nameless, Term, TermCase};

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
