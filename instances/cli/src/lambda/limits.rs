//! The flags that bound a computation, and the error that names them.

use clap::Args;
use nomina_instances::{
    lambda::{Budget, LimitReached},
    source::{Source, Span},
};

use crate::{memory, outcome::Failure};

#[derive(Args, Clone, Copy)]
pub struct Limits {
    /// Give up on a term after this many steps
    #[arg(long, value_name = "N", default_value_t = Budget::MAX_STEPS)]
    max_steps: u64,
    /// Give up on a term that grows past this many variables, applications and abstractions
    #[arg(long, value_name = "N", default_value_t = Budget::MAX_SIZE)]
    pub max_size: u64,
    /// Give up when the process holds more than this many mebibytes
    #[arg(long, value_name = "MIB", default_value_t = memory::MAX)]
    pub max_memory: usize,
}

impl Limits {
    /// For work that always ends, with a result about as large as its input.
    pub const NONE: Limits = Limits {
        max_steps: u64::MAX,
        max_size: u64::MAX,
        max_memory: usize::MAX,
    };

    /// The budget of one term.
    pub fn budget(self) -> Budget {
        Budget::default()
            .with_max_steps(self.max_steps)
            .with_max_size(self.max_size)
    }
}

/// The failure for the term at `span`.
pub fn reached(limit: LimitReached, source: &Source, span: Span) -> Failure {
    let flag = match limit {
        LimitReached::Size(_) => "--max-size",
        _ => "--max-steps",
    };
    Failure::limit(source.error(span, limit.to_string()), flag)
}
