//! The kernel of nomina: names, abstractions, patterns, and the
//! operators on them. Depend on `nomina`, which re-exports all of it.

mod abs;
pub mod domain;
mod generic;
mod ignore;
mod implies;
mod impls;
mod infinite;
mod inspect;
mod kernel;
pub mod model;
mod name;
mod operators;
mod pattern;
mod replacement;
mod shared;
mod spelling;
mod stack;
#[cfg(feature = "serde")]
mod stored;
mod substitution;
mod syntax;
mod translate;

pub use abs::Abs;
pub use generic::{Skeleton, depth, rewrite, size, subterms};
pub use ignore::Ignore;
pub use impls::MapKey;
pub use infinite::{Comparison, Family, Schema, SupportError, compare, subst_block};
pub use kernel::Comparer;
pub use name::{AnyName, Block, Name, NameSet, Permutation, iter};
pub use operators::{Fresh, ParallelSubstitutable, Permutable, Substitutable, Variable};
pub use pattern::{Embed, Pattern, PatternError, Rec, Telescope};
pub use replacement::{Argument, Replacement};
pub use shared::Shared;
pub use spelling::{Spelling, readable};
pub use stack::deep;
#[cfg(feature = "serde")]
pub use stored::Document;
pub use substitution::Substitution;
pub use syntax::{Mapper, Syntax, Visitor};

/// What `nomina` and its macros need of the kernel. It is no part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crate::infinite::compare_at;
    pub use crate::inspect::{binders, open_as_spelled, sample_families};
    pub use crate::kernel::sharing::{Identities, Identity};
    pub use crate::model::probe::{Folded, Given, Node, probe};
    pub use crate::name::tagged::{map_sorts, retagged, tag_of, tagged_block, tagged_name};
    pub use crate::translate::{fallible_family, for_sort};
}

mod assertions {
    use static_assertions::{assert_eq_size, assert_impl_all};

    use super::*;

    // A name holds no value of its sort, so it is `Send` and `Sync` even where that is not.
    assert_impl_all!(Name<std::rc::Rc<()>>: Copy, Send, Sync);
    assert_impl_all!(AnyName: Copy, Send, Sync);
    assert_impl_all!(Shared<String>: Send, Sync);
    assert_impl_all!(Abs<Name<()>, String>: Send, Sync);
    assert_impl_all!(Family<String>: Send, Sync);
    assert_impl_all!(Substitution: Send, Sync);
    assert_impl_all!(NameSet: Send, Sync);

    assert_eq_size!(Name<()>, Option<Name<()>>, (u64, usize));
    assert_eq_size!(Shared<String>, Option<Shared<String>>, usize);
    assert_eq_size!(Abs<Name<()>, String>, [usize; 3]);
}
