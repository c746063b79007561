//! Functions that work on every syntax.

mod measure;
pub(crate) mod rebuild;
mod rewrite;
mod skeleton;
mod subterms;

pub use measure::{depth, size};
pub use rewrite::rewrite;
pub use skeleton::Skeleton;
pub use subterms::subterms;
