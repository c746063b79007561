//! Weak steps as the edges of a graph.
//!
//! There can be quadratically many, so two kinds of weakly bisimilar states are merged first:
//! those on a silent cycle, and then those that are branching bisimilar.

use super::partition::Partition;
use crate::ccs::Error;
use crate::ccs::graph::Graph;
use crate::ccs::limits::Budget;
use crate::ccs::lts::Edge;

/// The work that one weak step causes, here and in the refinement that follows.
const WEAK_STEP_COST: usize = 4;

/// A graph whose edges are the weak steps of `graph`, and the vertex in it of each old one.
pub(super) fn weak_steps(
    graph: &Graph<Edge>,
    budget: &mut Budget,
) -> Result<(Graph<Edge>, Vec<u32>), Error> {
    let mut vertices: Vec<u32> = graph.vertices().collect();
    let mut graph = merge(graph, &silent(graph).components(), &mut vertices);
    if graph.edges().any(|(_, edge)| edge.action == Edge::SILENT) {
        graph = merge(&graph, &branching_classes(&graph, budget)?, &mut vertices);
        graph = merge(&graph, &silent(&graph).components(), &mut vertices);
    }
    Ok((saturate(&graph, budget)?, vertices))
}

fn silent(graph: &Graph<Edge>) -> Graph<u32> {
    let edges = graph
        .edges()
        .filter(|(_, edge)| edge.action == Edge::SILENT);
    Graph::from_edges(graph.len(), edges.map(|(from, edge)| (from, edge.target)))
}

/// Makes each class one vertex, drops silent loops, and updates `vertices`. If the classes are
/// the silent components, every silent edge of the result leads to a lower vertex.
fn merge(graph: &Graph<Edge>, classes: &Graph<u32>, vertices: &mut [u32]) -> Graph<Edge> {
    let mut class_of = vec![0; graph.len()];
    (classes.edges()).for_each(|(class, member)| class_of[member as usize] = class);
    (vertices.iter_mut()).for_each(|vertex| *vertex = class_of[*vertex as usize]);

    let (mut merged, mut edges) = (Graph::default(), Vec::new());
    for class in classes.vertices() {
        edges.clear();
        for edge in classes[class].iter().flat_map(|&member| &graph[member]) {
            let target = class_of[edge.target as usize];
            if edge.action != Edge::SILENT || target != class {
                edges.push(Edge { target, ..*edge });
            }
        }
        edges.sort_unstable();
        edges.dedup();
        merged.push(&edges);
    }
    merged
}

/// The classes of branching bisimilarity, after Blom and Orzan. Silent edges lead downwards.
///
/// A silent edge within a block is inert. The signature of a vertex holds the action and target
/// block of each other edge that it can take after inert ones.
fn branching_classes(graph: &Graph<Edge>, budget: &mut Budget) -> Result<Graph<u32>, Error> {
    let backwards = (graph.edges()).map(|(from, edge)| (edge.target, (from, edge.action)));
    let incoming = Graph::from_edges(graph.len(), backwards);
    let mut partition = Partition::new(graph.len());
    let mut signatures: Vec<Box<[(u32, u32)]>> = vec![Box::new([]); graph.len()];
    let mut stale: Vec<u32> = graph.vertices().collect();
    let mut is_stale = vec![false; graph.len()];
    let mut signature = Vec::new();
    while !stale.is_empty() {
        let is_inert = |partition: &Partition, from, action, to| {
            action == Edge::SILENT && partition.block_of(from) == partition.block_of(to)
        };
        stale.sort_unstable();
        for &vertex in &stale {
            is_stale[vertex as usize] = false;
            signature.clear();
            for &Edge { action, target } in &graph[vertex] {
                if is_inert(&partition, vertex, action, target) {
                    signature.extend_from_slice(&signatures[target as usize]);
                } else {
                    signature.push((action, partition.block_of(target)));
                }
            }
            budget.spend(1 + signature.len() / 4)?;
            signature.sort();
            signature.dedup();
            budget.spend(signature.len() / 2)?;
            signatures[vertex as usize] = signature[..].into();
        }
        let keyed = stale.drain(..).map(|at| (at, &signatures[at as usize]));
        let new_blocks = partition.split(keyed);

        // A signature is stale if its vertex has moved, or if it mentions one that has.
        let moved = new_blocks.flat_map(|block| partition.members(block));
        let sources = |to: u32| incoming[to].iter().copied();
        let mut pending: Vec<u32> = moved
            .flat_map(|&to| sources(to).map(|(from, _)| from).chain([to]))
            .collect();
        while let Some(to) = pending.pop() {
            if !std::mem::replace(&mut is_stale[to as usize], true) {
                stale.push(to);
                budget.spend(incoming[to].len() / 8)?;
                let inert = sources(to).filter(|&(from, a)| is_inert(&partition, from, a, to));
                pending.extend(inert.map(|(from, _)| from));
            }
        }
    }
    let members = graph.vertices().map(|at| (partition.block_of(at), at));
    Ok(Graph::from_edges(partition.len() as usize, members))
}

/// The weak steps of a graph whose silent edges lead downwards.
fn saturate(graph: &Graph<Edge>, budget: &mut Budget) -> Result<Graph<Edge>, Error> {
    // `s =tau=> s`, and `s -tau-> t =tau=> u` gives `s =tau=> u`.
    let quiet = close(graph, budget, |vertex, steps, _| {
        steps.push(Edge {
            action: Edge::SILENT,
            target: vertex,
        });
        Ok(())
    })?;
    // `s -a-> t =tau=> u` gives `s =a=> u`, and so does `s -tau-> t =a=> u`.
    close(graph, budget, |vertex, steps, budget| {
        steps.extend_from_slice(&quiet[vertex]);
        for &Edge { action, target } in &graph[vertex] {
            if action != Edge::SILENT {
                budget.spend(quiet[target].len() / 4)?;
                steps.extend(quiet[target].iter().map(|&end| Edge { action, ..end }));
            }
        }
        Ok(())
    })
}

/// Gives each vertex its `own` edges, and those of every vertex that it reaches silently.
fn close(
    graph: &Graph<Edge>,
    budget: &mut Budget,
    own: impl Fn(u32, &mut Vec<Edge>, &mut Budget) -> Result<(), Error>,
) -> Result<Graph<Edge>, Error> {
    let (mut closed, mut steps) = (Graph::default(), Vec::new());
    for vertex in graph.vertices() {
        steps.clear();
        own(vertex, &mut steps, budget)?;
        for edge in graph.steps(vertex, Edge::SILENT) {
            budget.spend(closed[edge.target].len() / 4)?;
            steps.extend_from_slice(&closed[edge.target]);
        }
        // The stable sort merges the runs that are sorted already.
        steps.sort();
        steps.dedup();
        budget.spend(steps.len() * WEAK_STEP_COST)?;
        closed.push(&steps);
    }
    Ok(closed)
}
