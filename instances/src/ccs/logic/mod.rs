//! Hennessy-Milner logic with recursion, and its model checker.

mod check;
mod equations;
mod formula;
mod game;

pub use check::{Truth, satisfies};
pub use formula::{Equation, Fixpoint, Formula, Junction, Modality, Strength};
