//! Every kind of field reaches models and domains.

use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::sync::Arc;
use std::time::Duration;

use nomina::{Case, Domain, Model, Op, Valuation, fold, prelude::*, sem};

#[derive(Clone, Copy, Debug, PartialEq, Syntax)]
enum Sign {
    Minus,
}

type Definition = (Name<Expr>, Embed<Expr>);

#[derive(Clone, Debug, PartialEq, Syntax)]
enum Expr {
    #[nomina(var)]
    Var(Ignore<u8>, Name<Expr>),
    Data(Sign, i64, BTreeSet<u8>, #[nomina(opaque)] Duration),
    Pointers(Box<Expr>, Arc<Expr>, Option<Shared<Expr>>),
    Sequences(VecDeque<Expr>, Arc<[Expr]>, [Shared<Expr>; 2]),
    Maps(BTreeMap<u8, Expr>, HashMap<u8, (char, Expr)>),
    Lets(Abs<Telescope<(Binder, Embed<Expr>)>, Expr>),
    Letrec(Abs<Rec<Definition>, Expr>),
    Curried(Abs<Name<Expr>, Abs<Name<Expr>, Vec<Expr>>>),
}

#[derive(Clone, Debug, PartialEq, Pattern)]
enum Binder {
    Name(Name<Expr>),
    Pair(Vec<Binder>),
}

struct Identity;

impl Model<Binder> for Identity {
    type Carrier = Binder;

    fn case(&mut self, case: Case<Binder, Self>) -> Binder {
        match case {
            BinderCase::Name(x) => Binder::Name(x),
            BinderCase::Pair(parts) => Binder::Pair(parts),
        }
    }
}

impl Model<Expr> for Identity {
    type Carrier = Expr;

    fn case(&mut self, case: Case<Expr, Self>) -> Expr {
        match case {
            ExprCase::Var(span, x) => Expr::Var(span, x),
            ExprCase::Data(sign, number, set, time) => Expr::Data(sign, number, set, time),
            ExprCase::Pointers(a, b, c) => Expr::Pointers(a.into(), b.into(), c.map(Into::into)),
            ExprCase::Sequences(a, b, c) => Expr::Sequences(a.into(), b.into(), c.map(Into::into)),
            ExprCase::Maps(a, b) => Expr::Maps(a, b),
            ExprCase::Lets((pattern, body)) => Expr::Lets(Abs::new(pattern, body)),
            ExprCase::Letrec((pattern, body)) => Expr::Letrec(Abs::new(pattern, body)),
            ExprCase::Curried((x, (y, body))) => Expr::Curried(Abs::new(x, Abs::new(y, body))),
        }
    }
}

fn var(spelling: &str) -> Expr {
    Expr::Var(Ignore(0), Name::new(spelling))
}

fn number(number: i64) -> Expr {
    Expr::Data(Sign::Minus, number, [1].into(), Duration::from_secs(2))
}

/// Holds the numbers from 1 to 8 in order, with `x` for 2.
fn containers() -> Expr {
    let pair = [number(4).into(), number(5).into()];
    let sequences = Expr::Sequences([var("x")].into(), [number(3)].into(), pair);
    let hashed = [(1, ('b', number(8))), (0, ('a', number(7)))];
    let maps = Expr::Maps([(0, number(6))].into(), hashed.into());
    Expr::Pointers(number(1).into(), sequences.into(), Some(maps.into()))
}

/// `λx. λy. [y, x, z]`
fn curried() -> Expr {
    let body = vec![var("y"), var("x"), var("z")];
    Expr::Curried(Abs::new(Name::new("x"), Abs::new(Name::new("y"), body)))
}

#[test]
fn folding_into_the_terms_is_the_identity() {
    let (x, z) = (Name::new("x"), Name::new("z"));
    let first = (Binder::Pair(vec![Binder::Name(x)]), Embed(containers()));
    let entries = Telescope(vec![first, (Binder::Name(z), Embed(containers()))]);
    let letrec = Expr::Letrec(Abs::new(Rec((x, Embed(containers()))), curried()));
    let expr = Expr::Lets(Abs::new(entries, letrec));
    assert_eq!(fold(&expr, &mut Identity), expr);
}

#[test]
fn a_domain_sees_each_part() {
    struct Numbers;
    impl Domain<Expr> for Numbers {
        type Value = Vec<i64>;
        fn op(&mut self, op: Op<Expr, Self>) -> Vec<i64> {
            let inner;
            let parts = match op {
                ExprCase::Data(Sign::Minus, number, ..) => return vec![number],
                ExprCase::Pointers(a, b, c) => [a, b].into_iter().chain(c).collect(),
                ExprCase::Sequences(a, b, c) => [a, b, c.into()].concat(),
                ExprCase::Maps(a, b) => vec![a[&0].clone(), b[&0].1.clone(), b[&1].1.clone()],
                ExprCase::Curried(function) => {
                    inner = function.apply(vec![10]);
                    inner.apply(vec![20])
                }
                _ => return vec![0],
            };
            parts.iter().flat_map(|part| part.eval(self)).collect()
        }
    }
    let valuation = Valuation::new().with(Name::new("x"), vec![2]);
    let numbers = |expr| sem(&expr, &valuation, &mut Numbers);
    assert_eq!(numbers(containers()), [1, 2, 3, 4, 5, 6, 7, 8]);
    assert_eq!(numbers(curried()), [20, 10, 0]);
    assert_eq!(
        numbers(curried().subst(Name::new("z"), &var("x"))),
        [20, 10, 2]
    );
}
