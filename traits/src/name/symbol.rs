//! Interned spellings: the part of a name that is kept for the life of the process.

use std::any::{TypeId, type_name};
use std::hash::BuildHasher;
use std::sync::{LazyLock, PoisonError, RwLock};

use rustc_hash::{FxBuildHasher, FxHashMap};

/// A Rust type, and a tag that divides it further for sorts known only at run time.
#[derive(Clone, Copy)]
pub(crate) struct Sort<'a> {
    pub(crate) id: TypeId,
    pub(crate) type_name: &'static str,
    pub(crate) tag: &'a str,
}

impl Sort<'_> {
    pub(crate) fn of<S: 'static>() -> Self {
        Sort {
            id: TypeId::of::<S>(),
            type_name: type_name::<S>(),
            tag: "",
        }
    }
}

/// A spelling at a sort. There is one of each, so addresses compare them.
pub(crate) struct Symbol {
    pub(crate) text: &'static str,
    pub(crate) sort: Sort<'static>,
    /// Depends on the text alone, so that it is the same in every run.
    pub(crate) hash: u64,
}

type Key<'a> = (TypeId, &'a str, &'a str, bool);

static TABLE: LazyLock<RwLock<FxHashMap<Key<'static>, &'static Symbol>>> =
    LazyLock::new(RwLock::default);

impl Symbol {
    pub(crate) fn intern(sort: Sort<'_>, text: &str, is_block: bool) -> &'static Symbol {
        let key = (sort.id, sort.tag, text, is_block);
        let find = |table: &FxHashMap<Key<'_>, &'static Symbol>| table.get(&key).copied();
        if let Some(symbol) = find(&TABLE.read().unwrap_or_else(PoisonError::into_inner)) {
            return symbol;
        }
        let mut table = TABLE.write().unwrap_or_else(PoisonError::into_inner);
        find(&table).unwrap_or_else(|| {
            let keep = |text: &str| &*String::from(text).leak();
            let symbol = &*Box::leak(Box::new(Symbol {
                text: keep(text),
                sort: Sort {
                    id: sort.id,
                    type_name: sort.type_name,
                    tag: keep(sort.tag),
                },
                hash: FxBuildHasher.hash_one(text),
            }));
            table.insert((sort.id, symbol.sort.tag, symbol.text, is_block), symbol);
            symbol
        })
    }
}
