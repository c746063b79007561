//! Testing a syntax against the laws of the theory. It needs the feature `laws`.
//!
//! [`check_laws!`](crate::check_laws) declares a test for each law, and [`suite!`] gives the same
//! laws as a value, to [run](Suite::run) for a [`Report`].
//!
//! ```
//! use nomina::{laws::{Arbitrary, suite}, prelude::*};
//!
//! #[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
//! enum Term {
//!     #[nomina(var)]
//!     Var(Name<Term>),
//!     App(Shared<Term>, Shared<Term>),
//!     Lam(Abs<Name<Term>, Term>),
//! }
//!
//! suite!(Term).cases(50).run().assert_ok();
//! ```
//!
//! A type need not be a [`Syntax`](crate::Syntax). An AST of your own gets the laws of whichever
//! it implements of [`Permutable`](crate::Permutable), [`Fresh`](crate::Fresh),
//! [`Substitutable`](crate::Substitutable),
//! [`ParallelSubstitutable`](crate::ParallelSubstitutable), [`Variable`](crate::Variable),
//! [`Binder`] and `Hash`.
//!
//! The laws are tested on random inputs, not proved.

mod binder;
pub(crate) mod catalog;
pub(crate) mod engine;
pub(crate) mod generate;
mod macros;
mod models;
#[allow(missing_docs)]
pub(crate) mod probe;
mod report;
mod suite;
pub(crate) mod theory;

pub use binder::Binder;
pub use generate::{Generate, spelling};
pub use models::{DomainLaws, ModelLaws, Observe, Testable};
pub use nomina_derive::Arbitrary;
pub use quickcheck::{self, Arbitrary, Gen};
pub use report::{Failure, Report};
pub use suite::Suite;

#[doc(inline)]
pub use crate::__nomina_suite as suite;
