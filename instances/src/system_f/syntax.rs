//! Types, terms, patterns and programs.

use nomina::prelude::*;
use num_bigint::BigUint;

use super::float::Float;
use super::located::Located;
use crate::source::Span;

/// A type of kernel F<:.
///
/// A base type such as `A` is a variable that nothing binds.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
#[cfg_attr(test, derive(nomina::laws::Arbitrary))]
pub enum Type {
    /// `X`
    #[nomina(var)]
    Var(Name<Type>),
    /// `Top`, the supertype of every type.
    Top,
    /// `Bool`
    Bool,
    /// `Nat`
    Nat,
    /// `Unit`
    Unit,
    /// `String`
    String,
    /// `Float`
    Float,
    /// `S -> T`
    Arrow(Shared<Type>, Shared<Type>),
    /// `{a:S, b:T}`, with distinct labels.
    Record(Vec<(Label, Shared<Type>)>),
    /// `All X<:B. T`
    All(Shared<Type>, Abs<Name<Type>, Shared<Type>>),
    /// `{Some X<:B, T}`
    Exists(Shared<Type>, Abs<Name<Type>, Shared<Type>>),
}

/// What a quantifier binds, and where.
pub(super) type Body = Abs<Name<Type>, Shared<Type>>;

/// A term. `letrec` and `(s; t)` are derived forms, which the parser spells out.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
#[cfg_attr(test, derive(nomina::laws::Arbitrary))]
pub enum Term {
    /// `x`
    #[nomina(var)]
    Var(Name<Term>),
    /// `lambda x:T. t`
    Lam(Shared<Type>, Abs<Name<Term>, Located<Term>>),
    /// `s t`
    App(Located<Term>, Located<Term>),
    /// `lambda X<:B. t`
    TypeLam(Shared<Type>, Abs<Name<Type>, Located<Term>>),
    /// `t [T]`
    TypeApp(Located<Term>, Located<Type>),
    /// `{*S, t} as T`
    Pack(Located<Type>, Located<Term>, Located<Type>),
    /// `let {X, x} = s in t`
    Unpack(Located<Term>, Abs<(Name<Type>, Name<Term>), Located<Term>>),
    /// `{a=s, b=t}`, with distinct labels.
    Record(Vec<(Label, Located<Term>)>),
    /// `t.a`
    Project(Located<Term>, Label),
    /// `let p = s in t`
    Let(Located<Term>, Abs<LetPattern, Located<Term>>),
    /// `if c then s else t`
    If(Located<Term>, Located<Term>, Located<Term>),
    /// `fix t`
    Fix(Located<Term>),
    /// `t as T`
    Ascribe(Located<Term>, Shared<Type>),
    /// `succ t`
    Succ(Located<Term>),
    /// `pred t`
    Pred(Located<Term>),
    /// `iszero t`
    IsZero(Located<Term>),
    /// `timesfloat s t`
    TimesFloat(Located<Term>, Located<Term>),
    /// `inert[T]`, which has type `T` and never reduces.
    Inert(Shared<Type>),
    /// A constant of a built-in type.
    Literal(#[nomina(opaque)] Literal),
}

/// The name of a field. Those of a tuple are `1`, `2` and so on.
pub type Label = String;

/// A constant of a built-in type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(test, derive(nomina::laws::Arbitrary))]
#[non_exhaustive]
pub enum Literal {
    /// `true` or `false`
    Bool(bool),
    /// A numeral.
    Nat(BigUint),
    /// `unit`
    Unit,
    /// `"text"`
    String(String),
    /// `3.14`
    Float(Float),
}

/// What a `let` binds: a variable, or the nested record patterns of POPLmark 2B.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Pattern)]
#[cfg_attr(test, derive(nomina::laws::Arbitrary))]
pub enum LetPattern {
    /// `x` or `x:T`
    Var(Name<Term>, Embed<Option<Located<Type>>>),
    /// `{a=p, b=q}`, which matches any record with at least these fields.
    Record(Vec<(Label, Shared<LetPattern>)>),
}

/// A command, as a pattern: the names it defines are bound in the rest of the program.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Pattern)]
pub(super) enum Command {
    /// `t`
    Evaluate(Embed<Located<Term>>),
    /// `x = t`
    Define(Name<Term>, Embed<Located<Term>>),
    /// `x : T`
    Assume(Name<Term>, Embed<Shared<Type>>),
    /// `X = T`
    DefineType(Name<Type>, Embed<Shared<Type>>),
    /// `X <: T`
    AssumeType(Name<Type>, Embed<Shared<Type>>),
    /// `{X, x} = t`
    Unpack(Name<Type>, Name<Term>, Embed<Located<Term>>),
}

/// Commands, each with its place and each scoping over those after it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
pub(super) enum Program {
    End,
    Then(Ignore<Span>, Abs<Command, Program>),
}

/// The field with the given label.
pub(super) fn field<'a, T>(fields: &'a [(Label, T)], label: &str) -> Option<&'a T> {
    let found = fields.iter().find(|(other, _)| other == label);
    found.map(|(_, value)| value)
}

/// The fields by label, for looking up many.
pub(super) fn by_label<T>(fields: &[(Label, T)]) -> rustc_hash::FxHashMap<&Label, &T> {
    fields.iter().map(|(label, value)| (label, value)).collect()
}
