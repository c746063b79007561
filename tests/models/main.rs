//! Models, folds and semantic domains.

mod declarations;
mod depth;
mod domains;
mod fields;
mod folds;
mod infinite;
mod laws;
mod semantics;

#[path = "../../traits/doc/lambda.rs"]
mod lambda;
