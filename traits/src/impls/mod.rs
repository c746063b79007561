//! The traits, for types of the standard library.

mod containers;
mod contexts;
mod inputs;
mod leaves;
mod maps;

pub use maps::MapKey;
