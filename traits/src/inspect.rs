//! What generators and law checks need to see of an abstraction.

use crate::pattern::Layout;
use crate::{Abs, AnyName, Pattern, Syntax};

/// The pattern and the body, with each bound name the spelled name of its spelling.
///
/// That may capture. It is for shrinking a term, where a freed name should be one that other
/// inputs can have too.
pub fn open_as_spelled<P: Pattern, T: Syntax>(abs: &Abs<P, T>) -> (P, T) {
    abs.0
        .open_at(|name| AnyName::spelled(name.sort(), name.spelling()))
}

/// The names that `pattern` binds, from left to right.
pub fn binders<P: Pattern>(pattern: &P) -> Vec<AnyName> {
    Layout::of(pattern).binders
}
