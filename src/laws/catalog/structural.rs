//! What the laws of patterns and of infinite branching share. They are about a `Syntax`, and keep
//! its Rust type.

use std::fmt::Debug;
use std::rc::Rc;

use nomina_traits::__private::compare_at;

use crate::laws::Generate;
use crate::laws::engine::{Law, Stop, Supply, Verdict, below};
use crate::laws::theory::{Scene, Theory, huge_and_small_indices};
use crate::{Comparison, Fresh, Permutation, Substitution, SupportError, Syntax};

/// A law's name, statement and check.
pub(super) type Row = (
    &'static str,
    &'static str,
    fn(&mut Scene<'_, '_, '_>, usize) -> Verdict,
);

/// The laws of `rows`, each of which is given the sort at `sort`.
pub(super) fn laws(theory: &Rc<Theory>, subject: &str, sort: usize, rows: &[Row]) -> Vec<Law> {
    let law = |&(name, statement, check): &Row| {
        let theory = theory.clone();
        Law::new(name, statement).on(subject, move |case| {
            check(&mut Scene::new(&theory, case, 0), sort)
        })
    };
    rows.iter().map(law).collect()
}

impl From<SupportError> for Stop {
    fn from(error: SupportError) -> Self {
        Stop::broken([("error", &format_args!("{error}"))])
    }
}

/// `None` where families agree on all the members that were sampled.
pub(super) fn equals<T: Syntax>(left: &T, right: &T) -> Verdict<Option<bool>> {
    Ok(match compare_at(left, right, &huge_and_small_indices())? {
        Comparison::AgreeOnFirst(_) => None,
        other => Some(other == Comparison::Equal),
    })
}

pub(super) fn agree<T: Syntax + Debug>(left: &T, right: &T) -> Verdict {
    match equals(left, right)? {
        Some(false) => Err(Stop::sides(left, right)),
        _ => Ok(()),
    }
}

impl Scene<'_, '_, '_> {
    pub(super) fn generated<T: Generate + Syntax + Debug>(
        &mut self,
        label: &'static str,
    ) -> Verdict<T> {
        let supply = Supply::new(|g| {
            let size = T::extent().least() + below(g, g.size().min(10));
            T::generate(g, size)
        });
        let value = self.case.draw(label, &supply.shrinking(T::smaller))?;
        self.notice(&value.free_names());
        Ok(value)
    }

    pub(super) fn substitution(&mut self) -> Verdict<Substitution> {
        self.map("ρ")?.to_substitution(self.theory)
    }

    /// A swap of two names of any sort.
    pub(super) fn transposition(&mut self) -> Verdict<Permutation> {
        let sort = self.choose("_sort", self.theory.sorts.len())?;
        let (a, b) = (self.name("a", sort)?, self.name("b", sort)?);
        Ok(self.theory.swap(a, b))
    }
}
