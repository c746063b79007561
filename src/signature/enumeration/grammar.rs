//! A signature as sums and products, which is what counting works on.

use rustc_hash::FxHashMap;

use crate::signature::{DataType, Operation, Shape, Signature};

/// The position of a [`Rule`]. Each sort's is its position in the signature.
pub(super) type RuleId = usize;

/// A set of rows of inputs. All but `Empty`, `Then` and `Items` make rows of one input.
#[derive(Clone)]
pub(super) enum Rule {
    /// A variable of the sort, or an operation on a row of its inputs, which adds one to the size.
    Sort(Vec<(Operation, RuleId)>),
    Empty,
    /// A row of the first rule, followed by one of the second.
    Then(RuleId, RuleId),
    /// A sort and a body.
    Abs(RuleId, RuleId),
    /// A row of `Items`, as one input.
    List(RuleId),
    /// The empty row, or a row of this rule, which adds one to the size.
    Items(RuleId),
    Data(DataType),
    Family(Shape),
}

pub(super) struct Grammar {
    pub(super) rules: Vec<Rule>,
    pub(super) sorts: FxHashMap<String, RuleId>,
}

impl Grammar {
    pub(super) fn new(signature: &Signature) -> Self {
        let mut grammar = Grammar {
            rules: vec![Rule::Sort(Vec::new()); signature.sorts().len()],
            sorts: signature.sorts().map(String::from).zip(0..).collect(),
        };
        let empty = grammar.add(Rule::Empty);
        for operation in signature.operations() {
            let inputs = operation.inputs().iter().rfold(empty, |rest, shape| {
                let first = grammar.shape(shape);
                grammar.add(Rule::Then(first, rest))
            });
            if let Rule::Sort(operations) = &mut grammar.rules[grammar.sorts[operation.sort()]] {
                operations.push((operation.clone(), inputs));
            }
        }
        grammar
    }

    fn shape(&mut self, shape: &Shape) -> RuleId {
        let rule = match shape {
            Shape::Term(sort) => return self.sorts[sort],
            Shape::Abs(sort, body) => Rule::Abs(self.sorts[sort], self.shape(body)),
            Shape::List(item) => {
                let item = self.shape(item);
                let items = self.add(Rule::Items(self.rules.len() + 1));
                self.add(Rule::Then(item, items));
                Rule::List(items)
            }
            Shape::Family(_) => Rule::Family(shape.clone()),
            Shape::Data(data) => Rule::Data(*data),
        };
        self.add(rule)
    }

    fn add(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule);
        self.rules.len() - 1
    }
}
