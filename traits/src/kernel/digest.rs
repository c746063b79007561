//! A hash that alpha-equivalent terms share.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::scope::Scope;
use super::table::mix;
use super::tally::{Tally, tally};
use crate::{AnyName, Syntax};

pub(crate) fn digest<T: Syntax>(value: &T) -> u64 {
    tally::<Digest, T>(value).0
}

#[derive(Clone, Default)]
struct Digest(u64);

impl Digest {
    #[inline]
    fn mix(&mut self, word: u64) {
        self.0 = mix(self.0, word);
    }
}

impl Tally for Digest {
    const SEES_NESTING: bool = false;

    #[inline]
    fn constructor(&mut self, index: u32) {
        self.mix(index.into());
    }

    #[inline]
    fn append(&mut self, part: Self) {
        self.mix(part.0);
    }

    #[inline]
    fn data<D: Hash + ?Sized>(&mut self, data: &D) {
        self.mix(FxBuildHasher.hash_one(data));
    }

    #[inline]
    fn name(&mut self, name: AnyName, scope: &Scope) {
        self.mix(
            scope
                .distance(name)
                .map_or(name.serial(), |distance| !u64::from(distance)),
        );
    }
}
