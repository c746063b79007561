//! Sets and casts of names, and the functions that work on every syntax.

mod names;
mod rewriting;
