//! What processes do: the transition rules, and two ways to run them.

mod explore;
mod nodes;
mod rules;
mod store;
mod transitions;

pub use explore::{explore, explore_with_progress};
pub(super) use store::{Store, evaluate};
pub use transitions::{Transitions, transitions};
