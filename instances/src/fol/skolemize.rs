//! Skolemization.

use nomina::{Name, deep};

use super::extension::{Extension, TooLarge};
use super::{Error, Formula, Limits, Problem, Term};

impl Problem {
    /// The [negation normal form](Self::negation_normal_form), with each
    /// existential variable replaced by a new function `sk1`, `sk2`, … of the
    /// universal variables in whose scope it is bound.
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
        self.skolemize_with(Arguments::InScope, limits)
    }

    pub(super) fn skolemize_with(
        self,
        arguments: Arguments,
        limits: &Limits,
    ) -> Result<Self, Error> {
        self.negation_normal_form(limits)?
            .transform(limits, |extension, formula| {
                Ok(vec![skolemize(
                    extension,
                    arguments,
                    &mut Vec::new(),
                    formula,
                )?])
            })
    }
}

/// The universal variables that a Skolem function takes.
#[derive(Clone, Copy)]
pub(super) enum Arguments {
    /// All in scope: outer Skolemization.
    InScope,
    /// Those that are free in the quantified formula: inner Skolemization. The existential
    /// variables further out have been replaced by then, so what they depend on is included.
    Occurring,
}

/// The Skolem form of a formula in negation normal form, under the quantifiers of `universal`.
fn skolemize(
    extension: &mut Extension<'_>,
    arguments: Arguments,
    universal: &mut Vec<Name<Term>>,
    formula: &Formula,
) -> Result<Formula, TooLarge> {
    deep(|| {
        let mut each = |parts: &[Formula]| {
            let parts = parts
                .iter()
                .map(|part| skolemize(extension, arguments, universal, part));
            parts.collect::<Result<Vec<_>, _>>()
        };
        match formula {
            Formula::And(parts) => each(parts).map(Formula::conjunction),
            Formula::Or(parts) => each(parts).map(Formula::disjunction),
            Formula::Forall(sort, abs) => {
                let (x, body) = extension.open(sort, abs);
                universal.push(x);
                let body = skolemize(extension, arguments, universal, &body)?;
                universal.pop();
                Ok(Formula::forall(x, sort, body))
            }
            Formula::Exists(..) => {
                let variables = match arguments {
                    Arguments::InScope => universal.clone(),
                    Arguments::Occurring => extension.free_variables(formula),
                };
                let mut body = formula.clone();
                while let Formula::Exists(sort, abs) = &body {
                    body = abs.instantiate(&extension.new_term(&variables, sort)?);
                }
                skolemize(extension, arguments, universal, &body)
            }
            literal => Ok(literal.clone()),
        }
    })
}
