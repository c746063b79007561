//! The types and sorts under test, with whichever operators each has.
//!
//! Their Rust types are erased, so that one law serves any number of sorts, also sorts that exist
//! only at run time, and finds out as it runs whether it applies.

mod kind;
mod listing;
mod map;
mod scene;
mod sort;
mod term;

use std::any::Any;
use std::fmt::Debug;
use std::rc::Rc;

pub(crate) use kind::{Abstraction, Kind, huge_and_small_indices};
pub(crate) use listing::Listing;
pub(crate) use map::{Entry, Map};
pub(crate) use scene::Scene;
pub(crate) use sort::{Sort, Var, named};
pub(crate) use term::{Term, same};

use super::engine::Supply;

/// Kinds and sorts are known by their positions here.
#[derive(Default)]
pub(crate) struct Theory {
    pub(crate) kinds: Vec<Kind>,
    pub(crate) sorts: Vec<Sort>,
}

pub(crate) trait Object: Any + Debug {}

impl<T: Any + Debug> Object for T {}

/// A value of some kind.
pub(crate) type Erased = Rc<dyn Object>;

pub(crate) fn erase<T: Debug + 'static>(value: T) -> Erased {
    Rc::new(value)
}

pub(crate) fn typed<T: 'static>(value: &Erased) -> &T {
    let value: &dyn Any = &**value;
    value.downcast_ref().expect("a value stays with its kind")
}

pub(crate) fn erase_all<T: Clone + Debug + 'static>(supply: &Supply<T>) -> Supply<Erased> {
    supply.map(erase, |value| typed::<T>(value).clone())
}

/// A type's name without its modules.
pub(crate) fn label_of<T>() -> String {
    let is_boundary = |c: char| !(c.is_alphanumeric() || c == '_' || c == ':');
    let paths = std::any::type_name::<T>().split_inclusive(is_boundary);
    paths.filter_map(|path| path.rsplit("::").next()).collect()
}
