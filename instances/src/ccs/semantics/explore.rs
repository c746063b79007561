//! All the states that some processes can reach, breadth first.

use super::nodes::Id;
use super::rules::{Horizon, Rules};
use super::store::Label;
use crate::ccs::graph::Graph;
use crate::ccs::lts::Edge;
use crate::ccs::table::Table;
use crate::ccs::{Definitions, Error, Limits, Lts, Process, State};

/// How many states are explored between two reports.
const PROGRESS_STEP: usize = 256;

/// The transition system of some closed processes, and the state of each in it.
///
/// States are terms modulo alpha, with the expressions and conditionals outside binders
/// evaluated. A constant is a state apart from its body.
///
/// ```
/// use nomina_instances::ccs::{Definitions, Limits, explore};
///
/// let definitions: Definitions = "Clock = tick.tock.Clock;".parse()?;
/// let clock = definitions.parse_process("Clock")?;
/// let (lts, [start]) = explore(&definitions, [&clock], &Limits::default())?;
///
/// assert_eq!(lts.states().len(), 2);
/// let (action, next) = lts.transitions(start).next().unwrap();
/// assert_eq!(format!("{action} leads to {}", lts.process(next)), "tick leads to tock.Clock");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn explore<const N: usize>(
    definitions: &Definitions,
    processes: [&Process; N],
    limits: &Limits,
) -> Result<(Lts, [State; N]), Error> {
    explore_with_progress(definitions, processes, limits, |_| {})
}

/// Like [`explore`], and now and then tells `progress` how many states have been found.
pub fn explore_with_progress<const N: usize>(
    definitions: &Definitions,
    processes: [&Process; N],
    limits: &Limits,
    mut progress: impl FnMut(usize),
) -> Result<(Lts, [State; N]), Error> {
    let horizon = Horizon {
        below: limits.values.unwrap_or(0),
        cuts_finite_sums: false,
    };
    let mut rules = Rules::new(definitions, horizon, limits);
    let mut states = States::default();
    let mut roots = [State(0); N];
    for (root, process) in roots.iter_mut().zip(processes) {
        *root = State(states.number(rules.insert(process)?));
    }

    let mut labels = Table::default();
    assert_eq!(labels.number(Label::Silent), Edge::SILENT);
    let (mut graph, mut truncated) = (Graph::default(), Vec::new());
    let (mut moves, mut edges) = (Vec::new(), Vec::new());
    while let Some(&state) = states.nodes.get(graph.len()) {
        if states.nodes.len() > limits.max_states {
            return Err(Error::TooManyStates(limits.max_states));
        }
        let beyond = rules.step(state, &mut moves)?;
        match beyond.filter(|_| limits.values.is_none()) {
            Some(Label::Receive(channel)) => {
                return Err(Error::InfiniteInput(rules.store.channels[channel].clone()));
            }
            Some(_) => return Err(Error::InfiniteSum),
            None => truncated.push(beyond.is_some()),
        }
        edges.clear();
        edges.extend(moves.drain(..).map(|(label, target)| Edge {
            action: labels.number(label),
            target: states.number(target),
        }));
        edges.sort_unstable();
        edges.dedup();
        graph.push(&edges);
        if graph.len() % PROGRESS_STEP == 0 {
            progress(states.nodes.len());
        }
    }

    let mut actions = Table::default();
    for &label in labels.iter() {
        actions.number(rules.store.action(label));
    }
    let lts = Lts {
        graph,
        actions,
        truncated,
        nodes: states.nodes,
        store: rules.store,
        limits: *limits,
    };
    Ok((lts, roots))
}

/// Numbers the nodes that are states, in order of discovery.
#[derive(Default)]
struct States {
    nodes: Vec<Id>,
    of_node: Vec<Option<u32>>,
}

impl States {
    fn number(&mut self, node: Id) -> u32 {
        if self.of_node.len() <= node as usize {
            self.of_node.resize(node as usize + 1, None);
        }
        *self.of_node[node as usize].get_or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() as u32 - 1
        })
    }
}
