//! A fold that finds the bound names which nothing uses.

use std::collections::BTreeSet;

use nomina::{Case, Model, fold, prelude::*};

use crate::syntax::{Expr, ExprCase, Pattern, PatternCase};

/// Their spellings, from the innermost binder out.
pub fn unused(expr: &Expr) -> Vec<&'static str> {
    let mut usage = Usage::default();
    fold(expr, &mut usage);
    usage.unused
}

type Names = BTreeSet<Name<Expr>>;

/// An expression means the names that it uses, and a pattern those that it binds.
#[derive(Default)]
struct Usage {
    unused: Vec<&'static str>,
}

impl Usage {
    fn bind(&mut self, bound: Names, used: Names) -> Names {
        self.unused
            .extend(bound.difference(&used).map(|x| x.spelling()));
        &used - &bound
    }
}

impl Model<Expr> for Usage {
    type Carrier = Names;

    fn case(&mut self, case: Case<Expr, Self>) -> Names {
        match case {
            ExprCase::Var(x) => [x].into(),
            ExprCase::Fun((x, body)) => self.bind([x].into(), body),
            ExprCase::App(function, argument) => &function | &argument,
            ExprCase::Let(value, (x, body)) => &value | &self.bind([x].into(), body),
            ExprCase::LetRec((Rec(group), mut used)) => {
                let bound = group.iter().map(|(x, _)| *x).collect();
                used.extend(group.into_iter().flat_map(|(_, Embed(value))| value));
                self.bind(bound, used)
            }
            ExprCase::Data(_, fields) => fields.into_iter().flatten().collect(),
            ExprCase::Case(mut used, arms) => {
                used.extend(
                    arms.into_iter()
                        .flat_map(|(bound, body)| self.bind(bound, body)),
                );
                used
            }
        }
    }
}

impl Model<Pattern> for Usage {
    type Carrier = Names;

    fn case(&mut self, case: Case<Pattern, Self>) -> Names {
        match case {
            PatternCase::Any => Names::new(),
            PatternCase::Bind(x) => [x].into(),
            PatternCase::Data(_, fields) => fields.into_iter().flatten().collect(),
        }
    }
}

#[test]
fn the_fold_is_lawful_and_gives_the_free_names() {
    let laws = nomina::laws::ModelLaws::new(Usage::default)
        .swapping::<Expr, Expr>()
        .fold_is(|expr: &Expr| expr.free_names().of_sort().collect());
    laws.suite().cases(100).run().assert_ok();
}
