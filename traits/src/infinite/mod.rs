//! Operations with infinitely many inputs.

mod compare;
mod family;
mod schema;
mod subst_block;

pub(crate) use compare::Sampling;
pub use compare::{Comparison, compare, compare_at};
pub use family::{Family, SupportError};
pub use schema::Schema;
pub use subst_block::subst_block;
