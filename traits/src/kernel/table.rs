//! Hash tables that keep neighbours together.
//!
//! A traversal meets names in about the order of their serial numbers, and nodes in about the order
//! of their addresses. An ordinary hash scatters them, so that every step in a large table misses
//! the cache, and linear work takes more than linear time.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

pub(crate) type Near = BuildHasherDefault<NearHasher>;
pub(crate) type NearMap<K, V> = HashMap<K, V, Near>;
pub(crate) type NearSet<K> = HashSet<K, Near>;

/// Keys that differ only in this many low bits of each word land side by side.
const RUN: u32 = 4;

/// Scatters runs of keys, and keeps the order within each. A `usize` is taken for an address.
#[derive(Default)]
pub(crate) struct NearHasher {
    run: u64,
    offset: u64,
}

/// Folds the halves of a wide product together, so that every bit depends on every other.
#[inline]
pub(super) fn mix(state: u64, word: u64) -> u64 {
    let input = state.wrapping_add(0x243f_6a88_85a3_08d3).rotate_left(23) ^ word;
    let product = u128::from(input) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

impl Hasher for NearHasher {
    #[inline]
    fn write_u64(&mut self, word: u64) {
        self.run = mix(self.run, word >> RUN);
        self.offset += word % (1 << RUN);
    }

    #[inline]
    fn write_usize(&mut self, address: usize) {
        // No node is smaller than this.
        self.write_u64(address as u64 / 32);
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    /// The table takes a place from the low bits, and tells neighbours apart by the top seven.
    #[inline]
    fn finish(&self) -> u64 {
        self.run
            .wrapping_add(self.offset)
            .wrapping_add(self.offset << 57)
    }
}
