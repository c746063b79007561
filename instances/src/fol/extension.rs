//! What the normal forms have in common: they turn each formula of a problem
//! into others, over a signature with more symbols.

use nomina::prelude::*;
use rustc_hash::FxHashMap;

use super::labels::Labels;
use super::signature::Signature;
use super::{Error, Formula, Limits, Problem, Sort, Statement, Symbol, Term};

/// The result of one formula would pass [`Limits::max_size`].
pub(super) struct TooLarge;

/// The state in which one formula is transformed.
pub(super) struct Extension<'a> {
    signature: &'a mut Signature,
    /// The sort of each variable whose quantifier has been opened.
    sorts: FxHashMap<Name<Term>, Sort>,
    /// Closed formulas that say what the new predicates mean.
    pub definitions: Vec<Formula>,
    /// How many more arguments new symbols may take between them.
    room: u64,
}

impl Extension<'_> {
    /// Opens a quantifier, and notes the sort of its variable.
    pub fn open(&mut self, sort: &Sort, abs: &Abs<Name<Term>, Formula>) -> (Name<Term>, Formula) {
        let (variable, body) = abs.open();
        self.sorts.insert(variable, sort.clone());
        (variable, body)
    }

    /// The free variables of a part of the formula, in order of occurrence.
    pub fn free_variables(&self, part: &Formula) -> Vec<Name<Term>> {
        if self.sorts.is_empty() {
            return Vec::new();
        }
        part.free_names().of_sort::<Term>().collect()
    }

    /// The universal closure of a formula.
    pub fn close(&self, formula: Formula) -> Formula {
        let variables = self.free_variables(&formula).into_iter();
        variables.rfold(formula, |body, x| Formula::forall(x, &self.sorts[&x], body))
    }

    /// A new function symbol, applied to `variables`.
    pub fn new_term(&mut self, variables: &[Name<Term>], sort: &Sort) -> Result<Term, TooLarge> {
        let symbol = self.new_symbol("sk", variables, Some(sort.clone()))?;
        Ok(Term::App(symbol, arguments(variables)))
    }

    /// A new predicate symbol, applied to the free variables of `part`.
    pub fn new_atom(&mut self, part: &Formula) -> Result<Formula, TooLarge> {
        let variables = self.free_variables(part);
        let symbol = self.new_symbol("def", &variables, None)?;
        Ok(Formula::Atom(symbol, arguments(&variables)))
    }

    fn new_symbol(
        &mut self,
        prefix: &'static str,
        variables: &[Name<Term>],
        result: Option<Sort>,
    ) -> Result<Symbol, TooLarge> {
        self.room = self
            .room
            .checked_sub(variables.len() as u64)
            .ok_or(TooLarge)?;
        let name = self.signature.unused_name(prefix);
        let sorts = variables.iter().map(|x| self.sorts[x].clone()).collect();
        Ok(self.signature.add_symbol(Symbol::new(&name, sorts, result)))
    }
}

fn arguments(variables: &[Name<Term>]) -> Shared<Vec<Term>> {
    variables
        .iter()
        .copied()
        .map(Term::Var)
        .collect::<Vec<_>>()
        .into()
}

impl Problem {
    /// Replaces each formula by those that `step` makes of it. They keep its
    /// role, and its name, with a number if there are several.
    pub(super) fn transform(
        mut self,
        limits: &Limits,
        step: impl Fn(&mut Extension<'_>, &Formula) -> Result<Vec<Formula>, TooLarge>,
    ) -> Result<Self, Error> {
        let mut labels = Labels::reserving(&self.statements);
        for Statement {
            name,
            role,
            formula,
        } in std::mem::take(&mut self.statements)
        {
            let mut extension = Extension {
                signature: &mut self.signature,
                sorts: FxHashMap::default(),
                definitions: Vec::new(),
                room: limits.max_size,
            };
            let results = step(&mut extension, &formula).ok();
            let Some(results) = results.filter(|all| nomina::size(all) <= limits.max_size) else {
                return Err(Error::TooLarge {
                    formula: name.to_string(),
                    limit: limits.max_size,
                });
            };
            let alone = results.len() == 1;
            self.statements.extend(results.into_iter().map(|formula| {
                let name = if alone {
                    labels.plain(&name)
                } else {
                    labels.numbered(&name)
                };
                Statement {
                    name,
                    role,
                    formula,
                }
            }));
        }
        Ok(self)
    }
}
