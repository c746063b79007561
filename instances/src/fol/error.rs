//! What can go wrong, and the limits that keep work finite.

use super::Undefined;
use crate::source::Diagnostic;

/// Why a problem or a structure was not read, transformed or evaluated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Bad syntax, a dialect that is not supported, a failed include, or a
    /// structure that does not fit its problem.
    #[error(transparent)]
    Unreadable(#[from] Diagnostic),
    /// A symbol or a term is used against its type.
    #[error(transparent)]
    IllSorted(Diagnostic),
    /// A formula is nested deeper than [`Limits::max_depth`].
    #[error(transparent)]
    TooDeep(Diagnostic),
    /// What a formula becomes is larger than [`Limits::max_size`].
    #[error("the formula {formula} grows past the limit of {limit} nodes")]
    TooLarge {
        /// The name of the formula.
        formula: String,
        /// The limit that was in force.
        limit: u64,
    },
    /// Evaluating a formula takes more than [`Limits::max_steps`].
    #[error("the formula {formula} is not decided within the limit of {limit} steps")]
    TooManySteps {
        /// The name of the formula.
        formula: String,
        /// The limit that was in force.
        limit: u64,
    },
    /// A formula needs something that the structure lacks.
    #[error(transparent)]
    Undefined(Undefined),
}

/// Bounds on the work for one formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How deep brackets, negations and quantifier lists may nest in a file.
    pub max_depth: usize,
    /// How many nodes a formula may have in a normal form, with its definitions.
    pub max_size: u64,
    /// How many nodes evaluation may visit.
    pub max_steps: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            max_depth: 50_000,
            max_size: 20_000_000,
            max_steps: 100_000_000,
        }
    }
}
