//! Infinite sums, infinite support and infinite conjunctions.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use nomina::prelude::*;
use nomina::{BigUint, Block, Family, Schema};
use nomina_instances::ccs::{
    Action, Channel, Definitions, Error, Expr, Formula, Junction, Limits, Modality, Process,
    Strength, Truth, satisfies, transitions,
};

use crate::{system, try_system, with_values};

fn output(value: Expr) -> Action {
    Action::Output(Channel::new("c"), Some(value))
}

/// `'c(value).0`
fn send(value: Expr) -> Process {
    Process::Prefix(output(value), Process::NIL.into())
}

/// The block `x`, and `Σ i∈ℕ. 'c(xᵢ).0`.
fn send_all() -> (Block<Expr>, Process) {
    let x = Block::new("x");
    let family = Family::new(x, move |i| send(Expr::Var(x.get(i.clone()))));
    (x, Process::SumFamily(family))
}

fn member(sum: &Process, index: impl Into<BigUint>) -> Process {
    match sum {
        Process::SumFamily(family) => family.get(index).unwrap(),
        _ => panic!("{sum} is no family"),
    }
}

fn far() -> BigUint {
    BigUint::from(10u8).pow(30)
}

#[test]
fn a_whole_block_is_free_and_a_fresh_name_remains() {
    let (x, sum) = send_all();
    assert!(!x.get(far()).is_fresh_for(&sum));
    assert!(Name::<Expr>::fresh("x").is_fresh_for(&sum));
}

#[test]
fn substituting_for_one_name_changes_one_member() {
    let (x, sum) = send_all();
    let seven = Expr::Number(7u8.into());
    let changed = sum.subst(x.get(3u8), &seven);
    assert_eq!(member(&changed, 3u8), send(seven));
    for index in [0u8, 2, 4].map(BigUint::from).into_iter().chain([far()]) {
        assert_eq!(
            member(&changed, index.clone()),
            send(Expr::Var(x.get(index)))
        );
    }
    assert!(x.get(3u8).is_fresh_for(&changed) && !x.get(4u8).is_fresh_for(&changed));
}

#[test]
fn substituting_a_block_under_a_binder_of_a_member_does_not_capture() {
    // In `d(x₃).Σ i. 'c(yᵢ + x₃).0`, each `yᵢ` becomes `xᵢ`.
    let (x, y) = (Block::<Expr>::new("x"), Block::<Expr>::new("y"));
    let x3 = x.get(3u8);
    let plus = |a, b| send(Expr::Plus(Expr::Var(a).into(), Expr::Var(b).into()));
    let support = NameSet::from(y).union(&NameSet::from_iter([x3]));
    let sum = Process::SumFamily(Family::new(support, move |i| plus(y.get(i.clone()), x3)));
    let input = Process::Input(Channel::new("d"), Abs::new(x3, sum));
    let variables = Family::new(x, move |i| Expr::Var(x.get(i.clone())));

    let by_block = nomina::subst_block(&input, y, &variables).unwrap();
    for result in [by_block, input.subst(y.get(3u8), &Expr::Var(x3))] {
        assert!(!x3.is_fresh_for(&result));
        let Process::Input(_, abs) = result else {
            panic!("substitution keeps the constructor");
        };
        let (bound, body) = abs.open();
        assert_ne!(bound, x3);
        assert_eq!(member(&body, 3u8), plus(x3, bound));
    }
}

#[test]
fn an_abstraction_over_a_member_equals_its_renaming() {
    let (x, sum) = send_all();
    let (x3, x4, z) = (x.get(3u8), x.get(4u8), Name::fresh("z"));
    let abs = Abs::new(x3, sum.clone());
    assert_eq!(abs, Abs::new(z, sum.rename(x3, z)));
    assert_ne!(abs, Abs::new(x4, sum.rename(x3, x4)));
    assert!(x3.is_fresh_for(&abs) && !x4.is_fresh_for(&abs));
}

#[test]
fn a_family_that_breaks_its_support_is_reported_with_the_index() {
    let sum = Process::SumFamily(Family::new(NameSet::new(), |i| match *i == 41u8.into() {
        true => send(Expr::Var(Name::new("stray"))),
        false => send(Expr::Number(i.clone())),
    }));
    let none = Definitions::new();
    match transitions(&none, &sum, &Limits::default()).find_map(Result::err) {
        Some(Error::Support(error)) => {
            assert_eq!((error.index, error.name.spelling()), (41u8.into(), "stray"));
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn an_infinite_sum_starves_nothing() {
    let none = Definitions::new();
    for (text, wanted) in [
        ("(sum i. 'c(i).0) + (sum i. 'd(i).0) + e.0", "'d(20)"),
        ("sum i. sum j. if i = 9 then 'c(j).0 else 'd(j).0", "'c(12)"),
        (r"(sum i. 'c(i).0) \ {c} | d(x).0", "d(100)"),
        (r"(sum i. 'c(i).0 | sum j. c(j + 30).0) \ {c}", "tau"),
        (
            "sum i < 1000000000000000000000000. 'c(i).0 | sum i. 'd(i).0",
            "'d(5)",
        ),
    ] {
        let process = none.parse_process(text).unwrap();
        let mut early = transitions(&none, &process, &Limits::default()).take(1000);
        assert!(
            early.any(|step| step.unwrap().0.to_string() == wanted),
            "{text}"
        );
    }
}

#[test]
fn members_are_computed_on_demand_and_each_transition_comes_once() {
    let computed = Arc::new(AtomicUsize::new(0));
    let counter = computed.clone();
    let sum = Process::SumFamily(Family::new(NameSet::new(), move |i| {
        counter.fetch_add(1, Ordering::Relaxed);
        send(Expr::Number(i.clone()))
    }));
    let none = Definitions::new();
    let all = transitions(&none, &sum, &Limits::default());
    assert_eq!(computed.load(Ordering::Relaxed), 0);
    let first: Vec<_> = all.take(100).map(|step| step.unwrap().0).collect();
    assert_eq!(
        first,
        Vec::from_iter((0..100u8).map(|i| output(Expr::Number(i.into()))))
    );
    assert!(computed.load(Ordering::Relaxed) <= 400);
}

/// `<'c(value)>tt` or `['c(value)]ff`
fn can_send(value: Expr, yes: bool) -> Formula {
    let (strength, actions) = (Strength::Strong, Some(vec![output(value)]));
    match yes {
        true => Formula::Diamond(Modality { strength, actions }, Formula::TRUE.into()),
        false => Formula::Box(Modality { strength, actions }, Formula::FALSE.into()),
    }
}

fn truths(process: &str, junction: impl Fn(bool) -> Junction) -> [Truth; 4] {
    let (lts, [start]) = system("", [process]);
    let (all, some) = (
        |yes| Formula::And(junction(yes)),
        |yes| Formula::Or(junction(yes)),
    );
    [all(true), some(true), all(false), some(false)].map(|f| satisfies(&lts, start, &f).unwrap())
}

#[test]
fn a_family_of_formulas_is_decided_by_a_witness_or_not_at_all() {
    use Truth::{False, True, Unknown};
    let family = |yes| {
        Junction::Family(Family::new(NameSet::new(), move |i| {
            can_send(i.clone().into(), yes)
        }))
    };
    assert_eq!(truths("'c(7).0", family), [False, True, False, True]);
    assert_eq!(truths("'c(500).0", family), [False, Unknown, Unknown, True]);
    assert_eq!(
        truths("sum i < 200. 'c(i).0", family),
        [Unknown, True, False, Unknown]
    );
}

#[test]
fn a_schema_of_formulas_is_decided_if_the_values_are_small() {
    use Truth::{False, True, Unknown};
    let i = Name::new("i");
    let schema = |yes| Junction::Schema(Schema::new(i, can_send(Expr::Var(i), yes)));
    assert_eq!(truths("0", schema), [False, False, True, True]);
    assert_eq!(
        truths("sum i < 200. 'c(i).0", schema),
        [False, True, False, True]
    );
    assert_eq!(truths("'c(99).0", schema), [False, True, False, True]);
    assert_eq!(truths("'d(99).0", schema), [False, False, True, True]);
    assert_eq!(truths("'c(100).0", schema), [False, Unknown, Unknown, True]);
}

#[test]
fn a_truncated_system_leaves_open_what_other_values_could_change() {
    let (mut lts, [start]) = try_system("", ["a.sum i. 'c(i).0"], &with_values(3)).unwrap();
    let texts = ["[a]<'c(2)>tt", "<b>tt", "<a><'c(3)>tt", "[a]['c(3)]ff"];
    let check = |lts: &_| texts.map(|text| satisfies(lts, start, &text.parse().unwrap()).unwrap());
    assert_eq!(
        check(&lts),
        [Truth::True, Truth::False, Truth::Unknown, Truth::Unknown]
    );
    lts.ignore_other_values();
    assert_eq!(
        check(&lts),
        [Truth::True, Truth::False, Truth::False, Truth::True]
    );
}
