//! Skolemization.

use nomina::deep;

use super::extension::{Extension, TooLarge};
use super::{Error, Formula, Limits, Problem};

impl Problem {
    /// The [negation normal form](Self::negation_normal_form), with each
    /// existential variable replaced by a new function `sk1`, `sk2`, … of the
    /// variables that are free in its quantified formula.
    ///
    /// Every model of the result is a model of the axioms with the negated
    /// conjecture, and every model of those extends to one of the result.
    ///
    /// ```
    /// use nomina_instances::fol::{Limits, Problem};
    ///
    /// let problem: Problem = "fof(a, axiom, ![X]: ?[Y]: loves(X, Y)).".parse()?;
    /// let skolem_form = problem.skolemize(&Limits::default())?;
    /// assert_eq!(skolem_form.to_string(), "fof(a, axiom, ![X]: loves(X, sk1(X))).\n");
    /// # Ok::<(), nomina_instances::fol::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the result of one formula passes [`Limits::max_size`].
    pub fn skolemize(self, limits: &Limits) -> Result<Self, Error> {
        self.negation_normal_form(limits)?
            .transform(limits, |extension, formula| {
                Ok(vec![skolemize(extension, formula)?])
            })
    }
}

/// The Skolem form of a formula in negation normal form.
fn skolemize(extension: &mut Extension<'_>, formula: &Formula) -> Result<Formula, TooLarge> {
    let mut each = |parts: &[Formula]| {
        parts
            .iter()
            .map(|part| deep(|| skolemize(extension, part)))
            .collect::<Result<Vec<_>, _>>()
    };
    Ok(match formula {
        Formula::And(parts) => Formula::conjunction(each(parts)?),
        Formula::Or(parts) => Formula::disjunction(each(parts)?),
        Formula::Forall(sort, abs) => {
            let (x, body) = extension.open(sort, abs);
            Formula::forall(x, sort, deep(|| skolemize(extension, &body))?)
        }
        Formula::Exists(..) => {
            // The existential variables further out have been replaced, so
            // these include the variables on which those depend.
            let variables = extension.free_variables(formula);
            let mut body = formula.clone();
            while let Formula::Exists(sort, abs) = &body {
                body = abs.instantiate(&extension.new_term(&variables, sort)?);
            }
            deep(|| skolemize(extension, &body))?
        }
        literal => literal.clone(),
    })
}
