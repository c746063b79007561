//! The untyped λ-calculus.
//!
//! ```
//! use nomina_instances::lambda::{Budget, Term, normalize};
//!
//! let term: Term = r"(\x.\y.x) y".parse()?;
//! let normal = normalize(&term, &mut Budget::default())?;
//! assert_eq!(normal.to_string(), r"\y'.y");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod budget;
mod church;
mod machine;
mod parse;
mod print;
mod reduce;
mod syntax;

pub use budget::{Budget, LimitReached};
pub use church::{decode_numeral, numeral};
pub use parse::parse;
pub use reduce::{Strategy, normalize, reduce, trace};
pub use syntax::{Term, TermCase};
