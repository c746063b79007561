//! The traits, for types of the standard library.

mod containers;
mod contexts;
mod leaves;
mod maps;

pub use maps::MapKey;
