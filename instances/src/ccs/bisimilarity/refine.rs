//! Strong bisimilarity as the limit of its approximations.
//!
//! After round `k`, two vertices share a block if no formula of depth `k` tells them apart. A
//! round splits blocks by signature: the set of pairs of an action and a block that a vertex has
//! a transition to. Vertices of one block had the same signature a round before, so it is enough
//! to compare what they have gained and lost. As with Paige and Tarjan, counters find that from
//! the transitions into new blocks alone.

use super::partition::Partition;
use crate::ccs::graph::Graph;
use crate::ccs::lts::Edge;

/// The final partition, and how it came about.
#[derive(Debug)]
pub(super) struct Refinement {
    partition: Partition,
    /// For each block, the round that made it.
    born: Vec<u32>,
}

/// The transitions of one vertex with one action into one block.
#[derive(Clone, Copy, Default)]
struct Counter {
    count: u32,
    /// The new block that some of them last went to, and the counter of those.
    heir: (u32, u32),
}

/// A vertex, and a pair of an action and a block that has entered or left its signature.
type Change = (u32, (u32, u32));

impl Refinement {
    pub fn of(graph: &Graph<Edge>) -> Self {
        let mut changes: Vec<Change> = Vec::new();
        let mut counters = Vec::new();
        let mut first_counter = Vec::new();
        for source in graph.vertices() {
            for run in graph[source].chunk_by(|a, b| a.action == b.action) {
                changes.push((source, (run[0].action, 0)));
                first_counter.extend(run.iter().map(|_| counters.len() as u32));
                counters.push(Counter {
                    count: run.len() as u32,
                    heir: (0, 0),
                });
            }
        }
        let backwards = (graph.edges().zip(first_counter.iter()))
            .map(|((source, edge), &counter)| (edge.target, (source, edge.action, counter)));
        let mut incoming = Graph::from_edges(graph.len(), backwards);
        drop(first_counter);

        let mut partition = Partition::new(graph.len());
        let (mut born, mut spare, mut round) = (vec![0], Vec::new(), 0);
        while !changes.is_empty() {
            round += 1;
            changes.sort_unstable();
            let pairs: Vec<_> = changes.iter().map(|&(_, pair)| pair).collect();
            let mut rest = &pairs[..];
            let new_blocks = partition.split(changes.chunk_by(|a, b| a.0 == b.0).map(|run| {
                let own;
                (own, rest) = rest.split_at(run.len());
                (run[0].0, own)
            }));
            born.resize(partition.len() as usize, round);

            changes.clear();
            for block in new_blocks {
                for &target in partition.members(block) {
                    for (source, action, counter) in &mut incoming[target] {
                        let old = *counter as usize;
                        if counters[old].heir.0 != block {
                            let heir = spare.pop().unwrap_or_else(|| {
                                counters.push(Counter::default());
                                counters.len() as u32 - 1
                            });
                            counters[old].heir = (block, heir);
                            changes.push((*source, (*action, block)));
                        }
                        *counter = counters[old].heir.1;
                        counters[*counter as usize].count += 1;
                        counters[old].count -= 1;
                        if counters[old].count == 0 {
                            spare.push(old as u32);
                            changes.push((*source, (*action, partition.parent(block))));
                        }
                    }
                }
            }
        }
        Refinement { partition, born }
    }

    /// The block of a vertex after a round.
    pub fn block(&self, vertex: u32, round: u32) -> u32 {
        let mut block = self.partition.block_of(vertex);
        while self.born[block as usize] > round {
            block = self.partition.parent(block);
        }
        block
    }

    /// The round that parts two vertices, or `u32::MAX` if none does.
    pub fn parting(&self, p: u32, q: u32) -> u32 {
        let (mut a, mut b) = (self.partition.block_of(p), self.partition.block_of(q));
        let mut round = u32::MAX;
        while a != b {
            let younger = if a > b { &mut a } else { &mut b };
            round = self.born[*younger as usize];
            *younger = self.partition.parent(*younger);
        }
        round
    }
}
