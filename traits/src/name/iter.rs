//! The iterators of a [`NameSet`](crate::NameSet).

use std::iter::FusedIterator;

use super::AnyName;

/// What [`NameSet::iter`](crate::NameSet::iter) returns.
#[derive(Clone, Debug)]
#[must_use = "an iterator does nothing until it is consumed"]
pub struct Iter<'a>(pub(super) indexmap::set::Iter<'a, AnyName>);

/// An [`Iter`] that owns its set.
#[derive(Clone, Debug)]
#[must_use = "an iterator does nothing until it is consumed"]
pub struct IntoIter(pub(super) indexmap::set::IntoIter<AnyName>);

macro_rules! iterator {
    ($($type:ty $(: $copied:ident)?),*) => {$(
        impl Iterator for $type {
            type Item = AnyName;

            #[inline]
            fn next(&mut self) -> Option<AnyName> {
                self.0.next()$(.$copied())?
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl DoubleEndedIterator for $type {
            fn next_back(&mut self) -> Option<AnyName> {
                self.0.next_back()$(.$copied())?
            }
        }

        impl ExactSizeIterator for $type {}

        impl FusedIterator for $type {}
    )*};
}

iterator!(Iter<'_>: copied, IntoIter);
