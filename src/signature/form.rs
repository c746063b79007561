//! What sort checking needs to know of an input.

use std::fmt;
use std::sync::Arc;

use super::{DataType, Input, Shape};
use crate::deep;

/// The shape that an input is found to have. It is no [`Shape`], because a list may be empty or
/// mixed. No operator changes it, so an abstraction keeps its own and is checked unopened.
#[derive(Clone, PartialEq)]
pub(super) enum Form {
    Term(&'static str),
    Abs(Arc<Binding>),
    /// The distinct forms of the items.
    List(Vec<Form>),
    Family(Arc<Shape>),
    Data(DataType),
}

/// The form of an abstraction. Those may nest without end before any operation checks them, so
/// whatever follows `body` guards the stack.
pub(super) struct Binding {
    /// Of the variable.
    pub(super) sort: &'static str,
    pub(super) body: Form,
}

impl PartialEq for Binding {
    fn eq(&self, other: &Self) -> bool {
        self.sort == other.sort && deep(|| self.body == other.body)
    }
}

impl Drop for Binding {
    fn drop(&mut self) {
        deep(|| self.body = Form::List(Vec::new()));
    }
}

impl Form {
    pub(super) fn of(input: &Input) -> Form {
        match input {
            Input::Term(term) => Form::Term(term.sort()),
            Input::Abs(abs) => Form::Abs(abs.form.clone()),
            Input::List(items) => {
                let mut distinct = Vec::new();
                for form in items.iter().map(Form::of) {
                    if !distinct.contains(&form) {
                        distinct.push(form);
                    }
                }
                Form::List(distinct)
            }
            Input::Family(members) => Form::Family(members.shape.clone()),
            Input::Data(data) => Form::Data(data.value_type()),
        }
    }

    /// Fails with the notation for this form, unless it has `shape`.
    pub(super) fn check(&self, shape: &Shape) -> Result<(), String> {
        match self.has(shape) {
            true => Ok(()),
            false => Err(self.to_string()),
        }
    }

    fn has(&self, shape: &Shape) -> bool {
        match (self, shape) {
            (Form::Term(found), Shape::Term(sort)) => found == sort,
            (Form::Abs(found), Shape::Abs(sort, body)) => {
                found.sort == sort && found.body.has(body)
            }
            (Form::List(forms), Shape::List(item)) => forms.iter().all(|form| form.has(item)),
            (Form::Family(found), Shape::Family(member)) => **found == **member,
            (Form::Data(found), Shape::Data(data)) => found == data,
            _ => false,
        }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Form::Term(sort) => f.write_str(sort),
            Form::Abs(abs) => deep(|| match (abs.sort, &abs.body) {
                (sort, body @ (Form::List(_) | Form::Family(_))) => write!(f, "{sort}.({body})"),
                (sort, body) => write!(f, "{sort}.{body}"),
            }),
            Form::List(forms) => match &forms[..] {
                [] => f.write_str("[]"),
                [form] => write!(f, "{form}*"),
                _ => {
                    let forms: Vec<_> = forms.iter().map(Form::to_string).collect();
                    write!(f, "({})*", forms.join(" | "))
                }
            },
            Form::Family(member) => write!(f, "{member}^nat"),
            Form::Data(data) => data.fmt(f),
        }
    }
}
