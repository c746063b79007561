//! Bound inputs.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::form::{Binding, Form};
use super::input::Inner;
use super::operators::check_replacement;
use super::term::Node;
use super::{Error, Input, Term, Var};
use crate::{Abs, Comparer, Mapper, Name, Syntax, Visitor};

/// An input that binds a variable: an [`Abs`] whose sorts are known at run time.
///
/// The body is usually a term. To bind several variables, make it another abstraction. An operation
/// accepts it only if both the variable and the body are what it declares.
///
/// A [`Schema`](crate::Schema) is an abstraction over its index, and its members are the instances
/// at the signature's numerals:
///
/// ```
/// use nomina::signature::{Abstraction, Data, Shape, Signature};
///
/// let signature = Signature::builder()
///     .sort("exp")
///     .var("exp")
///     .op("number", [Shape::data::<u64>()], "exp")
///     .op("double", ["exp".into()], "exp")
///     .build()?;
///
/// let i = signature.var("exp", "i")?;
/// let evens = Abstraction::new(i, signature.apply("double", [i.into()])?);
/// let seven = signature.apply("number", [Data::new(7u64).into()])?;
/// assert_eq!(evens.instantiate(&seven)?.to_string(), "double(number(7))");
/// # Ok::<(), nomina::signature::Error>(())
/// ```
#[derive(Clone)]
pub struct Abstraction {
    pub(super) abs: Abs<Name<Node>, Inner>,
    pub(super) form: Arc<Binding>,
}

impl Abstraction {
    /// Binds `variable` in `body`.
    pub fn new(variable: Var, body: impl Into<Input>) -> Self {
        let body = body.into();
        Abstraction {
            form: Arc::new(Binding {
                sort: variable.sort(),
                body: Form::of(&body),
            }),
            abs: Abs::new(variable.0, Inner(body)),
        }
    }

    /// The bound variable, made fresh, and the body.
    pub fn open(&self) -> (Var, Input) {
        let (name, Inner(body)) = self.abs.open();
        (Var(name), body)
    }

    /// The body, with `value` for the bound variable.
    ///
    /// # Errors
    ///
    /// [`Error::Replacement`], if `value` does not have the sort of the variable.
    pub fn instantiate(&self, value: &Term) -> Result<Input, Error> {
        // Only the error needs the variable itself.
        if self.form.sort != value.sort() {
            check_replacement(self.open().0, value.sort())?;
        }
        Ok(self.abs.instantiate(&value.0).0)
    }
}

impl Syntax for Abstraction {
    fn visit_fields(&self, visitor: &mut impl Visitor) {
        visitor.field(&self.abs);
    }

    fn map_fields(&self, mapper: &mut impl Mapper) -> Self {
        Abstraction {
            abs: mapper.field(&self.abs),
            form: self.form.clone(),
        }
    }

    fn compare_fields(&self, other: &Self, comparer: &mut Comparer) -> bool {
        comparer.fields(&self.abs, &other.abs)
    }
}

impl PartialEq for Abstraction {
    fn eq(&self, other: &Self) -> bool {
        self.abs == other.abs
    }
}

impl Eq for Abstraction {}

impl Hash for Abstraction {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.abs.hash(state);
    }
}
