//! The λ-calculus.

mod encodings;
mod evaluation;
mod random;
mod reduction;
mod text;
mod theorems;

use nomina_instances::lambda::Term;

#[track_caller]
fn term(text: &str) -> Term {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}
