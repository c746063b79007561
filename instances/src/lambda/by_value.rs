//! The call-by-value calculus, in which values are a sort of their own.
//!
//! Variables range over values, so substituting anything else does not compile.
//!
//! ```
//! use nomina_instances::lambda::{Term, by_value::Computation};
//!
//! let term: Term = r"(\x.y) ((\z.z) a)".parse().unwrap();
//! let next = Computation::from(&term).step().unwrap();
//! assert_eq!(Term::from(&next).to_string(), r"(\x.y) a");
//! ```

use nomina::{Case, Model, deep, fold, prelude::*};

use super::{Term, TermCase};

/// What a variable can stand for.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
#[cfg_attr(test, derive(nomina::laws::Arbitrary))]
pub enum Value {
    /// `x`
    #[nomina(var)]
    Var(Name<Value>),
    /// `\x.e`
    Lam(Abs<Name<Value>, Computation>),
}

/// A term of the call-by-value calculus.
///
/// It converts to and from a [`Term`]. Each conversion undoes the other, and [casts](Name::cast)
/// the free names.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
#[cfg_attr(test, derive(nomina::laws::Arbitrary))]
pub enum Computation {
    /// A value.
    Return(Value),
    /// `f a`
    App(Shared<Computation>, Shared<Computation>),
}

impl Computation {
    /// The next term in Plotkin's left-to-right evaluation, unless this is a value or is stuck.
    pub fn step(&self) -> Option<Computation> {
        use Computation::{App, Return};
        let App(function, argument) = self else {
            return None;
        };
        deep(|| match (&**function, &**argument) {
            (Return(Value::Lam(body)), Return(value)) => Some(body.instantiate(value)),
            (Return(_), _) => Some(App(function.clone(), argument.step()?.into())),
            _ => Some(App(function.step()?.into(), argument.clone())),
        })
    }
}

/// The model that makes values a sort of their own.
struct Split;

impl From<&Term> for Computation {
    fn from(term: &Term) -> Self {
        fold(term, &mut Split)
    }
}

impl Model<Term> for Split {
    type Carrier = Computation;

    fn case(&mut self, case: Case<Term, Self>) -> Computation {
        match case {
            TermCase::Var(x) => Computation::Return(Value::Var(x.cast())),
            TermCase::Lam((x, body)) => Computation::Return(Value::Lam(Abs::new(x.cast(), body))),
            TermCase::App(function, argument) => Computation::App(function.into(), argument.into()),
        }
    }
}

/// The model that forgets which terms are values.
struct Merge;

impl From<&Computation> for Term {
    fn from(computation: &Computation) -> Self {
        fold(computation, &mut Merge)
    }
}

impl Model<Value> for Merge {
    type Carrier = Term;

    fn case(&mut self, case: Case<Value, Self>) -> Term {
        match case {
            ValueCase::Var(x) => Term::Var(x.cast()),
            ValueCase::Lam((x, body)) => Term::lam(x.cast(), body),
        }
    }
}

impl Model<Computation> for Merge {
    type Carrier = Term;

    fn case(&mut self, case: Case<Computation, Self>) -> Term {
        match case {
            ComputationCase::Return(value) => value,
            ComputationCase::App(function, argument) => Term::app(function, argument),
        }
    }
}

#[cfg(test)]
nomina::check_laws!(Computation, Value; cases: 100);
