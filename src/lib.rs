//! Syntax with bindings. Declare the syntax of a language, and get alpha-equivalence, freshness,
//! swapping, capture-avoiding substitution, folds and semantics, with their laws tested.
//!
//! ```
//! use nomina::prelude::*;
//!
//! #[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
//! enum Term {
//!     #[nomina(var)]
//!     Var(Name<Term>),
//!     App(Shared<Term>, Shared<Term>),
//!     Lam(Abs<Name<Term>, Term>),
//! }
//!
//! let [x, y, z] = ["x", "y", "z"].map(Name::new);
//! let abs = Abs::new(y, Term::Var(x)); // λy. x
//!
//! // Substitution does not capture, and `==` is alpha-equivalence.
//! assert_eq!(abs.subst(x, &Term::Var(y)), Abs::new(z, Term::Var(y)));
//!
//! // The way under a binder is with a fresh name, or with an argument.
//! let (name, body) = abs.open();
//! assert!(name != y && body == Term::Var(x));
//! assert_eq!(abs.instantiate(&Term::Var(z)), Term::Var(x));
//! ```
//!
//! The examples of other items use this `Term`, and the helpers `name`, `var`, `app` and `lam` to
//! build one from strings. The book has a tutorial.
//!
//! | to | see |
//! |---|---|
//! | declare a syntax | [`derive@Syntax`], [`Name`], [`Shared`], [`Abs`], [`Ignore`] |
//! | bind many names | [`trait@Pattern`], [`Embed`], [`Telescope`], [`Rec`] |
//! | use the operators | [`Fresh`], [`Permutable`], [`Substitutable`], [`ParallelSubstitutable`] |
//! | print | [`readable`] |
//! | compute with terms | [`fold`], [`sem`], [`rewrite`], [`subterms`], [`size`], [`deep`] |
//! | declare a syntax at run time | [`signature`] |
//! | branch infinitely | [`Schema`], [`Family`], [`Block`] |
//!
//! # Features
//!
//! None is on by default.
//!
//! - `laws`: the module `laws` and the macro `check_laws!`, which test a type against the theory.
//! - `serde`: `Serialize` and `Deserialize` for nomina's types, and `Document` to store terms in.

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
    iter,
    model::{self, Case, Model, fold},
};
pub use num_bigint::BigUint;

/// What declaring and using a syntax takes: `use nomina::prelude::*`.
pub mod prelude {
    #[doc(no_inline)]
    pub use crate::{
        Abs, Embed, Fresh, Ignore, Name, NameSet, ParallelSubstitutable, Pattern, Permutable, Rec,
        Shared, Substitutable, Substitution, Syntax, Telescope, Variable, readable,
    };
}
