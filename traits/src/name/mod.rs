//! Names, and sets and permutations of them.

mod any;
mod block;
pub mod iter;
mod permutation;
mod set;
pub(crate) mod symbol;
pub(crate) mod tagged;
mod typed;

pub use any::AnyName;
pub use block::Block;
pub use permutation::Permutation;
pub use set::NameSet;
pub use typed::Name;
