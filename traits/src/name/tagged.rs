//! Sorts that are known only at run time: one Rust type, divided by tags.

use super::symbol::Sort;
use super::{AnyName, Block, Name, NameSet};

/// The spelled name of sort `S` under `tag`. Names with different tags differ, as do binders of
/// them, and a refreshed name keeps its tag. [`Name::new`] uses the empty tag.
pub fn tagged_name<S: 'static>(tag: &str, spelling: &str) -> Name<S> {
    Name::assume(AnyName::spelled(sort::<S>(tag), spelling))
}

/// The tag that a name was made with.
pub fn tag_of(name: impl Into<AnyName>) -> &'static str {
    name.into().sort().tag
}

/// The block of sort `S` under `tag`.
pub fn tagged_block<S: 'static>(tag: &str, spelling: &str) -> Block<S> {
    Block::of_sort(sort::<S>(tag), spelling)
}

/// The name of sort `S` under `tag` that is to its sort what `name` is to its own. This is a
/// bijection between any two sorts, fresh names and the members of blocks included.
pub fn retagged<S: 'static>(name: AnyName, tag: &str) -> Name<S> {
    Name::assume(name.with_sort(sort::<S>(tag)))
}

/// The image of `set` under a function that is [`retagged`] on each sort.
pub fn map_sorts(set: &NameSet, retag: impl Fn(AnyName) -> AnyName) -> NameSet {
    set.map_sorts(retag)
}

fn sort<S: 'static>(tag: &str) -> Sort<'_> {
    Sort {
        tag,
        ..Sort::of::<S>()
    }
}
