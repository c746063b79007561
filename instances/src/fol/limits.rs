//! The limits that keep work finite.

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
