//! Sorts that are known only at run time: one Rust type, divided by tags.

use super::symbol::Sort;
use super::{AnyName, Name};

/// The spelled name of sort `S` under `tag`. Names with different tags differ, as do binders of
/// them, and a refreshed name keeps its tag. [`Name::new`] uses the empty tag.
pub fn tagged_name<S: 'static>(tag: &str, spelling: &str) -> Name<S> {
    Name::assume(AnyName::spelled(
        Sort {
            tag,
            ..Sort::of::<S>()
        },
        spelling,
    ))
}

/// The tag that a name was made with.
pub fn tag_of(name: impl Into<AnyName>) -> &'static str {
    name.into().sort().tag
}
