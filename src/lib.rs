//! Syntax with bindings.

// The derives name this crate, also when they are used inside it.
extern crate self as nomina;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
#[cfg(feature = "laws")]
pub mod laws;
pub mod signature;

pub use nomina_derive::{Pattern, Syntax};
#[cfg(feature = "serde")]
pub use nomina_traits::Document;
pub use nomina_traits::{
    Abs, AnyName, Argument, Block, Comparer, Comparison, Embed, Family, Fresh, Ignore, MapKey,
    Mapper, Name, NameSet, ParallelSubstitutable, Pattern, PatternError, Permutable, Permutation,
    Rec, Replacement, Schema, Shared, Skeleton, Spelling, Substitutable, Substitution,
    SupportError, Syntax, Telescope, Variable, Visitor, compare, deep, depth, readable, rewrite,
    size, subst_block, subterms,
};
#[doc(inline)]
pub use nomina_traits::{
    domain::{self, Domain, Op, Valuation, sem},
    model::{self, Case, Model, fold},
};
pub use num_bigint::BigUint;

/// What declaring and using a syntax takes: `use nomina::prelude::*`.
pub mod prelude {
    pub use crate::{
        Abs, Embed, Fresh, Ignore, Name, NameSet, ParallelSubstitutable, Pattern, Permutable, Rec,
        Shared, Substitutable, Substitution, Syntax, Telescope, Variable, readable,
    };
}
