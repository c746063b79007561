//! Faults in a `Syntax`, a pattern and a family that are written by hand.

use nomina::laws::{Arbitrary, Gen, suite};
use nomina::{Comparer, Family, Mapper, Visitor, prelude::*};

use crate::rejected_by;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
enum Term {
    #[nomina(var)]
    Var(Name<Term>),
    App(Shared<Term>, Shared<Term>),
}

/// It rebuilds its fields in another order than it shows them.
#[derive(Clone, Debug, Arbitrary)]
struct Backwards(Name<Term>, Name<Term>);

impl Syntax for Backwards {
    fn visit_fields(&self, visitor: &mut impl Visitor) {
        visitor.field(&self.0);
        visitor.field(&self.1);
    }

    fn map_fields(&self, mapper: &mut impl Mapper) -> Self {
        let second = mapper.field(&self.1);
        Backwards(mapper.field(&self.0), second)
    }

    fn compare_fields(&self, other: &Self, comparer: &mut Comparer) -> bool {
        comparer.fields(&self.0, &other.0) && comparer.fields(&self.1, &other.1)
    }
}

impl Pattern for Backwards {}

#[test]
fn pattern_that_rebuilds_out_of_order() {
    rejected_by("pattern_open", suite!(Term; patterns: Backwards));
}

#[test]
fn family_that_hides_a_name_in_its_far_members() {
    #[derive(Clone, Debug, PartialEq, Syntax)]
    struct Sum(Family<Option<Name<Sum>>>);

    impl Arbitrary for Sum {
        fn arbitrary(_: &mut Gen) -> Self {
            let member = |i: &nomina::BigUint| (i.bits() > 64).then(|| Name::new("x"));
            Sum(Family::new(NameSet::new(), member))
        }
    }
    let failures = rejected_by("fresh_is_not_free", suite!(Sum));
    assert!(
        failures[0]
            .to_string()
            .contains("outside the family's support")
    );
}

/// Its three methods all leave out the field of `Call` at the position `SKIPPED`, if that is below 3.
#[derive(Clone, Debug, PartialEq, Arbitrary)]
enum Forgetful<const SKIPPED: usize> {
    Var(Name<Self>),
    Lam(Abs<Name<Self>, Self>),
    Call(Name<Self>, u8, Shared<Self>, Shared<Self>, Shared<Self>),
}

impl<const SKIPPED: usize> Syntax for Forgetful<SKIPPED> {
    fn visit_fields(&self, visitor: &mut impl Visitor) {
        match self {
            Forgetful::Var(x) => visitor.field(x),
            Forgetful::Lam(abs) => visitor.field(abs),
            Forgetful::Call(x, n, a, b, c) => {
                (SKIPPED != 0).then(|| visitor.field(x));
                (SKIPPED != 1).then(|| visitor.field(n));
                (SKIPPED != 2).then(|| visitor.field(a));
                visitor.field(b);
                visitor.field(c);
            }
        }
    }

    fn map_fields(&self, mapper: &mut impl Mapper) -> Self {
        match self {
            Forgetful::Var(x) => Forgetful::Var(mapper.field(x)),
            Forgetful::Lam(abs) => Forgetful::Lam(mapper.field(abs)),
            Forgetful::Call(x, n, a, b, c) => Forgetful::Call(
                if SKIPPED == 0 { *x } else { mapper.field(x) },
                *n,
                if SKIPPED == 2 {
                    a.clone()
                } else {
                    mapper.field(a)
                },
                mapper.field(b),
                mapper.field(c),
            ),
        }
    }

    fn compare_fields(&self, other: &Self, comparer: &mut Comparer) -> bool {
        match (self, other) {
            (Forgetful::Var(x), Forgetful::Var(y)) => comparer.fields(x, y),
            (Forgetful::Lam(a), Forgetful::Lam(b)) => comparer.fields(a, b),
            (Forgetful::Call(x, n, a, b, c), Forgetful::Call(y, m, d, e, f)) => {
                (SKIPPED == 0 || comparer.fields(x, y))
                    && (SKIPPED == 1 || n == m)
                    && (SKIPPED == 2 || comparer.fields(a, d))
                    && comparer.fields(b, e)
                    && comparer.fields(c, f)
            }
            _ => false,
        }
    }
}

#[test]
fn syntax_whose_methods_all_skip_a_field() {
    rejected_by("abs_injective", suite!(Forgetful<0>));
    rejected_by("abs_injective", suite!(Forgetful<1>));
    rejected_by("abs_injective", suite!(Forgetful<2>));
    suite!(Forgetful<3>; only: ["abs_injective"]; cases: 100)
        .run()
        .assert_ok();
}
