//! Each kind of declaration that the derives take.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::fmt::Debug;
use std::marker::PhantomData;
use std::sync::Arc;
use std::time::Duration;

use nomina::{PatternError, prelude::*};

use crate::lambda::{Term, app, free, hash, name, var};

/// Checks every operator on a value that `make` builds around one free variable.
#[track_caller]
fn holds_a_term<T: Syntax + Debug + PartialEq>(make: impl Fn(Term) -> T) {
    let (x, y, value) = (name("x"), name("y"), app(var("y"), var("z")));
    let [with_x, with_y] = ["x", "y"].map(|x| make(var(x)));
    assert_eq!(free(&with_x), [x]);
    assert_eq!(with_x.subst(x, &value), make(value));
    assert_eq!(with_x.swap_names(x, y), with_y);
    let [left, right] = [(x, &with_x), (y, &with_y)].map(|(x, t)| Abs::new(x, t.clone()));
    assert_eq!((&left, hash(&left)), (&right, hash(&right)));
    assert_ne!(left, Abs::new(x, with_y));
}

/// Checks that nomina's own comparison and hash, which a `Shared` uses, tell all these apart.
#[track_caller]
fn all_differ<T: Syntax + Debug, const N: usize>(values: [T; N]) {
    let values = values.map(Shared::new);
    for (i, left) in values.iter().enumerate() {
        assert_eq!(*left, Shared::new(T::clone(left)));
        for right in &values[..i] {
            assert!(
                left != right && hash(left) != hash(right),
                "{left:?} and {right:?}"
            );
        }
    }
}

#[test]
fn structs_and_enums_of_every_form() {
    #[derive(Clone, Debug, PartialEq, Syntax)]
    struct Unit;
    #[derive(Clone, Debug, PartialEq, Syntax)]
    enum Never {}
    #[derive(Clone, Debug, PartialEq, Syntax)]
    struct Tuple(Unit, Term, Option<Never>);
    #[derive(Clone, Debug, PartialEq, Syntax)]
    enum Forms {
        Unit,
        Empty {},
        Named { r#type: u8, other: Tuple },
        Last(Box<Self>),
    }

    let named = |r#type, term| Forms::Named {
        r#type,
        other: Tuple(Unit, term, None),
    };
    holds_a_term(|term| Forms::Last(named(1, term).into()));
    all_differ([
        Forms::Unit,
        Forms::Empty {},
        named(1, var("x")),
        named(2, var("x")),
    ]);
}

#[test]
fn containers() {
    holds_a_term(|t| {
        (
            Box::new(t.clone()),
            Arc::new(t.clone()),
            Some(t.clone()),
            [t],
        )
    });
    holds_a_term(|t| (vec![t.clone()], VecDeque::from([t])));
    holds_a_term(|t| (Box::<[_]>::from([t.clone()]), Arc::<[_]>::from([t])));
    holds_a_term(|t| (BTreeMap::from([(1, t.clone())]), HashMap::from([('k', t)])));
    holds_a_term(|t| (t, 0.5, "text", BTreeSet::from([1]), PhantomData::<Duration>));
    all_differ([(vec![1], vec![]), (vec![], vec![1]), (vec![1, 1], vec![])]);
    all_differ([(None, Some(1)), (Some(1), None), (None, None)]);
    all_differ([[(1, 2)], [(2, 2)], [(1, 1)]].map(BTreeMap::from));
    all_differ([0.0, 1.0, f64::NAN]);
    assert_eq!(hash(&Shared::new(0.0)), hash(&Shared::new(-0.0)));
}

#[test]
fn a_hash_map_is_taken_in_the_order_of_its_keys() {
    let names = Vec::from_iter((0..20).map(|i| name(&format!("v{i}"))));
    let [one, other] = [(); 2].map(|()| {
        let entries = names.iter().map(|&x| Term::Var(x)).enumerate();
        Shared::new(entries.collect::<HashMap<_, _>>())
    });
    assert_eq!((&one, hash(&one)), (&other, hash(&other)));
    assert_eq!(free(&one), names);
}

#[test]
fn contexts_have_their_keys_free() {
    let [x, y, z] = ["x", "y", "z"].map(name);
    let context = BTreeMap::from([(x, var("y")), (y, var("z"))]);
    let swapped = [(y, var("x")), (x, var("z"))];
    assert_eq!(free(&context), [x, y, z]);
    assert_eq!(context.swap_names(x, y), swapped.clone().into());
    assert_eq!(
        HashMap::<_, _>::from_iter(context).swap_names(x, y),
        swapped.into()
    );
    assert_eq!(HashSet::from([x, z]).swap_names(x, y), [y, z].into());
    assert!(y.is_fresh_for(&BTreeSet::from([x, z])));
}

#[test]
fn parameters_of_every_kind() {
    #[derive(Clone, Debug, PartialEq, Syntax)]
    struct Mixed<T, P, D = Duration, const N: usize = 1>
    where
        T: Syntax,
        P: Pattern,
    {
        terms: [T; N],
        bound: Abs<P, T>,
        #[nomina(opaque)]
        data: D,
    }
    holds_a_term(|t| Mixed {
        terms: [t.clone()],
        bound: Abs::new(name("b"), t),
        data: Duration::ZERO,
    });

    #[derive(Clone, Debug, PartialEq, Syntax)]
    enum Tree<K, T> {
        Leaf(T),
        Node(BTreeMap<K, Self>, Vec<Tree<K, T>>),
    }
    holds_a_term(|t| Tree::Node([(1, Tree::Leaf(t.clone()))].into(), vec![Tree::Leaf(t)]));
}

#[test]
fn a_sort_with_a_parameter() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax)]
    enum Expr<L: Syntax> {
        #[nomina(var)]
        Var(Name<Expr<L>>),
        Literal(L),
        Lam(Abs<Name<Self>, Self>),
    }
    holds_a_term(|t| Expr::Lam(Abs::bind("x", |_| Expr::Literal(t))));
    let identity = Abs::bind("x", Expr::Var);
    assert_eq!(identity.instantiate(&Expr::Literal(1)), Expr::Literal(1));
}

#[test]
fn an_associated_type_of_a_parameter() {
    trait Phase {
        type Extra;
    }
    #[derive(Clone, Debug, PartialEq)]
    struct Checked;
    impl Phase for Checked {
        type Extra = Term;
    }
    #[derive(Clone, Debug, PartialEq, Syntax)]
    struct Node<P: Phase>(P::Extra);
    holds_a_term(Node::<Checked>);
}

#[test]
fn opaque_fields_count_and_ignored_ones_are_carried_along() {
    #[derive(Clone, Debug, PartialEq, Syntax)]
    enum Spanned {
        #[nomina(var)]
        Var {
            span: Ignore<u32>,
            name: Name<Spanned>,
        },
        Wait(#[nomina(opaque)] Duration, Ignore<u32>),
    }
    let wait = |seconds, span| Spanned::Wait(Duration::from_secs(seconds), Ignore(span));
    all_differ([wait(1, 0), wait(2, 0)]);
    assert_eq!(Shared::new(wait(1, 0)), Shared::new(wait(1, 9)));
    assert_eq!(
        hash(&Shared::new(wait(1, 0))),
        hash(&Shared::new(wait(1, 9)))
    );

    let name = Name::new("x");
    let (opened, body) = Abs::new(
        name,
        Spanned::Var {
            span: Ignore(7),
            name,
        },
    )
    .open();
    assert!(matches!(body, Spanned::Var { span: Ignore(7), name } if name == opened));
    assert!(matches!(
        body.subst(opened, &wait(1, 8)),
        Spanned::Wait(_, Ignore(8))
    ));
}

#[test]
fn a_sort_without_variables_and_one_without_terms() {
    enum Channel {}
    #[derive(Clone, Debug, PartialEq, Syntax)]
    enum Formula {
        Sends(Name<Channel>, Term),
        All(Abs<Name<Term>, Formula>),
    }
    let (c, d) = (Name::new("x"), Name::new("y"));
    let all = |channel, term| Formula::All(Abs::new(name("b"), Formula::Sends(channel, term)));
    holds_a_term(|term| all(c, term));
    assert_eq!(all(c, var("x")).rename(c, d), all(d, var("x")));
}

#[test]
fn a_pattern_with_parameters_and_its_errors() {
    #[derive(Clone, Debug, PartialEq, Pattern)]
    struct Parameter<P, T> {
        binder: P,
        default: Option<Embed<T>>,
        #[nomina(opaque)]
        timeout: Duration,
    }
    let function = |default: Option<Term>| {
        let (binder, default, timeout) = (name("x"), default.map(Embed), Duration::ZERO);
        Abs::new(
            Parameter {
                binder,
                default,
                timeout,
            },
            var("x"),
        )
    };
    holds_a_term(|term| function(Some(term)));

    let plain = function(None);
    assert_eq!(plain.instantiate_all([Shared::new(var("y"))]), Ok(var("y")));
    let count = plain.instantiate_all([name("y"); 2]);
    assert!(matches!(
        count,
        Err(PatternError::Count {
            expected: 1,
            found: 2,
            ..
        })
    ));
    let sort = plain.instantiate_all([Name::<u8>::new("y")]);
    assert!(matches!(sort, Err(PatternError::Sort { position: 0, .. })));
    assert_eq!(
        plain.try_open_with(&function(Some(var("y")))),
        Err(PatternError::Shape)
    );
}

/// Generated code names nothing that a user's scope can change.
mod hostile_scope {
    #![allow(dead_code, non_camel_case_types)]

    struct Option;
    struct Some;
    struct None;
    struct Syntax;
    struct bool;
    struct Name(u8);
    mod core {}

    macro_rules! declare {
        ($sort:ident, $field:ty) => {
            #[derive(Clone, Debug, PartialEq, nomina::Syntax)]
            #[nomina(crate = ::nomina)]
            enum $sort {
                #[nomina(var)]
                Var(nomina::Name<$sort>),
                Field($field),
            }
        };
    }
    declare!(Declared, crate::lambda::Term);

    #[test]
    fn changes_nothing() {
        super::holds_a_term(Declared::Field);
    }
}
