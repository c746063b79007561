//! Normalization by evaluation: into a call-by-need domain, and back to a term.

use nomina::domain::{Function, Meaning, Thunk, Unfolded};
use nomina::{Domain, Op, Valuation, prelude::*, sem};

use super::{Budget, LimitReached, Term, TermCase};

/// The normal form of `term`, by call-by-need evaluation. It finds the normal form if there is
/// one, as [`normalize`](super::normalize) does, but reduces each argument at most once and
/// substitutes nothing. A step is one call of a function.
///
/// ```
/// use nomina_instances::lambda::{Budget, normalize_by_evaluation};
///
/// let term = r"(\x.\y.x) y ((\x.x x) (\x.x x))".parse()?;
/// assert_eq!(normalize_by_evaluation(&term, &mut Budget::default())?.to_string(), "y");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn normalize_by_evaluation(term: &Term, budget: &mut Budget) -> Result<Term, LimitReached> {
    let mut evaluator = Evaluator {
        budget: budget.clone(),
        depth: 0,
    };
    let value = sem(term, &Valuation::new(), &mut evaluator);
    let normal = value.and_then(|value| evaluator.read_back(value));
    *budget = evaluator.budget;
    normal
}

/// A weak head normal form.
#[derive(Clone)]
enum Value {
    Function(Function<Name<Term>, Term, Evaluator>),
    Variable(Name<Term>),
    /// An application whose head is a variable.
    Stuck(Delayed, Delayed),
}

type Delayed = Thunk<Term, Evaluator>;
type Outcome = Result<Value, LimitReached>;

struct Evaluator {
    budget: Budget,
    /// How many applications wait for a value.
    depth: u64,
}

impl Domain<Term> for Evaluator {
    type Value = Outcome;

    #[inline]
    fn op(&mut self, op: Op<Term, Self>) -> Outcome {
        match op {
            TermCase::Var(x) => Ok(Value::Variable(x)),
            TermCase::Lam(body) => Ok(Value::Function(body)),
            TermCase::App(function, argument) => {
                self.budget.check_depth(self.depth)?;
                self.depth += 1;
                let value = self.apply(function, argument);
                self.depth -= 1;
                value
            }
        }
    }
}

impl Evaluator {
    /// It loops where a body is again an application, so that a tail call takes no space.
    #[inline]
    fn apply(&mut self, function: Meaning<Term, Self>, argument: Meaning<Term, Self>) -> Outcome {
        let (mut function, mut argument) = (function.eval(self)?, argument.delay());
        loop {
            let Value::Function(body) = function else {
                return Ok(Value::Stuck(Thunk::new(Ok(function)), argument));
            };
            self.budget.step()?;
            (function, argument) = match body.apply_thunk(argument).unfold() {
                Unfolded::Op(TermCase::App(function, argument)) => {
                    (function.eval(self)?, argument.delay())
                }
                Unfolded::Op(TermCase::Lam(body)) => return Ok(Value::Function(body)),
                Unfolded::Op(TermCase::Var(x)) => return Ok(Value::Variable(x)),
                Unfolded::Value(variable) => return variable.force(self),
            };
        }
    }

    /// The normal form that `value` stands for. A function is read by applying it to a fresh
    /// variable. The result may be millions deep, so what is left to do waits in a list.
    fn read_back(&mut self, mut value: Value) -> Result<Term, LimitReached> {
        enum Hole {
            Body(Name<Term>),
            Function(Delayed),
            Argument(Shared<Term>),
        }

        let (mut holes, mut size) = (Vec::new(), 0);
        loop {
            size += 1;
            self.budget.check_size(size)?;
            value = match value {
                Value::Function(body) => {
                    let x = body.fresh_name();
                    holes.push(Hole::Body(x));
                    body.apply(Ok(Value::Variable(x))).eval(self)?
                }
                Value::Stuck(function, argument) => {
                    holes.push(Hole::Function(argument));
                    function.force(self)?
                }
                Value::Variable(x) => {
                    let mut term = Term::Var(x);
                    loop {
                        term = match holes.pop() {
                            None => return Ok(term),
                            Some(Hole::Body(x)) => Term::lam(x, term),
                            Some(Hole::Argument(function)) => Term::app(function, term),
                            Some(Hole::Function(argument)) => {
                                holes.push(Hole::Argument(term.into()));
                                break argument.force(self)?;
                            }
                        }
                    }
                }
            };
        }
    }
}
