//! Counting the rows of a rule, and finding the one at a position.

use rustc_hash::FxHashMap;

use super::grammar::{Rule, RuleId};
use crate::signature::term::Node;
use crate::signature::{Abstraction, Data, DataType, Error, Input, Var};
use crate::{BigUint, deep};

/// Counts by rule, size, and how many variables of each sort are in scope.
pub(super) type Counts = FxHashMap<Vec<usize>, FxHashMap<(RuleId, usize), BigUint>>;

pub(super) struct Counter<'a> {
    pub(super) rules: &'a [Rule],
    pub(super) data: &'a FxHashMap<DataType, Vec<Data>>,
    /// For each sort, a variable that its binders are spelled as.
    pub(super) binders: &'a [Var],
    /// For each sort, the variables in scope, and how many they are.
    pub(super) scope: Vec<Vec<Var>>,
    pub(super) in_scope: Vec<usize>,
    pub(super) counts: &'a mut Counts,
}

impl Counter<'_> {
    /// How many rows of exactly this size the rule has.
    pub(super) fn count(&mut self, rule: RuleId, size: usize) -> Result<BigUint, Error> {
        let known = self.counts.get(&self.in_scope);
        if let Some(count) = known.and_then(|counts| counts.get(&(rule, size))) {
            return Ok(count.clone());
        }
        let count = deep(|| self.compute(rule, size))?;
        let counts = self.counts.entry(self.in_scope.clone()).or_default();
        counts.insert((rule, size), count.clone());
        Ok(count)
    }

    fn compute(&mut self, rule: RuleId, size: usize) -> Result<BigUint, Error> {
        match (&self.rules[rule], size) {
            (Rule::Sort(_), 0) => Ok(self.in_scope[rule].into()),
            (Rule::Sort(operations), _) => (operations.iter())
                .map(|&(_, inputs)| self.count(inputs, size - 1))
                .sum(),
            (Rule::Empty | Rule::Items(_), 0) => Ok(1u8.into()),
            (&Rule::Items(row), _) => self.count(row, size - 1),
            (&Rule::Then(first, rest), _) => (0..=size)
                .map(|part| self.split(first, part, rest, size).map(|(a, b)| a * b))
                .sum(),
            (&Rule::Abs(sort, body), _) => self.under(sort, |this, _| this.count(body, size)),
            (&Rule::List(items), _) => self.count(items, size),
            (Rule::Data(data), 0) => match self.data.get(data) {
                Some(values) => Ok(values.len().into()),
                None => Err(Error::NoData(*data)),
            },
            (Rule::Empty | Rule::Data(_), _) => Ok(BigUint::ZERO),
            (Rule::Family(shape), _) => Err(Error::Uncountable(shape.clone())),
        }
    }

    /// The counts of both halves, where the first has `part` of the size.
    fn split(
        &mut self,
        first: RuleId,
        part: usize,
        rest: RuleId,
        size: usize,
    ) -> Result<(BigUint, BigUint), Error> {
        Ok((self.count(first, part)?, self.count(rest, size - part)?))
    }

    fn under<R>(&mut self, sort: RuleId, work: impl FnOnce(&mut Self, Var) -> R) -> R {
        let variable = self.binders[sort].refresh();
        self.scope[sort].push(variable);
        self.in_scope[sort] += 1;
        let result = work(self, variable);
        self.in_scope[sort] -= 1;
        self.scope[sort].pop();
        result
    }

    /// Appends to `row` the row at `index`, which is less than the count of this rule and size.
    pub(super) fn build(
        &mut self,
        rule: RuleId,
        size: usize,
        mut index: BigUint,
        row: &mut Vec<Input>,
    ) -> Result<(), Error> {
        let small = |index| usize::try_from(index).expect("the index is less than a length");
        deep(|| {
            match (&self.rules[rule], size) {
                (Rule::Sort(_), 0) => row.push(self.scope[rule][small(index)].into()),
                (Rule::Sort(operations), _) => {
                    for (operation, inputs) in operations {
                        if is_within(&mut index, self.count(*inputs, size - 1)?) {
                            let inputs = self.row(*inputs, size - 1, index)?;
                            row.push(
                                Node::Op(operation.clone(), inputs.into())
                                    .into_term()
                                    .into(),
                            );
                            break;
                        }
                    }
                }
                (Rule::Empty | Rule::Family(_), _) | (Rule::Items(_), 0) => {}
                (&Rule::Items(items), _) => self.build(items, size - 1, index, row)?,
                (&Rule::Then(first, rest), _) => {
                    for part in 0..=size {
                        let (firsts, rests) = self.split(first, part, rest, size)?;
                        if is_within(&mut index, firsts * &rests) {
                            self.build(first, part, &index / &rests, row)?;
                            return self.build(rest, size - part, index % rests, row);
                        }
                    }
                }
                (&Rule::Abs(sort, body), _) => row.push(self.under(sort, |this, variable| {
                    let body = this.row(body, size, index)?.remove(0);
                    Ok::<Input, Error>(Abstraction::new(variable, body).into())
                })?),
                (&Rule::List(items), _) => row.push(Input::List(self.row(items, size, index)?)),
                (Rule::Data(data), _) => row.push(self.data[data][small(index)].clone().into()),
            }
            Ok(())
        })
    }

    pub(super) fn row(
        &mut self,
        rule: RuleId,
        size: usize,
        index: BigUint,
    ) -> Result<Vec<Input>, Error> {
        let mut row = Vec::new();
        self.build(rule, size, index, &mut row)?;
        Ok(row)
    }
}

/// Whether `index` is among the next `count` positions. If not, they are skipped.
pub(super) fn is_within(index: &mut BigUint, count: BigUint) -> bool {
    let is_within = *index < count;
    if !is_within {
        *index -= count;
    }
    is_within
}
