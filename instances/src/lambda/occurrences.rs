//! How often each variable is free: a model of both kinds whose carrier is no syntax.

use std::collections::BTreeMap;

use nomina::{Case, Model, Permutation, fold, prelude::*};

use super::{Term, TermCase};

/// How often each variable occurs free in `term`.
///
/// ```
/// use nomina::Name;
/// use nomina_instances::lambda::occurrences;
///
/// let counts = occurrences(&r"x (\x.x y y)".parse().unwrap());
/// assert_eq!(["x", "y", "z"].map(|x| counts.of(Name::new(x))), [1, 2, 0]);
/// ```
pub fn occurrences(term: &Term) -> Occurrences {
    fold(term, &mut Counting)
}

/// A number of occurrences for each variable. Its operators agree with those of terms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Occurrences(BTreeMap<Name<Term>, u64>);

impl Occurrences {
    /// The number for `name`.
    pub fn of(&self, name: Name<Term>) -> u64 {
        self.0.get(&name).copied().unwrap_or(0)
    }

    fn plus(mut self, times: u64, other: &Self) -> Self {
        for (&name, &count) in other.0.iter().filter(|_| times > 0) {
            let total = self.0.entry(name).or_default();
            *total = total.saturating_add(count.saturating_mul(times));
        }
        self
    }

    fn without(mut self, name: Name<Term>) -> Self {
        self.0.remove(&name);
        self
    }
}

struct Counting;

impl Model<Term> for Counting {
    type Carrier = Occurrences;

    fn case(&mut self, case: Case<Term, Self>) -> Occurrences {
        match case {
            TermCase::Var(x) => Occurrences([(x, 1)].into()),
            // Adding the smaller to the larger keeps a long spine from taking quadratic time.
            TermCase::App(left, right) if left.0.len() < right.0.len() => right.plus(1, &left),
            TermCase::App(left, right) => left.plus(1, &right),
            TermCase::Lam((x, body)) => body.without(x),
        }
    }
}

impl Fresh for Occurrences {
    fn free_names(&self) -> NameSet {
        self.0.free_names()
    }
}

impl Permutable for Occurrences {
    fn permute(&self, permutation: &Permutation) -> Self {
        Occurrences(self.0.permute(permutation))
    }
}

impl Substitutable<Term, Occurrences> for Occurrences {
    fn subst(&self, name: Name<Term>, value: &Occurrences) -> Self {
        self.clone().without(name).plus(self.of(name), value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counting_is_a_model_of_both_kinds() {
        let laws = nomina::laws::ModelLaws::new(|| Counting).substitution::<Term, Term>();
        let suite = laws.swapping::<Term, Term>().suite();
        suite.cases(60).run().assert_ok();
    }
}
