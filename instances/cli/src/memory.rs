//! The limit that `--max-memory` sets.

use nomina_instances::source::{Source, Span};

use crate::outcome::Failure;

/// The default limit, in mebibytes.
pub const MAX: usize = 2500;

/// The mebibytes that this process holds, or 0 where the system does not say.
pub fn in_use() -> usize {
    memory_stats::memory_stats().map_or(0, |memory| memory.physical_mem >> 20)
}

/// Fails if the work on what is at `span` has `taken` more mebibytes than `limit`.
pub fn check(taken: usize, limit: usize, source: &Source, span: Span) -> Result<(), Failure> {
    if taken <= limit {
        return Ok(());
    }
    let message = format!("no result within the memory limit of {limit} MiB");
    Err(Failure::limit(source.error(span, message), "--max-memory"))
}
