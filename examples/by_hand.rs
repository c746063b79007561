//! The λ-calculus with no macro: what `#[derive(Syntax)]` writes for you.
//!
//! The methods only pass fields on. Binding is the business of `Abs`.

use nomina::{Comparer, Mapper, Visitor, prelude::*};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Term {
    Var(Name<Term>),
    App(Shared<Term>, Shared<Term>),
    Lam(Abs<Name<Term>, Term>),
}

use Term::{App, Lam, Var};

impl Syntax for Term {
    fn visit_fields(&self, visitor: &mut impl Visitor) {
        match self {
            Var(x) => {
                visitor.constructor(0);
                visitor.field(x);
            }
            App(f, a) => {
                visitor.constructor(1);
                visitor.field(f);
                visitor.field(a);
            }
            Lam(abs) => {
                visitor.constructor(2);
                visitor.field(abs);
            }
        }
    }

    fn map_fields(&self, mapper: &mut impl Mapper) -> Self {
        match self {
            Var(x) => Var(mapper.field(x)),
            App(f, a) => App(mapper.field(f), mapper.field(a)),
            Lam(abs) => Lam(mapper.field(abs)),
        }
    }

    fn compare_fields(&self, other: &Self, comparer: &mut Comparer) -> bool {
        match (self, other) {
            (Var(x), Var(y)) => comparer.fields(x, y),
            (App(f, a), App(g, b)) => comparer.fields(f, g) && comparer.fields(a, b),
            (Lam(abs), Lam(other)) => comparer.fields(abs, other),
            _ => false,
        }
    }

    // This and `Variable::var` are what `#[nomina(var)]` stands for.
    fn as_var(term: &Self) -> Option<Name<Self>> {
        match term {
            Var(x) => Some(*x),
            _ => None,
        }
    }
}

impl Variable for Term {
    fn var(name: Name<Self>) -> Self {
        Var(name)
    }
}

fn main() {
    let [x, y, z] = ["x", "y", "z"].map(Name::new);
    let lam = |binder, f, a| Lam(Abs::new(binder, App(Var(f).into(), Var(a).into())));

    let term = lam(y, x, y);
    assert_eq!(term, lam(z, x, z));
    assert!(y.is_fresh_for(&term));
    assert_eq!(term.swap_names(x, y), lam(x, y, x));

    let replaced = term.subst(x, &Var(y));
    assert_eq!(replaced, lam(z, y, z));
    assert_ne!(replaced, lam(y, y, y));
    println!("{term:?} with y for x is {replaced:?}");
}

#[test]
fn the_assertions_hold() {
    main();
}
