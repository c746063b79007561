//! Expressions, patterns, types and type schemes, and shorthands that build them.

use nomina::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
#[cfg_attr(test, derive(nomina::laws::Arbitrary))]
pub enum Expr {
    #[nomina(var)]
    Var(Name<Expr>),
    Fun(Abs<Name<Expr>, Expr>),
    App(Shared<Expr>, Shared<Expr>),
    Let(Shared<Expr>, Abs<Name<Expr>, Expr>),
    LetRec(Abs<Rec<Vec<Definition>>, Expr>),
    Data(Constructor, Shared<Vec<Expr>>),
    Case(Shared<Expr>, Vec<Abs<Pattern, Expr>>),
}

pub type Definition = (Name<Expr>, Embed<Expr>);

#[derive(Clone, Debug, PartialEq, Eq, Hash, Pattern)]
#[cfg_attr(test, derive(nomina::laws::Arbitrary))]
pub enum Pattern {
    Any,
    Bind(Name<Expr>),
    Data(Constructor, Vec<Pattern>),
}

/// It stands in patterns as well as in expressions, so it derives `Pattern`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Pattern)]
#[cfg_attr(test, derive(nomina::laws::Arbitrary))]
pub enum Constructor {
    True,
    False,
    Nil,
    Cons,
    Pair,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
#[cfg_attr(test, derive(nomina::laws::Arbitrary))]
pub enum Type {
    #[nomina(var)]
    Var(Name<Type>),
    Bool,
    List(Shared<Type>),
    Product(Shared<Type>, Shared<Type>),
    Arrow(Shared<Type>, Shared<Type>),
}

/// `∀a₁ … aₙ. type`
pub type Scheme = Abs<Vec<Name<Type>>, Type>;

#[cfg(test)]
nomina::check_laws!(Expr, Type; patterns: Pattern; cases: 100; size: 10);

pub fn var(x: &str) -> Expr {
    Expr::Var(Name::new(x))
}

pub fn fun(x: &str, body: Expr) -> Expr {
    Expr::Fun(Abs::new(Name::new(x), body))
}

pub fn app<const N: usize>(function: Expr, arguments: [Expr; N]) -> Expr {
    arguments
        .into_iter()
        .fold(function, |f, argument| Expr::App(f.into(), argument.into()))
}

pub fn let_in(x: &str, value: Expr, body: Expr) -> Expr {
    Expr::Let(value.into(), Abs::new(Name::new(x), body))
}

pub fn letrec<const N: usize>(group: [(&str, Expr); N], body: Expr) -> Expr {
    let group = group.map(|(x, value)| (Name::new(x), Embed(value)));
    Expr::LetRec(Abs::new(Rec(group.into()), body))
}

pub fn data<const N: usize>(constructor: Constructor, fields: [Expr; N]) -> Expr {
    Expr::Data(constructor, Shared::new(fields.into()))
}

pub fn case<const N: usize>(subject: Expr, arms: [(Pattern, Expr); N]) -> Expr {
    Expr::Case(
        subject.into(),
        arms.map(|(pattern, body)| Abs::new(pattern, body)).into(),
    )
}

pub fn bind(x: &str) -> Pattern {
    Pattern::Bind(Name::new(x))
}

pub fn is<const N: usize>(constructor: Constructor, fields: [Pattern; N]) -> Pattern {
    Pattern::Data(constructor, fields.into())
}
