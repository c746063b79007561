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
