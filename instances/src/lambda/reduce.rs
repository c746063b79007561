//! β-reduction under a strategy.

use std::iter;

use super::{Budget, LimitReached, Term, machine::Machine};

/// Which redex is contracted next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// The leftmost-outermost one. This finds the normal form if there is one.
    Normal,
    /// The one at the head, and none under an abstraction. This gives a weak head normal form.
    CallByName,
    /// Plotkin's: the function, then the argument, then the call, once both are values
    /// (variables or abstractions). Nothing is reduced under an abstraction.
    CallByValue,
}

/// The normal form of `term`, by leftmost-outermost reduction. A step is one β-contraction.
pub fn normalize(term: &Term, budget: &mut Budget) -> Result<Term, LimitReached> {
    reduce(term, Strategy::Normal, budget)
}

/// Reduces `term` until `strategy` finds no redex.
///
/// ```
/// use nomina_instances::lambda::{Budget, Strategy, reduce};
///
/// let term = r"(\x.\y.x) ((\z.z) a)".parse()?;
/// let by = |strategy| reduce(&term, strategy, &mut Budget::default());
/// assert_eq!(by(Strategy::CallByName)?.to_string(), r"\y.(\z.z) a");
/// assert_eq!(by(Strategy::CallByValue)?.to_string(), r"\y.a");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reduce(term: &Term, strategy: Strategy, budget: &mut Budget) -> Result<Term, LimitReached> {
    let mut machine = Machine::new(term, strategy, budget);
    while machine.step()? {}
    machine.term()
}

/// The term after each step of [`reduce`]. If a limit is reached, that is the last item.
pub fn trace<'b>(
    term: &Term,
    strategy: Strategy,
    budget: &'b mut Budget,
) -> impl Iterator<Item = Result<Term, LimitReached>> + use<'b> {
    let mut running = Some(Machine::new(term, strategy, budget));
    iter::from_fn(move || {
        let mut machine = running.take()?;
        let next = match machine.step() {
            Ok(true) => machine.term(),
            Ok(false) => return None,
            Err(limit) => Err(limit),
        };
        running = next.is_ok().then_some(machine);
        Some(next)
    })
}
