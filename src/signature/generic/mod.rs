//! A declared Rust syntax, seen as a signature and its terms.

mod converter;
mod description;
mod field;

pub use converter::{Converter, Head, from_data, to_data, to_name};
pub use description::{Description, Discovery, HasVariables, NamesOnly, Sort};
pub use field::Field;

use super::{Error, Input, Signature, Term};

/// A declared syntax that has a [`Signature`], and converts to and from its [`Term`]s. Derive it.
///
/// The two conversions undo each other, and commute with every operator, given that a name
/// converts with [`Var::from`](super::Var). They take terms of any depth and keep what is shared.
///
/// ```
/// use nomina::prelude::*;
/// use nomina::signature::Generic;
///
/// #[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Generic)]
/// enum Exp {
///     #[nomina(var)]
///     Var(Name<Exp>),
///     Call(Shared<Exp>, Vec<Exp>),
///     Lam(Abs<Name<Exp>, Exp>),
/// }
///
/// assert_eq!(Exp::signature().to_string(), "\
/// sort Exp
/// var Exp
/// op Exp::Call : Exp, Exp* -> Exp
/// op Exp::Lam : Exp.Exp -> Exp
/// ");
///
/// let identity = Exp::Lam(Abs::bind("x", Exp::Var));
/// assert_eq!(identity.to_generic().to_string(), "Exp::Lam(x. x)");
/// assert_eq!(Exp::from_generic(&identity.to_generic()), Ok(identity));
/// ```
///
/// # Panics
///
/// A sort has the name of its type, without the module. Every method panics if two sorts of one
/// syntax have the same name.
#[diagnostic::on_unimplemented(note = "put `#[derive(Generic)]` on `{Self}`")]
pub trait Generic: Field + Sort {
    /// The signature of this sort and of all that it mentions.
    fn signature() -> &'static Signature {
        &Self::description().signature
    }

    /// This value as a term of the [`signature`](Generic::signature).
    fn to_generic(&self) -> Term {
        match self.encode(&mut Converter::new(Self::description())) {
            Input::Term(term) => term,
            _ => unreachable!("a sort converts to a term"),
        }
    }

    /// The value that `term` stands for.
    ///
    /// The members of a family are converted when they are taken, and taking one panics if it is
    /// not of the signature.
    ///
    /// # Errors
    ///
    /// If `term` has another sort, or is not a term of the [`signature`](Generic::signature).
    fn from_generic(term: &Term) -> Result<Self, Error> {
        if term.sort() != Self::NAME {
            return Err(Error::Conversion {
                expected: Self::NAME.into(),
                found: term.sort().into(),
            });
        }
        Self::decode(&term.into(), &mut Converter::new(Self::description()))
    }

    #[doc(hidden)]
    fn description() -> &'static Description;
}
