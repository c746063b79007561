//! Hash tables over long environments, which make look-up logarithmic.
//!
//! They are laid out as in a Fenwick tree. The entry at a position divisible by `STRIDE · 4ᵏ`, for
//! the largest such `k`, can index that many entries before it. A table is built only when
//! look-ups keep walking past its place, so short or little-read environments never pay for one.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::table::{Near, NearMap};
use super::{Env, Image};
use crate::AnyName;

const STRIDE: u32 = 32;
/// How many look-ups walk past a checkpoint before it builds its table.
const PATIENCE: u32 = 8;

#[derive(Default)]
pub(super) struct Checkpoint {
    walks: AtomicU32,
    table: OnceLock<Table>,
}

struct Table {
    /// Each name's newest entry, as the environment that begins with it.
    entries: NearMap<AnyName, Env>,
    older: Env,
}

pub(super) enum Probe<'a> {
    Found(&'a Image),
    GoOn(&'a Env),
}

impl Checkpoint {
    /// The checkpoint for the entry that makes an environment `len` long. It indexes the rest.
    #[inline]
    pub(super) fn at(len: u32) -> Option<Box<Checkpoint>> {
        (len % STRIDE == 1 && len > 1).then(Box::default)
    }

    /// Looks for `name` in `rest`, for a look-up that began in an environment `began` long.
    #[cold]
    pub(super) fn probe<'a>(&'a self, name: AnyName, rest: &'a Env, began: u32) -> Probe<'a> {
        let Some(table) = self
            .table
            .get()
            .or_else(|| self.build_if_worthwhile(rest, began))
        else {
            return Probe::GoOn(rest);
        };
        match table.entries.get(&name).and_then(Env::first) {
            Some(entry) => Probe::Found(&entry.image),
            None => Probe::GoOn(&table.older),
        }
    }

    fn build_if_worthwhile(&self, rest: &Env, began: u32) -> Option<&Table> {
        let span = STRIDE << ((rest.len() / STRIDE).trailing_zeros() & !1);
        let walks = self.walks.fetch_add(1, Relaxed);
        // Many short branches may each have their own entry at this position. Each must earn a
        // large table, by its length or its use, or together they would take quadratic time.
        let earned = (began - rest.len()).saturating_add(walks) >= span / STRIDE;
        (walks >= PATIENCE && earned).then(|| self.table.get_or_init(|| Table::new(rest, span)))
    }
}

impl Table {
    fn new(mut env: &Env, span: u32) -> Self {
        let mut entries = NearMap::with_capacity_and_hasher(span as usize, Near::default());
        // One short of the span: `older` must begin with the entry that has the next checkpoint.
        for _ in 1..span {
            let Some(entry) = env.first() else { break };
            entries.entry(entry.name).or_insert_with(|| env.clone());
            env = &entry.rest;
        }
        Table {
            entries,
            older: env.clone(),
        }
    }
}
