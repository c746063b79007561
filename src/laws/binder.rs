//! The binding constructor of a hand-written AST.

use crate::Name;

/// A hand-written AST's way to bind a name of sort `S`: the theory's `Abs x X`.
///
/// With it the AST gets the laws of abstractions, which alone can tell that `==` is not too
/// coarse. A [`Syntax`](crate::Syntax) needs none, since [`Abs`](crate::Abs) binds in it.
///
/// ```
/// use nomina::{Name, laws::Binder};
///
/// enum Term { Var(String), Lam(String, Box<Term>) }
///
/// impl Binder for Term {
///     fn bind(name: Name<Term>, body: Term) -> Term {
///         Term::Lam(name.to_string(), Box::new(body))
///     }
/// }
/// ```
pub trait Binder<S = Self>: Sized {
    /// A term that binds `name` in `body`, and holds no other name.
    fn bind(name: Name<S>, body: Self) -> Self;
}
