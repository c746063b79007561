//! Applying the rules: a step at a time, or all the way.

use nomina::prelude::*;
use rustc_hash::FxHashMap;

use super::limits::{Limit, Limits, Meter, Metered};
use super::located::Located;
use super::syntax::Term;

impl Term {
    /// Whether this is a literal, an abstraction, or a record or package of values.
    pub fn is_value(&self) -> bool {
        self.is_value_if(|part| part.is_marked_value() || nomina::deep(|| part.is_value()))
    }

    /// The term after one call-by-value reduction, or `None` for a value or a stuck term.
    ///
    /// ```
    /// # use nomina_instances::system_f::Term;
    /// let term: Term = "(lambda X. lambda x:X. x) [Nat] 1".parse()?;
    /// assert_eq!(term.step(), Some("(lambda x:Nat. x) 1".parse()?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn step(&self) -> Option<Term> {
        let (mut term, mut index) = (self.clone(), 0);
        while let Some(operand) = term.operand(index) {
            if !operand.is_value() {
                *operand = nomina::deep(|| operand.step())?.into();
                return Some(term);
            }
            index += 1;
        }
        term.contract().map(|next| Term::clone(&next))
    }

    /// The value or stuck term that [`step`](Term::step) ends in.
    ///
    /// # Errors
    ///
    /// If that takes more steps or depth than the limits allow.
    pub fn evaluate(&self, limits: &Limits) -> Result<Term, Limit> {
        let result = Evaluator::new(*limits).run(self.clone().into())?;
        Ok(Term::clone(&result))
    }
}

/// Evaluates terms, which may use the variables that commands have defined.
#[derive(Debug)]
pub(super) struct Evaluator {
    definitions: FxHashMap<Name<Term>, Located<Term>>,
    meter: Meter,
}

impl Evaluator {
    pub(super) fn new(limits: Limits) -> Self {
        Evaluator {
            definitions: FxHashMap::default(),
            meter: Meter::new(limits),
        }
    }

    pub(super) fn define(&mut self, name: Name<Term>, value: Located<Term>) {
        self.definitions.insert(name, value);
    }

    pub(super) fn run(&mut self, term: Located<Term>) -> Result<Located<Term>, Limit> {
        self.meter.restart();
        self.evaluate(term)
    }

    /// The result is marked as a value unless it is stuck.
    fn evaluate(&mut self, mut term: Located<Term>) -> Result<Located<Term>, Limit> {
        loop {
            if term.is_marked_value() || term.is_value_if(Located::is_marked_value) {
                return Ok(term.mark_value());
            }
            if let Term::Var(name) = &*term {
                return Ok(self.definitions.get(name).unwrap_or(&term).clone());
            }
            let (mut redex, mut index) = (Term::clone(&term), 0);
            while let Some(operand) = redex.operand(index) {
                *operand = self.nested(|evaluator| evaluator.evaluate(operand.clone()))?;
                if !operand.is_marked_value() {
                    return Ok(redex.into());
                }
                index += 1;
            }
            term = match redex.contract() {
                Some(next) => self.meter.step().map(|()| next)?,
                None if redex.is_value_if(|_| true) => redex.into(),
                None => return Ok(redex.into()),
            };
        }
    }
}

impl Metered for Evaluator {
    fn meter(&mut self) -> &mut Meter {
        &mut self.meter
    }
}
