//! Keeping shared what was shared, when a term is rebuilt.

use super::sharing::Steps;
use super::table::Table;
use super::value::Value;
use crate::{Shared, Syntax};

/// A node and what it became. The original is kept, so that its address is not used again.
type Pair = (Value, Value);

/// What shared nodes were rebuilt as.
#[derive(Default)]
pub(crate) struct Rebuilt {
    steps: Steps,
    /// A short traversal remembers only this one, which is enough for `App(t, t)`.
    latest: Option<Pair>,
    table: Option<Box<Table<usize, Pair>>>,
}

impl Rebuilt {
    /// Counts a step, and says whether `original` is worth remembering.
    #[inline]
    pub(crate) fn wants<T>(&mut self, original: &Shared<T>) -> bool {
        self.steps.take();
        Shared::is_join(original)
    }

    #[inline]
    pub(crate) fn get<T: Syntax>(&self, original: &Shared<T>) -> Option<Shared<T>> {
        let address = Shared::address(original);
        let latest = (self.latest.as_ref()).filter(|(latest, _)| latest.address() == address);
        let (_, result) = latest.or_else(|| self.table.as_ref()?.get(address))?;
        Some(result.to_shared())
    }

    #[inline]
    pub(crate) fn insert<T: Syntax>(&mut self, original: &Shared<T>, result: &Shared<T>) {
        let pair = (original.clone().into_value(), result.clone().into_value());
        match self.steps.is_long() {
            true => (self.table.get_or_insert_default()).push(Shared::address(original), pair),
            false => self.latest = Some(pair),
        }
    }
}
