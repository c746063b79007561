//! A partition of `0..n` whose blocks can be split.

use std::ops::Range;

#[derive(Debug)]
pub(super) struct Partition {
    /// The members of each block stand together.
    members: Vec<u32>,
    position: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Range<u32>>,
    /// For each block, the one that it was split from.
    parents: Vec<u32>,
}

impl Partition {
    /// The partition with one block.
    pub fn new(size: usize) -> Self {
        let all = 0..size as u32;
        Partition {
            members: all.clone().collect(),
            position: all.clone().collect(),
            block_of: vec![0; size],
            blocks: vec![all],
            parents: vec![0],
        }
    }

    pub fn len(&self) -> u32 {
        self.blocks.len() as u32
    }

    pub fn block_of(&self, member: u32) -> u32 {
        self.block_of[member as usize]
    }

    pub fn parent(&self, block: u32) -> u32 {
        self.parents[block as usize]
    }

    pub fn members(&self, block: u32) -> &[u32] {
        let range = &self.blocks[block as usize];
        &self.members[range.start as usize..range.end as usize]
    }

    /// Splits blocks so that two members stay together only if their keys are equal, or if
    /// neither has a key. Returns the new blocks.
    ///
    /// The largest part of a block keeps its number. So the cost depends on the keyed members
    /// alone, and a member is in a new block at most `log n` times.
    pub fn split<K: Ord>(&mut self, keyed: impl Iterator<Item = (u32, K)>) -> Range<u32> {
        let first_new = self.len();
        let mut keyed: Vec<_> = keyed
            .map(|(member, key)| (self.block_of(member), key, member))
            .collect();
        keyed.sort_unstable();
        for same_block in keyed.chunk_by(|a, b| a.0 == b.0) {
            let block = same_block[0].0;
            let mut rest = self.blocks[block as usize].clone();
            let mut parts = Vec::new();
            for same_key in same_block.chunk_by(|a, b| a.1 == b.1) {
                let start = rest.start;
                for &(_, _, member) in same_key {
                    self.place(member, rest.start);
                    rest.start += 1;
                }
                parts.push(start..rest.start);
            }
            parts.push(rest);
            parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
            self.blocks[block as usize] = parts[0].clone();
            for part in parts.into_iter().skip(1).filter(|part| !part.is_empty()) {
                for at in part.clone() {
                    self.block_of[self.members[at as usize] as usize] = self.len();
                }
                self.blocks.push(part);
                self.parents.push(block);
            }
        }
        first_new..self.len()
    }

    fn place(&mut self, member: u32, at: u32) {
        let other = self.members[at as usize];
        let from = self.position[member as usize];
        self.members.swap(from as usize, at as usize);
        self.position.swap(member as usize, other as usize);
    }
}
