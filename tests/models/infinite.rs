//! Schemas and families are folded and interpreted on demand.

use nomina::{BigUint, Block, Case, Domain, Family, Model, Op, Schema, SupportError};
use nomina::{Valuation, fold, model::Fallible, prelude::*, sem};

#[derive(Clone, Syntax)]
enum Expr {
    #[nomina(var)]
    Var(Name<Expr>),
    Let(u128, Abs<Name<Expr>, Expr>),
    OfSchema(u128, Schema<Expr, Expr>),
    OfFamily(u128, Family<Expr>),
}

const HUGE: u128 = 10_u128.pow(30);

/// The free names that the chosen members hold.
struct Used;

impl Model<Expr, Fallible<SupportError>> for Used {
    type Carrier = Vec<Name<Expr>>;

    fn case(
        &mut self,
        case: Case<Expr, Self, Fallible<SupportError>>,
    ) -> Result<Self::Carrier, SupportError> {
        match case {
            ExprCase::Var(x) => Ok(vec![x]),
            ExprCase::Let(_, (x, names)) | ExprCase::OfSchema(_, (x, names)) => {
                Ok(names.into_iter().filter(|&y| y != x).collect())
            }
            ExprCase::OfFamily(index, members) => members.get(index, self)?,
        }
    }
}

/// The value of the chosen members.
struct Chosen;

impl Domain<Expr> for Chosen {
    type Value = Result<u128, SupportError>;

    fn op(&mut self, op: Op<Expr, Self>) -> Self::Value {
        match op {
            ExprCase::Var(_) => Ok(0),
            ExprCase::Let(n, body) | ExprCase::OfSchema(n, body) => body.apply(Ok(n)).eval(self),
            ExprCase::OfFamily(index, members) => members.get(index, |member| member.eval(self))?,
        }
    }
}

fn meanings(expr: &Expr) -> Result<(Vec<Name<Expr>>, u128), SupportError> {
    Ok((
        fold(expr, &mut Used)?,
        sem(expr, &Valuation::new(), &mut Chosen)?,
    ))
}

#[test]
fn a_schema_is_an_abstraction_over_its_index() {
    let i = Name::new("i");
    let expr = Expr::OfSchema(HUGE, Schema::new(i, Expr::Var(i)));
    assert_eq!(meanings(&expr), Ok((vec![], HUGE)));
}

#[test]
fn a_binder_reaches_one_member_of_a_family() {
    let x = Block::<Expr>::new("x");
    let family = Family::new(x, move |i| Expr::Var(x.get(i.clone())));
    let member = |index| {
        Expr::Let(
            7,
            Abs::new(x.get(HUGE), Expr::OfFamily(index, family.clone())),
        )
    };
    assert_eq!(meanings(&member(HUGE)), Ok((vec![], 7)));
    assert_eq!(meanings(&member(3)), Ok((vec![x.get(3u8)], 0)));
}

#[test]
fn a_broken_support_is_reported_for_the_member_that_is_used() {
    let family = Family::new(NameSet::new(), |_| Expr::Var(Name::new("stray")));
    let expr = Expr::OfFamily(5, family);
    let index = |error: SupportError| error.index;
    let five = BigUint::from(5u8);
    assert_eq!(fold(&expr, &mut Used).map_err(index), Err(five.clone()));
    assert_eq!(
        sem(&expr, &Valuation::new(), &mut Chosen).map_err(index),
        Err(five)
    );
}
