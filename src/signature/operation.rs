//! Operations, and the checking of their inputs.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::form::Form;
use super::term::Node;
use super::{Error, Input, Shape, Term, Var};

/// A constructor of terms, as a [`Signature`](super::Signature) declares it. Cloning is cheap.
///
/// `Display` shows the declaration, as in `inp : exp.proc -> proc`.
#[derive(Clone, PartialEq, Eq)]
pub struct Operation(Arc<Declaration>);

#[derive(PartialEq, Eq)]
struct Declaration {
    name: String,
    inputs: Vec<Shape>,
    sort: &'static str,
}

impl Operation {
    pub(super) fn new(name: &str, inputs: Vec<Shape>, sort: &str) -> Self {
        Operation(Arc::new(Declaration {
            name: name.into(),
            inputs,
            // Terms give their sort as variables do: as text that the table of names keeps.
            sort: Var::new(sort, "").sort(),
        }))
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// What it takes, from left to right.
    pub fn inputs(&self) -> &[Shape] {
        &self.0.inputs
    }

    /// The sort of the terms that it makes.
    pub fn sort(&self) -> &'static str {
        self.0.sort
    }

    /// The term that this operation makes of `inputs`. The check does not look inside subterms,
    /// which are well sorted already.
    ///
    /// # Errors
    ///
    /// [`Error::Count`], or [`Error::Input`] for the first input that does not have its shape.
    pub fn apply(&self, inputs: impl IntoIterator<Item = Input>) -> Result<Term, Error> {
        let inputs: Box<[Input]> = inputs.into_iter().collect();
        if inputs.len() != self.inputs().len() {
            return Err(Error::Count {
                operation: self.name().into(),
                expected: self.inputs().len(),
                found: inputs.len(),
            });
        }
        for (position, (input, shape)) in inputs.iter().zip(self.inputs()).enumerate() {
            match (input, shape) {
                (Input::List(items), Shape::List(shape)) => (items.iter().enumerate())
                    .try_for_each(|(item, input)| self.check(position, Some(item), input, shape))?,
                _ => self.check(position, None, input, shape)?,
            }
        }
        Ok(Node::Op(self.clone(), inputs).into_term())
    }

    fn check(
        &self,
        position: usize,
        item: Option<usize>,
        input: &Input,
        shape: &Shape,
    ) -> Result<(), Error> {
        Form::of(input).check(shape).map_err(|found| Error::Input {
            operation: self.name().into(),
            position,
            item,
            expected: shape.clone(),
            found,
        })
    }
}

impl Hash for Operation {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let inputs: Vec<_> = self.inputs().iter().map(Shape::to_string).collect();
        let arrow = if inputs.is_empty() { "" } else { " -> " };
        let (name, inputs, sort) = (self.name(), inputs.join(", "), self.sort());
        write!(f, "{name} : {inputs}{arrow}{sort}")
    }
}

impl fmt::Debug for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
