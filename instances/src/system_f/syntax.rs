//! Types, terms, patterns and programs.

use std::{fmt, ops::Deref};

use nomina::prelude::*;
use num_bigint::BigUint;

use crate::source::Span;

/// A type of kernel F<:.
///
/// A base type such as `A` is a variable that nothing binds.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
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
pub enum Literal {
    /// `true` or `false`
    Bool(bool),
    /// A numeral.
    Nat(BigUint),
    /// `unit`
    Unit,
    /// `"text"`
    String(String),
    /// `3.14`, held as [`f64::to_bits`] so that every term equals itself.
    Float(u64),
}

/// What a `let` binds: a variable, or the nested record patterns of POPLmark 2B.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Pattern)]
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

/// A term or type with the place it was read from, which `==` and `Hash` ignore.
///
/// `.into()` makes one that has no place.
#[derive(Clone, PartialEq, Eq, Hash, Syntax)]
pub struct Located<T: Syntax> {
    node: Shared<T>,
    origin: Ignore<Origin>,
}

#[derive(Clone, Copy)]
enum Origin {
    Read(Span),
    Built,
    /// Built by the evaluator as a value, which it stays under every substitution.
    Value,
}

impl<T: Syntax> Located<T> {
    /// The place in the source, if it was read from one.
    pub fn span(&self) -> Option<Span> {
        match self.origin.0 {
            Origin::Read(span) => Some(span),
            Origin::Built | Origin::Value => None,
        }
    }

    /// The term or type as a handle, which is cheap to clone and to substitute.
    pub fn shared(&self) -> &Shared<T> {
        &self.node
    }

    pub(super) fn at(mut self, span: Span) -> Self {
        self.origin = Ignore(Origin::Read(span));
        self
    }
}

impl Located<Term> {
    /// Records that this is a value, so that evaluation never looks inside it again.
    pub(super) fn mark_value(mut self) -> Self {
        self.origin = Ignore(Origin::Value);
        self
    }

    pub(super) fn is_marked_value(&self) -> bool {
        matches!(self.origin.0, Origin::Value)
    }
}

impl<T: Syntax> From<Shared<T>> for Located<T> {
    fn from(node: Shared<T>) -> Self {
        let origin = Ignore(Origin::Built);
        Located { node, origin }
    }
}

impl<T: Syntax> From<T> for Located<T> {
    fn from(node: T) -> Self {
        Shared::from(node).into()
    }
}

impl<T: Syntax> Deref for Located<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.node
    }
}

impl<T: Syntax + fmt::Debug> fmt::Debug for Located<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.node.fmt(f)
    }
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
