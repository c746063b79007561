//! The laws of models and of semantic domains.

mod catalog;
mod domain;
mod listing;
mod model;
mod observe;
mod stage;

pub use domain::DomainLaws;
pub use listing::Testable;
pub use model::ModelLaws;
pub use observe::Observe;
