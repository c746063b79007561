//! Syntaxes that between them have every kind of field.

use std::collections::BTreeMap;
use std::ops::Range;

use nomina::laws::{Arbitrary, Gen};
use nomina::prelude::*;
use nomina::{BigUint, Family, Schema};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
pub enum Term {
    #[nomina(var)]
    Var(Name<Term>),
    App(Shared<Term>, Shared<Term>),
    Lam(Abs<Name<Term>, Term>),
}

pub type Binding = (Name<Expr>, Embed<Expr>);

/// It and `Type` hold each other, and its first constructor is no way out of the recursion.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
pub enum Expr {
    Annotated(Shared<Expr>, Type),
    #[nomina(var)]
    Var(Name<Expr>, Ignore<Range<usize>>),
    Lam(Abs<(Name<Expr>, Embed<Option<Type>>), Expr>),
    TypeLam(Abs<Name<Type>, Expr>),
    Let(Abs<Telescope<Binding>, Expr>),
    LetRec(Abs<Rec<Vec<Binding>>, Expr>),
    Match(Shared<Expr>, Vec<Abs<Case, Expr>>),
    Record(BTreeMap<String, Expr>),
    Path(#[nomina(opaque)] std::path::PathBuf),
    Odd(#[arbitrary(with = odd)] u32),
    #[arbitrary(skip)]
    #[allow(dead_code)]
    Error,
}

fn odd(g: &mut Gen) -> u32 {
    u32::arbitrary(g) | 1
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
pub enum Type {
    Of(Shared<Expr>),
    #[nomina(var)]
    Var(Name<Type>),
    All(Abs<Name<Type>, Type>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Pattern, Arbitrary)]
pub enum Case {
    Bind(Name<Expr>),
    Unpack(Name<Type>, Box<Case>),
    View(Embed<Shared<Expr>>, Box<Case>),
    InOrder(Telescope<Case>),
    AllAtOnce(Rec<Vec<Case>>),
}

pub enum Channel {}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
pub enum Value {
    #[nomina(var)]
    Var(Name<Value>),
    Number(BigUint),
    Plus(Shared<Value>, Shared<Value>),
}

impl From<BigUint> for Value {
    fn from(number: BigUint) -> Self {
        Value::Number(number)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
pub enum Process {
    Send(Name<Channel>, Value),
    Receive(Name<Channel>, Abs<Name<Value>, Process>),
    New(Abs<Name<Channel>, Process>),
    Each(Schema<Value, Process>),
    Sum(Family<Process>),
}
