//! The structural operational semantics. The moves of each node are derived once.

use std::ops::Range;

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::nodes::{Id, Node};
use super::store::{Label, Store, evaluate};
use crate::ccs::limits::Budget;
use crate::ccs::{Definitions, Error, Expr, Limits, Process};

pub(super) type Move = (Label, Id);

/// How many calls may follow one another with no prefix between, beyond one of each constant.
/// Recursion that a conditional ends, as in a row of `n` cells, is fine up to here.
const MAX_UNFOLDINGS: usize = 10_000;

/// The work of remembering what a node becomes with a value.
const SUPPLY_COST: usize = 6;

/// Which members of indexed sums, and which values of unrestricted inputs, are looked at.
#[derive(Clone, Copy, Debug)]
pub(super) struct Horizon {
    pub below: u64,
    /// Whether `sum i < n` is cut short as well.
    pub cuts_finite_sums: bool,
}

#[derive(Debug)]
pub(super) struct Rules<'a> {
    definitions: &'a Definitions,
    pub store: Store,
    pub budget: Budget,
    horizon: Horizon,
    /// The sorted moves of each node, as a range of `moves`.
    derived: Vec<Option<Range<u32>>>,
    moves: Vec<Move>,
    /// What a node becomes when its hole gets a value.
    supplied: FxHashMap<(Id, u32), Id>,
    /// The calls whose moves are being derived, outermost first.
    unfolding: IndexSet<u32, FxBuildHasher>,
}

impl<'a> Rules<'a> {
    pub fn new(definitions: &'a Definitions, horizon: Horizon, limits: &Limits) -> Self {
        Rules {
            definitions,
            store: Store::default(),
            budget: Budget::for_exploring(limits),
            horizon,
            derived: Vec::new(),
            moves: Vec::new(),
            supplied: FxHashMap::default(),
            unfolding: IndexSet::default(),
        }
    }

    pub fn insert(&mut self, process: &Process) -> Result<Id, Error> {
        self.store.insert(process, &mut self.budget)
    }

    /// Doubles the horizon. Nodes keep their numbers.
    pub fn widen(&mut self) {
        self.horizon.below = self.horizon.below.saturating_mul(2).max(1);
        self.derived.clear();
        self.moves.clear();
    }

    /// Puts the moves of a whole state into `moves`, with a move for each value that an input
    /// can take within the horizon. Returns a stand-in for the moves beyond it, if there are any.
    pub fn step(&mut self, state: Id, moves: &mut Vec<Move>) -> Result<Option<Label>, Error> {
        let mut beyond = None;
        for at in self.derive(state)? {
            match self.moves[at] {
                (Label::More, _) => beyond = Some(Label::More),
                (Label::Receive(channel), target) => {
                    beyond = Some(Label::Receive(channel));
                    for value in 0..self.horizon.below {
                        self.budget.spend(1)?;
                        let value = self.store.value(value.into(), &mut self.budget)?;
                        let label = Label::Input(channel, Some(value));
                        moves.push((label, self.supply(target, value)?));
                    }
                }
                single => moves.push(single),
            }
        }
        Ok(beyond)
    }

    /// Where the moves of a node stand in `self.moves`.
    fn derive(&mut self, id: Id) -> Result<Range<usize>, Error> {
        if let Some(Some(range)) = self.derived.get(id as usize) {
            return Ok(range.start as usize..range.end as usize);
        }
        let mut moves = nomina::deep(|| self.apply_rule(id))?;
        self.budget.spend(moves.len())?;
        moves.sort_unstable();
        moves.dedup();
        let start = self.moves.len();
        self.moves.extend(moves);
        self.derived.resize(self.store.nodes.len(), None);
        self.derived[id as usize] = Some(start as u32..self.moves.len() as u32);
        Ok(start..self.moves.len())
    }

    fn moves_of(&mut self, id: Id) -> Result<Vec<Move>, Error> {
        let range = self.derive(id)?;
        Ok(self.moves[range].to_vec())
    }

    fn node(&mut self, node: Node) -> Result<Id, Error> {
        self.store.nodes.number(node, &mut self.budget)
    }

    fn apply_rule(&mut self, id: Id) -> Result<Vec<Move>, Error> {
        match self.store.nodes[id] {
            Node::Prefix(label, next) => Ok(vec![(self.store.labels[label], next)]),
            Node::Sum(summands) => {
                let mut moves = Vec::new();
                for summand in self.store.lists[summands].clone() {
                    self.add_summand(summand, &mut moves)?;
                }
                Ok(moves)
            }
            Node::Parallel { .. } => self.unhidden_moves(id, None),
            Node::Restrict(inner, hidden) => {
                let moves = self.unhidden_moves(inner, Some(hidden))?.into_iter();
                moves
                    .map(|(label, next)| Ok((label, self.node(Node::Restrict(next, hidden))?)))
                    .collect()
            }
            Node::Relabel(inner, map) => {
                let mut moves = self.moves_of(inner)?;
                for (label, next) in &mut moves {
                    let pairs = &self.store.relabellings[map];
                    if let Some(channel) = label.channel_mut()
                        && let Ok(at) = pairs.binary_search_by_key(channel, |&(old, _)| old)
                    {
                        *channel = pairs[at].1;
                    }
                    *next = self.node(Node::Relabel(*next, map))?;
                }
                Ok(moves)
            }
            Node::Term(term) => self.term_moves(id, term),
            Node::Hole(_) => unreachable!("a hole is filled before its node becomes a state"),
        }
    }

    fn add_summand(&mut self, summand: Id, moves: &mut Vec<Move>) -> Result<(), Error> {
        let range = self.derive(summand)?;
        self.budget.spend(1 + range.len() / 4)?;
        moves.extend_from_slice(&self.moves[range]);
        Ok(())
    }

    /// The moves of a node that are on no channel of the list `hidden`. Most moves of a
    /// composition are hidden straight away, so their targets are never built.
    fn unhidden_moves(&mut self, id: Id, hidden: Option<u32>) -> Result<Vec<Move>, Error> {
        let is_visible = |store: &Store, mut label: Label| match (hidden, label.channel_mut()) {
            (Some(hidden), Some(channel)) => store.lists[hidden].binary_search(channel).is_err(),
            _ => true,
        };
        let Node::Parallel { left, right, root } = self.store.nodes[id] else {
            let mut moves = self.moves_of(id)?;
            self.budget.spend(moves.len() / 4)?;
            moves.retain(|&(label, _)| is_visible(&self.store, label));
            return Ok(moves);
        };
        let mut moves = Vec::new();
        let sides = [self.derive(left)?, self.derive(right)?];
        self.budget.spend((sides[0].len() + sides[1].len()) / 4)?;
        for (mover, partner) in [(0, 1), (1, 0)] {
            let compose = |rules: &mut Self, moved, partner| {
                let [left, right] = [[moved, partner], [partner, moved]][mover];
                rules.node(Node::Parallel { left, right, root })
            };
            for at in sides[mover].clone() {
                let (label, next) = self.moves[at];
                if is_visible(&self.store, label) {
                    moves.push((label, compose(self, next, [left, right][partner])?));
                }
                let Label::Output(channel, value) = label else {
                    continue;
                };
                for input in self.labelled(&sides[partner], Label::Input(channel, value)) {
                    self.budget.spend(1)?;
                    moves.push((Label::Silent, compose(self, next, self.moves[input].1)?));
                }
                let Some(value) = value else { continue };
                for input in self.labelled(&sides[partner], Label::Receive(channel)) {
                    self.budget.spend(1)?;
                    let received = self.supply(self.moves[input].1, value)?;
                    moves.push((Label::Silent, compose(self, next, received)?));
                }
            }
        }
        Ok(moves)
    }

    fn labelled(&self, among: &Range<usize>, label: Label) -> Range<usize> {
        let moves = &self.moves[among.clone()];
        let start = among.start + moves.partition_point(|&(other, _)| other < label);
        start..among.start + moves.partition_point(|&(other, _)| other <= label)
    }

    /// Gives a value to the input that waits in a node.
    fn supply(&mut self, id: Id, value: u32) -> Result<Id, Error> {
        if !self.store.nodes.has_hole(id) {
            return Ok(id);
        }
        if let Some(&known) = self.supplied.get(&(id, value)) {
            return Ok(known);
        }
        self.budget.spend(SUPPLY_COST)?;
        let node = self.store.nodes[id];
        let mut supply = |id| nomina::deep(|| self.supply(id, value));
        let node = match node {
            Node::Parallel { left, right, root } => {
                let (left, right) = (supply(left)?, supply(right)?);
                Node::Parallel { left, right, root }
            }
            Node::Restrict(inner, hidden) => Node::Restrict(supply(inner)?, hidden),
            Node::Relabel(inner, map) => Node::Relabel(supply(inner)?, map),
            Node::Hole(term) => {
                let Process::Input(_, body) = &*self.store.terms[term] else {
                    unreachable!("only inputs leave holes");
                };
                let next = body.instantiate(&Expr::Number(self.store.values[value].clone()));
                let next = self.store.insert_instance(&next, &mut self.budget)?;
                self.store.nodes[next]
            }
            Node::Prefix(..) | Node::Sum(_) | Node::Term(_) => node,
        };
        let result = self.node(node)?;
        self.supplied.insert((id, value), result);
        Ok(result)
    }

    fn term_moves(&mut self, id: Id, term: u32) -> Result<Vec<Move>, Error> {
        match &*self.store.terms[term].clone() {
            Process::Input(channel, _) => {
                let label = Label::Receive(self.store.channels.number(channel.clone()));
                Ok(vec![(label, self.node(Node::Hole(term))?)])
            }
            Process::SumBelow(bound, body) => {
                let bound = evaluate(bound, &mut self.budget)?;
                self.indexed_sum(id, Some(bound), |i| Ok(body.instantiate(&Expr::Number(i))))
            }
            Process::SumSchema(schema) => self.indexed_sum(id, None, |i| Ok(schema.get(i))),
            Process::SumFamily(family) => self.indexed_sum(id, None, |i| Ok(family.get(i)?)),
            Process::Call(name, values) => {
                let definition = self.definitions.get(name);
                let definition = definition.ok_or_else(|| Error::Undefined(name.to_string()))?;
                let body = definition.instantiate_all(values);
                let body = body.map_err(|_| Error::Arity(name.to_string()))?;
                let deepest = self.definitions.constants.len() + MAX_UNFOLDINGS;
                if !self.unfolding.insert(term) {
                    return Err(Error::Unguarded(self.cycle(term)));
                }
                if self.unfolding.len() > deepest {
                    return Err(Error::TooManyCalls(MAX_UNFOLDINGS, self.cycle(term)));
                }
                let body = self.store.insert_instance(&body, &mut self.budget)?;
                let moves = self.moves_of(body)?;
                self.unfolding.pop();
                Ok(moves)
            }
            _ => unreachable!("the other operators have nodes of their own"),
        }
    }

    fn indexed_sum(
        &mut self,
        id: Id,
        bound: Option<BigUint>,
        member: impl Fn(BigUint) -> Result<Process, Error>,
    ) -> Result<Vec<Move>, Error> {
        let bound = bound.map(|bound| u64::try_from(bound).unwrap_or(u64::MAX));
        let mut moves = Vec::new();
        let count = match bound {
            Some(bound) if bound <= self.horizon.below || !self.horizon.cuts_finite_sums => bound,
            _ => {
                moves.push((Label::More, id));
                self.horizon.below
            }
        };
        for index in 0..count {
            let summand = member(index.into())?;
            let summand = self.store.insert_instance(&summand, &mut self.budget)?;
            self.add_summand(summand, &mut moves)?;
        }
        Ok(moves)
    }

    /// The first cycle of constants among the calls that lead to `last`.
    fn cycle(&self, last: u32) -> Vec<String> {
        let mut path = IndexSet::<&str>::new();
        for &term in self.unfolding.iter().chain([&last]) {
            if let Process::Call(name, _) = &*self.store.terms[term]
                && let (start, false) = path.insert_full(name)
            {
                let cycle = path[start..].iter().chain([&path[start]]);
                return cycle.map(|name| name.to_string()).collect();
            }
        }
        unreachable!("a call repeats, or there are more calls than constants")
    }
}
