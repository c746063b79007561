//! The persistent list behind a valuation.

use std::rc::Rc;

use super::thunk::Cell;
use crate::AnyName;
use crate::kernel::index::{Checkpoint, List};
use crate::stack::guard_drop;

#[derive(Clone, Default)]
pub(super) struct Links(Option<Rc<Link>>);

struct Link {
    name: AnyName,
    cell: Cell,
    rest: Links,
    len: u32,
    checkpoint: Option<Box<Checkpoint<Links>>>,
}

impl Drop for Link {
    #[inline]
    fn drop(&mut self) {
        // Checkpoints come often enough to keep the recursion along the list shallow.
        guard_drop(self.checkpoint.is_some(), || {
            (self.checkpoint, self.rest) = (None, Links::default())
        });
    }
}

impl Links {
    #[inline]
    pub(super) fn with(self, name: AnyName, cell: Cell) -> Links {
        let len = self.len() + 1;
        Links(Some(Rc::new(Link {
            name,
            cell,
            rest: self,
            len,
            checkpoint: Checkpoint::at(len),
        })))
    }

    #[inline(always)]
    pub(super) fn get(&self, name: AnyName) -> Option<&Cell> {
        let mut link = self.0.as_deref()?;
        while link.name != name {
            let rest = match &link.checkpoint {
                None => &link.rest,
                Some(checkpoint) => checkpoint.skip(name, &link.rest, self),
            };
            link = rest.0.as_deref()?;
        }
        Some(&link.cell)
    }
}

impl List for Links {
    fn split(&self) -> Option<(AnyName, &Self)> {
        self.0.as_ref().map(|link| (link.name, &link.rest))
    }

    #[inline]
    fn len(&self) -> u32 {
        self.0.as_ref().map_or(0, |link| link.len)
    }
}
