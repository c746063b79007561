//! Size and depth.

use crate::Syntax;
use crate::kernel::tally::{Tally, tally};

/// How many nodes `value` has as a tree, or `u64::MAX` if it has more.
///
/// A node is a value of a declared type, or a [`Family`](crate::Family). Names, containers,
/// abstractions and their patterns are not nodes. What is shared is counted each time that it
/// occurs, but visited once.
///
/// ```
/// # mod doc { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/doc/lambda.rs")); } use doc::*;
/// assert_eq!(nomina::size(&lam("x", app(var("x"), var("y")))), 4);
/// ```
pub fn size<T: Syntax>(value: &T) -> u64 {
    tally::<Measure, T>(value).size
}

/// How many nodes the longest path in `value` has. See [`size`] for what a node is.
///
/// ```
/// # mod doc { include!(concat!(env!("CARGO_MANIFEST_DIR"), "/doc/lambda.rs")); } use doc::*;
/// assert_eq!(nomina::depth(&lam("x", app(var("x"), var("y")))), 3);
/// ```
pub fn depth<T: Syntax>(value: &T) -> u64 {
    tally::<Measure, T>(value).depth
}

#[derive(Clone, Default)]
struct Measure {
    size: u64,
    depth: u64,
    /// Whether the two above are of a node's children, and the node is still to be counted.
    is_node: bool,
}

impl Tally for Measure {
    const SEES_NESTING: bool = true;

    fn constructor(&mut self, _: u32) {
        self.is_node = true;
    }

    fn append(&mut self, part: Self) {
        let own = u64::from(part.is_node);
        self.size = self.size.saturating_add(part.size).saturating_add(own);
        self.depth = self.depth.max(part.depth + own);
    }
}
