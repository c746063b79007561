//! The laws of models and of semantic domains.

mod catalog;
mod domain;
mod model;
mod observe;
mod stage;
mod testable;

pub use domain::DomainLaws;
pub use model::ModelLaws;
pub use observe::Observe;
pub use testable::Testable;
