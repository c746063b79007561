//! The λ-calculus.

mod random;
mod reduction;
mod text;

use nomina_instances::lambda::Term;

#[track_caller]
fn term(text: &str) -> Term {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}
