//! Valuations, thunks and functions.

use std::collections::HashMap;

use nomina::domain::Reference;
use nomina::{Domain, Op, Valuation, prelude::*, sem};

#[derive(Clone, Syntax)]
enum Channel {}

#[derive(Clone, Syntax)]
enum Expr {
    #[nomina(var)]
    Var(Name<Expr>),
    Tick,
    Add(Shared<Expr>, Shared<Expr>),
    Let(Shared<Expr>, Abs<Name<Expr>, Expr>),
    Open(String, Abs<Name<Channel>, Expr>),
    Length(Name<Channel>),
}

/// Call-by-need arithmetic, in which a tick is 1 and is counted, and a free name is 0.
#[derive(Default)]
struct Numbers {
    ticks: usize,
}

impl Domain<Channel> for Numbers {
    type Value = String;

    fn op(&mut self, op: Op<Channel, Self>) -> String {
        match op {}
    }
}

impl Domain<Expr> for Numbers {
    type Value = usize;

    fn op(&mut self, op: Op<Expr, Self>) -> usize {
        match op {
            ExprCase::Var(_) | ExprCase::Length(Reference::Free(_)) => 0,
            ExprCase::Tick => {
                self.ticks += 1;
                1
            }
            ExprCase::Add(left, right) => left.eval(self) + right.eval(self),
            ExprCase::Let(value, body) => body.apply_thunk(value.delay()).eval(self),
            ExprCase::Open(text, body) => body.apply(text).eval(self),
            ExprCase::Length(Reference::Value(text)) => text.force(self).len(),
        }
    }
}

#[test]
fn a_thunk_is_evaluated_when_needed_and_once() {
    let run = |body: fn(Expr) -> Expr| {
        let expr = Expr::Let(Expr::Tick.into(), Abs::bind("x", |x| body(Expr::Var(x))));
        let mut domain = Numbers::default();
        (sem(&expr, &Valuation::new(), &mut domain), domain.ticks)
    };
    assert_eq!(run(|x| Expr::Add(x.clone().into(), x.into())), (2, 1));
    assert_eq!(run(|_| Expr::Var(Name::new("free"))), (0, 0));
}

#[test]
fn a_valuation_holds_several_sorts_and_one_may_have_no_terms() {
    let (x, channel) = (Name::new("x"), Name::new("x"));
    let sum = Expr::Add(Expr::Var(x).into(), Expr::Length(channel).into());
    let valuation = Valuation::new().with(x, 10).with(channel, "ab".into());
    let value = |expr| sem(expr, &valuation, &mut Numbers::default());
    let opened = Expr::Open("abcde".into(), Abs::new(channel, sum.clone()));
    assert_eq!((value(&sum), value(&opened)), (12, 15));
}

#[test]
fn long_valuations_agree_with_a_map_on_every_branch() {
    let names: Vec<Name<Expr>> = (0..700).map(|_| Name::fresh("x")).collect();
    let mut branches = vec![(Valuation::<Numbers>::new(), HashMap::new())];
    for step in 0..2200_usize {
        let (valuation, map) = branches.last_mut().unwrap();
        let name = names[step * step % 691];
        *valuation = valuation.clone().with(name, step);
        map.insert(name, step);
        if step % 171 == 0 {
            let (valuation, mut map) = (valuation.clone(), map.clone());
            let position = branches.len() - 1;
            map.insert(names[0], 0);
            branches.insert(position, (valuation.with(names[0], 0), map));
        }
    }
    for (valuation, map) in &branches {
        for name in &names {
            let found = valuation.get(*name);
            let found = found.map(|thunk| thunk.force(&mut Numbers::default()));
            assert_eq!(found.as_ref(), map.get(name));
        }
    }
}
