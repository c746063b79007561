//! Maps and sets whose keys hold no names.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::hash::{BuildHasher, Hash};

use crate::{Comparer, Mapper, Pattern, Syntax, Visitor, deep};

/// A type that holds no names, so that a map keyed by it is a [`Syntax`] in its values.
///
/// Values are taken in the order of their keys, also in a `HashMap`. A map keyed by names is
/// [`Permutable`](crate::Permutable) and [`Fresh`](crate::Fresh), but is no `Syntax`, because a
/// substitution could merge two keys.
///
/// ```
/// #[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
/// struct Label(String);
///
/// impl nomina::MapKey for Label {}
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the key of a map or set inside a syntax",
    note = "if it holds no names, write `impl nomina::MapKey for {Self} {{}}`",
    note = "if it does, use a `Vec`: substitution could merge two keys"
)]
pub trait MapKey: Clone + Ord + Hash + Send + Sync + 'static {}

pub(super) fn in_order<'a, K: Ord, V>(
    entries: impl Iterator<Item = (&'a K, &'a V)>,
) -> Vec<(&'a K, &'a V)> {
    let mut entries: Vec<_> = entries.collect();
    entries.sort_by_key(|&(key, _)| key);
    entries
}

macro_rules! map {
    ($(impl[$($extra:tt)*] for $map:ty;)*) => {$(
        impl<K: MapKey, V: Syntax, $($extra)*> Syntax for $map {
            fn visit_fields(&self, visitor: &mut impl Visitor) {
                visitor.data(&self.len());
                for (key, value) in in_order(self.iter()) {
                    visitor.data(key);
                    deep(|| visitor.field(value));
                }
            }

            fn map_fields(&self, mapper: &mut impl Mapper) -> Self {
                let entries = in_order(self.iter()).into_iter();
                deep(|| entries.map(|(key, value)| (key.clone(), mapper.field(value))).collect())
            }

            fn compare_fields(&self, other: &Self, comparer: &mut Comparer) -> bool {
                let mut pairs = in_order(self.iter()).into_iter().zip(in_order(other.iter()));
                self.len() == other.len()
                    && deep(|| pairs.all(|((k, a), (l, b))| k == l && comparer.fields(a, b)))
            }
        }

        impl<K: MapKey, V: Pattern, $($extra)*> Pattern for $map {}
    )*};
}

map! {
    impl[] for BTreeMap<K, V>;
    impl[H: BuildHasher + Default + Clone + Send + Sync + 'static] for HashMap<K, V, H>;
}

impl<K: MapKey> Syntax for BTreeSet<K> {
    fn visit_fields(&self, visitor: &mut impl Visitor) {
        visitor.data(self);
    }

    fn map_fields(&self, _: &mut impl Mapper) -> Self {
        self.clone()
    }

    fn compare_fields(&self, other: &Self, _: &mut Comparer) -> bool {
        self == other
    }
}

impl<K: MapKey> Pattern for BTreeSet<K> {}
