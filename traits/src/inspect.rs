//! What generators and law checks need to see of abstractions and families.

use num_bigint::BigUint;

use crate::pattern::Layout;
use crate::syntax::sealed::Traversal;
use crate::{Abs, AnyName, Family, Pattern, SupportError, Syntax, Visitor, deep};

/// The pattern and the body, with each bound name the spelled name of its spelling.
///
/// That may capture. It is for shrinking a term, where a freed name should be one that other
/// inputs can have too.
pub fn open_as_spelled<P: Pattern, T: Syntax>(abs: &Abs<P, T>) -> (P, T) {
    abs.0.open_at(AnyName::as_spelled)
}

/// The names that `pattern` binds, from left to right.
pub fn binders<P: Pattern>(pattern: &P) -> Vec<AnyName> {
    Layout::of(pattern).binders
}

/// Takes the members at `indices` of each family in `value`, and of each family in those.
///
/// # Errors
///
/// If one of them breaks its family's declared support.
pub fn sample_families<T: Syntax>(value: &T, indices: &[BigUint]) -> Result<(), SupportError> {
    let mut sampler = Sampler {
        indices,
        levels: 2,
        error: None,
    };
    sampler.field(value);
    sampler.error.map_or(Ok(()), Err)
}

struct Sampler<'a> {
    indices: &'a [BigUint],
    /// Families may hold families without end.
    levels: usize,
    error: Option<SupportError>,
}

impl Traversal for Sampler<'_> {}

impl Visitor for Sampler<'_> {
    fn abs<P: Pattern, T: Syntax>(&mut self, abs: &Abs<P, T>) {
        deep(|| self.field(&abs.open()));
    }

    fn family<T: Syntax>(&mut self, family: &Family<T>) {
        let Some(levels) = self.levels.checked_sub(1) else {
            return;
        };
        self.levels = levels;
        for index in self.indices {
            match family.get(index.clone()) {
                Ok(member) => self.field(&member),
                Err(error) => _ = self.error.get_or_insert(error),
            }
        }
        self.levels += 1;
    }
}
