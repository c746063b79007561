//! All the states that some processes can reach, breadth first.

use super::rules::{Horizon, Rules};
use super::store::{Id, Label};
use crate::ccs::graph::{Graph, Table};
use crate::ccs::lts::Edge;
use crate::ccs::{Definitions, Error, Limits, Lts, Process, State};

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
    explore_with_progress(definitions, processes, limits, |_, _| {})
}

/// Like [`explore`], and after each state tells `progress` how many states are done and how many
/// have been found.
pub fn explore_with_progress<const N: usize>(
    definitions: &Definitions,
    processes: [&Process; N],
    limits: &Limits,
    mut progress: impl FnMut(usize, usize),
) -> Result<(Lts, [State; N]), Error> {
    let horizon = Horizon {
        below: limits.values.unwrap_or(0),
        cuts_finite_sums: false,
    };
    let mut rules = Rules::new(definitions, horizon, limits);
    let mut states = Table::<Id>::default();
    let mut roots = [State(0); N];
    for (root, process) in roots.iter_mut().zip(processes) {
        *root = State(states.number(rules.insert(process)?));
    }

    let mut labels = Table::default();
    assert_eq!(labels.number(Label::Silent), Edge::SILENT);
    let (mut graph, mut truncated) = (Graph::default(), Vec::new());
    let (mut moves, mut edges) = (Vec::new(), Vec::new());
    while let Some(&state) = states.get(graph.len()) {
        if states.len() > limits.max_states {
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
        progress(graph.len(), states.len());
    }

    let mut actions = Table::default();
    for &label in labels.iter() {
        actions.number(rules.store.action(label));
    }
    let lts = Lts {
        graph,
        actions,
        truncated,
        nodes: states.iter().copied().collect(),
        store: rules.store,
        limits: *limits,
    };
    Ok((lts, roots))
}
