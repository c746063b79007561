//! A declared syntax with each kind of field that a signature has.

use std::cmp::Ordering;

use nomina::prelude::*;
use nomina::signature::Generic;
use nomina::{BigUint, Family, Schema};

#[derive(Generic)]
pub enum Channel {}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Generic)]
pub enum Exp {
    #[nomina(var)]
    Var(Name<Exp>, Ignore<u32>),
    Number(BigUint),
    Quote(Shared<Proc>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Generic)]
pub enum Proc {
    Out(Name<Channel>, Box<Exp>),
    Inp(Guard),
    New(Abs<Name<Channel>, Proc>),
    Sum(Vec<Proc>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Generic)]
pub struct Guard {
    line: Ignore<u32>,
    #[nomina(opaque)]
    test: Ordering,
    body: Abs<Name<Exp>, Abs<Name<Channel>, Proc>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Generic)]
pub enum Formula {
    Holds(Exp),
    Each(Schema<Exp, Formula>),
    All(Family<Formula>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Generic)]
pub enum Lambda {
    #[nomina(var)]
    Var(Name<Lambda>),
    App(Shared<Lambda>, Shared<Lambda>),
    Lam(Abs<Name<Lambda>, Lambda>),
    Pair(Abs<Name<Lambda>, Lambda>, Abs<Name<Lambda>, Lambda>),
}
