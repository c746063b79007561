//! What an operation takes at one input.

use std::fmt;

use super::DataType;

/// What an [`Operation`](super::Operation) takes at one of its inputs.
///
/// The name of a sort converts to the shape of its terms. `Display` uses the notation below.
///
/// ```
/// use nomina::signature::Shape;
///
/// assert_eq!(Shape::list(Shape::abs("exp", "proc")).to_string(), "exp.proc*");
/// assert_eq!(Shape::abs("exp", Shape::list("proc")).to_string(), "exp.(proc*)");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// `proc`: a term of this sort.
    Term(String),
    /// `exp.proc`: an [`Abstraction`](super::Abstraction) over a variable of this sort.
    Abs(String, Box<Shape>),
    /// `proc*`: any finite number of inputs.
    List(Box<Shape>),
    /// `proc^nat`: an input for each natural number, as [`Members`](super::Members).
    Family(Box<Shape>),
    /// `#u8`: [`Data`](super::Data) of this type.
    Data(DataType),
}

impl Shape {
    /// An input that binds a variable of the sort `variable` in a `body`.
    pub fn abs(variable: impl Into<String>, body: impl Into<Shape>) -> Self {
        Shape::Abs(variable.into(), Box::new(body.into()))
    }

    /// Any finite number of `item`s.
    pub fn list(item: impl Into<Shape>) -> Self {
        Shape::List(Box::new(item.into()))
    }

    /// A `member` for each natural number.
    pub fn family(member: impl Into<Shape>) -> Self {
        Shape::Family(Box::new(member.into()))
    }

    /// A value of type `D`.
    pub fn data<D: 'static>() -> Self {
        Shape::Data(DataType::of::<D>())
    }

    /// This shape and those inside it, from the outside in.
    pub(super) fn layers(&self) -> impl Iterator<Item = &Shape> {
        std::iter::successors(Some(self), |shape| match shape {
            Shape::Abs(_, inner) | Shape::List(inner) | Shape::Family(inner) => Some(inner),
            Shape::Term(_) | Shape::Data(_) => None,
        })
    }
}

impl From<&str> for Shape {
    fn from(sort: &str) -> Self {
        Shape::Term(sort.into())
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Shape::Term(sort) => f.write_str(sort),
            Shape::Abs(sort, body) => match **body {
                Shape::List(_) | Shape::Family(_) => write!(f, "{sort}.({body})"),
                _ => write!(f, "{sort}.{body}"),
            },
            Shape::List(item) => write!(f, "{item}*"),
            Shape::Family(member) => write!(f, "{member}^nat"),
            Shape::Data(data) => data.fmt(f),
        }
    }
}
