//! Takahashi's complete development.

use nomina::domain::Unfolded;
use nomina::{Domain, Op, Valuation, prelude::*, sem, size};

use super::{Budget, LimitReached, Term, TermCase};

/// `term` with all its redexes contracted at once, and none of those that this creates. Whatever
/// `term` reduces to in one parallel step reduces to this in one more.
///
/// Only the size limit of `budget` applies.
///
/// ```
/// use nomina_instances::lambda::{Budget, develop};
///
/// let term = r"(\f.f ((\x.x) a)) (\y.y)".parse()?;
/// assert_eq!(develop(&term, &Budget::default())?.to_string(), r"(\y.y) a");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn develop(term: &Term, budget: &Budget) -> Result<Term, LimitReached> {
    let developed = sem(term, &Valuation::new(), &mut Development);
    budget.check_size(size(&developed))?;
    Ok(Term::clone(&developed))
}

/// A redex's body is developed with its developed argument as the value of its variable, so no
/// body is gone through twice. A function that is such a value makes no redex of the term's own.
struct Development;

impl Domain<Term> for Development {
    type Value = Shared<Term>;

    fn op(&mut self, op: Op<Term, Self>) -> Shared<Term> {
        match op {
            TermCase::Var(x) => Term::Var(x).into(),
            TermCase::Lam(body) => {
                let x = body.fresh_name();
                let body = body.apply(Term::Var(x).into()).eval(self);
                Term::lam(x, Term::clone(&body)).into()
            }
            TermCase::App(function, argument) => match function.unfold() {
                Unfolded::Op(TermCase::Lam(body)) => body.apply(argument.eval(self)).eval(self),
                _ => Term::app(function.eval(self), argument.eval(self)).into(),
            },
        }
    }
}
