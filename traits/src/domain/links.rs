//! The persistent list behind a valuation.
//!
//! Every [`STRIDE`]th link can have a hash table of the links before it. The tables nest as in a
//! Fenwick tree, so a look-up passes logarithmically many. One is built only after look-ups have
//! walked past its place often enough to pay for it.

use std::cell::{self, OnceCell};
use std::rc::Rc;

use super::thunk::Cell;
use crate::kernel::table::NearMap;
use crate::{AnyName, deep};

const STRIDE: usize = 32;
/// The fewest walks that pay for a table.
const PATIENCE: usize = 8;

#[derive(Clone, Default)]
pub(super) struct Links(Option<Rc<Link>>);

struct Link {
    name: AnyName,
    cell: Cell,
    rest: Links,
    /// How many links `rest` has.
    position: usize,
    shortcut: Option<Box<Shortcut>>,
}

#[derive(Default)]
struct Shortcut {
    walks: cell::Cell<usize>,
    table: OnceCell<Table>,
}

struct Table {
    newest: NearMap<AnyName, Rc<Link>>,
    beyond: Links,
}

impl Drop for Link {
    #[inline]
    fn drop(&mut self) {
        if self.shortcut.is_some() {
            deep(|| (self.shortcut, self.rest) = (None, Links::default()));
        }
    }
}

impl Links {
    #[inline]
    pub(super) fn with(self, name: AnyName, cell: Cell) -> Links {
        let position = self.0.as_ref().map_or(0, |link| link.position + 1);
        Links(Some(Rc::new(Link {
            name,
            cell,
            rest: self,
            position,
            shortcut: (position > 0 && position.is_multiple_of(STRIDE)).then(Box::default),
        })))
    }

    #[inline(always)]
    pub(super) fn get(&self, name: AnyName) -> Option<&Cell> {
        let mut link = self.0.as_deref()?;
        while link.name != name {
            link = match &link.shortcut {
                None => link.rest.0.as_deref()?,
                Some(shortcut) => link.skip(shortcut, name)?,
            };
        }
        Some(&link.cell)
    }
}

impl Link {
    /// An older link, such that none between the two has `name`.
    #[inline(never)]
    fn skip<'a>(&'a self, shortcut: &'a Shortcut, name: AnyName) -> Option<&'a Link> {
        let strides = 1 << ((self.position / STRIDE).trailing_zeros() & !1);
        if shortcut.walks.get() < PATIENCE + strides {
            shortcut.walks.set(shortcut.walks.get() + 1);
            return self.rest.0.as_deref();
        }
        let table = shortcut.table.get_or_init(|| self.index(strides * STRIDE));
        let next = table.newest.get(&name).or(table.beyond.0.as_ref());
        next.map(Rc::as_ref)
    }

    /// The table of the `span` links before this one. It goes on at the last of them, which is
    /// where the next shortcut is.
    fn index(&self, span: usize) -> Table {
        let older = std::iter::successors(self.rest.0.as_ref(), |link| link.rest.0.as_ref());
        let (mut newest, mut last) = (NearMap::default(), None);
        newest.reserve(span);
        for link in older.take(span) {
            newest.entry(link.name).or_insert_with(|| link.clone());
            last = Some(link);
        }
        let beyond = Links(last.cloned());
        Table { newest, beyond }
    }
}
