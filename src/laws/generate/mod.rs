//! Random terms: what `#[derive(Arbitrary)]` builds on.

mod containers;
#[allow(missing_docs)]
pub(crate) mod derived;
mod extent;
mod leaves;
mod nominal;

use std::any::Any;

pub use extent::Extent;
use quickcheck::Gen;

/// The spellings of generated names, each as often as it is to be drawn. Beside the few common
/// ones stand those that an AST is likely to make of them when it renames a binder.
const SPELLINGS: [&str; 24] = [
    "x", "x", "x", "x", "x", "x", "x", "x", "y", "y", "y", "y", "y", "y", "z", "z", "x'", "x'",
    "x'", "y'", "x0", "x1", "x1", "x_1",
];

/// One of the few spellings that generated names have: mostly `x` and `y`, so that shadowing and
/// near-capture are common. Use it for the names of a hand-written generator.
pub fn spelling(g: &mut Gen) -> &'static str {
    g.choose(&SPELLINGS).copied().unwrap_or_default()
}

/// A type that can be a field of one that derives [`Arbitrary`](macro@super::Arbitrary).
///
/// It is [`Arbitrary`](trait@super::Arbitrary) with a budget of nodes, which the fields of a term
/// share. The derive implements both. Implement it yourself for a type that holds no terms and
/// stands inside a container.
///
/// ```
/// use nomina::laws::{Gen, Generate};
///
/// #[derive(Clone)]
/// struct Digit(u8);
///
/// impl Generate for Digit {
///     fn generate(g: &mut Gen, _size: usize) -> Self {
///         Digit(*g.choose(&[0, 1, 9]).unwrap())
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "there is no way to generate a `{Self}`",
    note = "if the type is yours, put `#[derive(Arbitrary)]` on it",
    note = "if not, mark the field `#[arbitrary(with = function)]`, or its variant `#[arbitrary(skip)]`"
)]
pub trait Generate: Clone + 'static {
    /// A random value with at most `size` nodes, or with as few as the type allows.
    fn generate(g: &mut Gen, size: usize) -> Self;

    /// Values that are a step simpler than this one.
    fn smaller(&self) -> Vec<Self> {
        Vec::new()
    }

    /// How many nodes a value can have.
    #[doc(hidden)]
    fn extent() -> Extent {
        Extent::NONE
    }

    /// Shows `visit` every node in this value, each before those below it.
    #[doc(hidden)]
    fn nodes(&self, _visit: &mut dyn FnMut(&dyn Any)) {}
}
