//! A formula that tells two states apart, read off the rounds of the refinement.
//!
//! If round `k` parts `p` from `q`, one of them has a step that the other cannot match up to
//! round `k - 1`. If that is `p -a-> p'`, the formula is `<a>` over a conjunction that holds in
//! `p'` and rules out each `a`-successor of `q`. If it is `q -a-> q'`, it is the dual.

use nomina::prelude::*;
use rustc_hash::FxHashMap;

use super::Bisimilarity;
use crate::ccs::limits::Budget;
use crate::ccs::lts::Edge;
use crate::ccs::table::Table;
use crate::ccs::{Error, Fixpoint, Formula, Junction, Modality};

/// A part with up to this many modalities is repeated, not named.
const LARGEST_REPEATED: usize = 4;

/// The work of remembering one result.
const MEMO_COST: usize = 8;

/// `<action>` over a conjunction, or `[action]` over a disjunction, of earlier parts.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Part {
    is_diamond: bool,
    action: u32,
    operands: Vec<u32>,
}

struct Search<'a> {
    relation: &'a Bisimilarity<'a>,
    budget: Budget,
    parts: Table<Part>,
    /// A formula of depth `k` cannot see into the blocks of round `k`, so it serves for a pair
    /// of those.
    found: FxHashMap<(u32, u32), u32>,
    truth: FxHashMap<(u32, u32), bool>,
}

pub(super) fn formula(relation: &Bisimilarity, p: u32, q: u32) -> Result<Formula, Error> {
    let mut search = Search {
        relation,
        budget: Budget::for_deciding(&relation.lts.limits),
        parts: Table::default(),
        found: FxHashMap::default(),
        truth: FxHashMap::default(),
    };
    let root = search.distinguish(p, q)?;
    Ok(search.assemble(root))
}

impl Search<'_> {
    /// A part that holds in `p` and not in `q`.
    fn distinguish(&mut self, p: u32, q: u32) -> Result<u32, Error> {
        let refinement = &self.relation.refinement;
        let round = refinement.parting(p, q);
        let blocks = (refinement.block(p, round), refinement.block(q, round));
        if let Some(&known) = self.found.get(&blocks) {
            return Ok(known);
        }
        let graph = &self.relation.graph;
        self.budget
            .spend(MEMO_COST + graph[p].len() + graph[q].len())?;

        let diamonds = self.unmatched(p, q, round - 1).map(|edge| (true, edge, q));
        let boxes = self.unmatched(q, p, round - 1).map(|edge| (false, edge, p));
        let (is_diamond, step, other) = (diamonds.chain(boxes))
            .min_by_key(|&(_, edge, other)| graph.steps(other, edge.action).len())
            .expect("a round parts vertices only if their signatures differ");

        // A deep operand is the likeliest to rule out further rivals at no cost.
        let mut rivals = graph.steps(other, step.action).to_vec();
        rivals
            .sort_by_key(|rival| std::cmp::Reverse(refinement.parting(step.target, rival.target)));
        let mut operands = Vec::new();
        for Edge { target: rival, .. } in rivals {
            if self.all_are(is_diamond, &operands, rival)? {
                let (yes, no) = match is_diamond {
                    true => (step.target, rival),
                    false => (rival, step.target),
                };
                operands.push(nomina::deep(|| self.distinguish(yes, no))?);
            }
        }
        let part = self.parts.number(Part {
            is_diamond,
            action: step.action,
            operands,
        });
        self.found.insert(blocks, part);
        Ok(part)
    }

    /// The steps of `p` that no step of `q` matches, as far as `round` can tell.
    fn unmatched(&self, p: u32, q: u32, round: u32) -> impl Iterator<Item = Edge> {
        let Bisimilarity {
            graph, refinement, ..
        } = self.relation;
        let class = move |edge: &Edge| (edge.action, refinement.block(edge.target, round));
        let mut answers: Vec<_> = graph[q].iter().map(class).collect();
        answers.sort_unstable();
        let steps = graph[p].iter().copied();
        steps.filter(move |edge| answers.binary_search(&class(edge)).is_err())
    }

    /// Whether each of `parts` has the truth value `wanted` in `vertex`.
    fn all_are(&mut self, wanted: bool, parts: &[u32], vertex: u32) -> Result<bool, Error> {
        for &part in parts {
            self.budget.spend(1)?;
            if nomina::deep(|| self.holds(part, vertex))? != wanted {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn holds(&mut self, part: u32, vertex: u32) -> Result<bool, Error> {
        if let Some(&known) = self.truth.get(&(part, vertex)) {
            return Ok(known);
        }
        let Part {
            is_diamond,
            action,
            operands,
        } = self.parts[part].clone();
        self.budget.spend(MEMO_COST + operands.len() / 8)?;
        let mut truth = !is_diamond;
        for edge in self.relation.graph.steps(vertex, action) {
            if self.all_are(is_diamond, &operands, edge.target)? {
                truth = is_diamond;
                break;
            }
        }
        self.truth.insert((part, vertex), truth);
        Ok(truth)
    }

    /// The formula of the last part, with an equation for each large part that is used twice.
    fn assemble(&self, root: u32) -> Formula {
        let mut uses = vec![0_usize; self.parts.len()];
        let operands = self.parts.iter().flat_map(|part| &part.operands);
        operands.for_each(|&operand| uses[operand as usize] += 1);

        let mut equations = Vec::new();
        let mut built: Vec<(Shared<Formula>, usize)> = Vec::new();
        for (part, uses) in self.parts.iter().zip(uses) {
            let operands = part
                .operands
                .iter()
                .map(|&operand| &built[operand as usize]);
            let size = 1 + operands.clone().map(|(_, size)| size).sum::<usize>();
            let formula = self.modal(part, operands.map(|(f, _)| f.clone()).collect());
            built.push(if uses > 1 && size > LARGEST_REPEATED {
                let x = Name::new(&format!("X{}", equations.len() + 1));
                equations.push((x, Embed((Fixpoint::Least, formula.into()))));
                (Formula::Var(x).into(), 1)
            } else {
                (formula.into(), size)
            });
        }
        let body = Formula::clone(&built[root as usize].0);
        match equations.is_empty() {
            true => body,
            false => Formula::Let(Abs::new(Rec(equations), body)),
        }
    }

    fn modal(&self, part: &Part, operands: Vec<Shared<Formula>>) -> Formula {
        let modality = Modality {
            strength: self.relation.strength,
            actions: Some(vec![self.relation.lts.actions[part.action].clone()]),
        };
        match (part.is_diamond, &operands[..]) {
            (true, [only]) => Formula::Diamond(modality, only.clone()),
            (false, [only]) => Formula::Box(modality, only.clone()),
            (true, _) => {
                Formula::Diamond(modality, Formula::And(Junction::Finite(operands)).into())
            }
            (false, _) => Formula::Box(modality, Formula::Or(Junction::Finite(operands)).into()),
        }
    }
}
