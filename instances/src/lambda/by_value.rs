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
use rustc_hash::FxHashMap;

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
/// It converts to and from a [`Term`]. A free name that was made with `Name::new` keeps its
/// spelling there, and any other becomes a fresh name.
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

/// The names of sort `B` that stand for those of sort `A`.
struct Counterparts<A, B>(FxHashMap<Name<A>, Name<B>>);

impl<A: 'static, B: 'static> Counterparts<A, B> {
    fn of(&mut self, name: Name<A>) -> Name<B> {
        let spelling = name.spelling();
        *(self.0.entry(name)).or_insert_with(|| match name == Name::new(spelling) {
            true => Name::new(spelling),
            false => Name::fresh(spelling),
        })
    }
}

impl From<&Term> for Computation {
    fn from(term: &Term) -> Self {
        fold(term, &mut Counterparts(FxHashMap::default()))
    }
}

impl Model<Term> for Counterparts<Term, Value> {
    type Carrier = Computation;

    fn case(&mut self, case: Case<Term, Self>) -> Computation {
        match case {
            TermCase::Var(x) => Computation::Return(Value::Var(self.of(x))),
            TermCase::Lam((x, body)) => Computation::Return(Value::Lam(Abs::new(self.of(x), body))),
            TermCase::App(function, argument) => Computation::App(function.into(), argument.into()),
        }
    }
}

impl From<&Computation> for Term {
    fn from(computation: &Computation) -> Self {
        fold(computation, &mut Counterparts(FxHashMap::default()))
    }
}

impl Model<Value> for Counterparts<Value, Term> {
    type Carrier = Term;

    fn case(&mut self, case: Case<Value, Self>) -> Term {
        match case {
            ValueCase::Var(x) => Term::Var(self.of(x)),
            ValueCase::Lam((x, body)) => Term::lam(self.of(x), body),
        }
    }
}

impl Model<Computation> for Counterparts<Value, Term> {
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
