//! Problems: named formulas over one signature.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::signature::{Signature, identity, unquoted};
use super::{Formula, Sort, Symbol};

/// A TPTP problem, with its includes read. Its formulas are closed and well
/// sorted, and `Display` writes it as a TPTP file that stands alone.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub(super) signature: Signature,
    pub(super) statements: Vec<Statement>,
    pub(super) dialect: Dialect,
}

/// The dialects of TPTP. Each can say all that those before it can.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Dialect {
    #[default]
    Cnf,
    Fof,
    Tff,
}

/// A formula of a problem, with its name and role.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statement {
    /// The name as TPTP writes it, with its quotes and escapes.
    pub name: Arc<str>,
    /// Whether the formula is given or is to be proved.
    pub role: Role,
    /// The formula. The variables of a clause are universally quantified.
    pub formula: Formula,
}

/// What a formula is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// Given: `axiom`, `definition`, `lemma` and the like.
    Axiom,
    /// Given, and particular to this problem.
    Hypothesis,
    /// To be proved: `conjecture` or `question`.
    Conjecture,
    /// Given, and derived from the negation of a conjecture.
    NegatedConjecture,
}

impl Problem {
    /// The formulas, in the order of the file.
    pub fn statements(&self) -> &[Statement] {
        &self.statements
    }

    /// The declared sorts. `$i` needs no declaration, and is not among them.
    pub fn sorts(&self) -> &[Sort] {
        &self.signature.sorts
    }

    /// The function and predicate symbols, in order of appearance.
    pub fn symbols(&self) -> &[Symbol] {
        &self.signature.symbols
    }

    /// Replaces the conjectures by the negation of their conjunction, which
    /// takes the place of the last: TPTP asks for all of them to be proved.
    pub(super) fn negate_conjectures(&mut self) {
        let is_conjecture = |statement: &Statement| statement.role == Role::Conjecture;
        let Some(last) = self.statements.iter().rposition(is_conjecture) else {
            return;
        };
        let conjectures = self
            .statements
            .iter()
            .filter(|statement| is_conjecture(statement));
        let goal = Formula::conjunction(conjectures.map(|statement| statement.formula.clone()));
        self.statements[last].formula = goal.negation();
        self.statements[last].role = Role::NegatedConjecture;
        self.statements
            .retain(|statement| !is_conjecture(statement));
    }
}

/// A supply of formula names that differ from each other.
pub(super) struct Labels {
    /// For each name that is taken, the last number put after it.
    last_number: FxHashMap<Arc<str>, Option<usize>>,
}

impl Labels {
    /// A supply that keeps the name of each of `statements` for its owner.
    pub fn reserving(statements: &[Statement]) -> Self {
        let names = statements
            .iter()
            .map(|statement| (identity(&statement.name).into(), None));
        Self {
            last_number: names.collect(),
        }
    }

    /// `name` the first time that it is asked for, and then [`Self::numbered`].
    pub fn plain(&mut self, name: &Arc<str>) -> Arc<str> {
        match self.last_number.get_mut(identity(name)) {
            Some(number @ None) => {
                *number = Some(0);
                name.clone()
            }
            _ => self.numbered(name),
        }
    }

    /// The next of `name_1`, `name_2`, … that is free.
    pub fn numbered(&mut self, name: &str) -> Arc<str> {
        let name = identity(name);
        let last = self.last_number.get(name).copied().flatten();
        let mut number = last.unwrap_or(0);
        let label = loop {
            number += 1;
            let label = if name.starts_with(|c: char| c.is_ascii_lowercase()) {
                format!("{name}_{number}")
            } else {
                format!("'{}_{number}'", unquoted(name).unwrap_or(name))
            };
            if !self.last_number.contains_key(label.as_str()) {
                break Arc::<str>::from(label);
            }
        };
        self.last_number.insert(label.clone(), Some(0));
        self.last_number.insert(name.into(), Some(number));
        label
    }
}
