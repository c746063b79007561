//! Names for the formulas that a transformation makes.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Statement;
use super::quoting::{identity, unquoted};

/// A supply of formula names that differ from each other.
pub(super) struct Labels {
    /// For each name that is taken, the last number put after it.
    last_number: FxHashMap<Arc<str>, Option<usize>>,
}

impl Labels {
    /// A supply that keeps the name of each of `statements` for its owner.
    pub fn reserving(statements: &[Statement]) -> Self {
        let names = statements
            .iter()
            .map(|statement| (identity(&statement.name).into(), None));
        Self {
            last_number: names.collect(),
        }
    }

    /// `name` the first time that it is asked for, and then [`Self::numbered`].
    pub fn plain(&mut self, name: &Arc<str>) -> Arc<str> {
        match self.last_number.get_mut(identity(name)) {
            Some(number @ None) => {
                *number = Some(0);
                name.clone()
            }
            _ => self.numbered(name),
        }
    }

    /// The next of `name_1`, `name_2`, … that is free.
    pub fn numbered(&mut self, name: &str) -> Arc<str> {
        let name = identity(name);
        let last = self.last_number.get(name).copied().flatten();
        let mut number = last.unwrap_or(0);
        let label = loop {
            number += 1;
            let label = if name.starts_with(|c: char| c.is_ascii_lowercase()) {
                format!("{name}_{number}")
            } else {
                format!("'{}_{number}'", unquoted(name).unwrap_or(name))
            };
            if !self.last_number.contains_key(label.as_str()) {
                break Arc::<str>::from(label);
            }
        };
        self.last_number.insert(label.clone(), Some(0));
        self.last_number.insert(name.into(), Some(number));
        label
    }
}
