//! Abstractions over a pattern `p`.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::rc::Rc;

use nomina_traits::__private::binders;

use super::structural::{Row, agree, equals, laws};
use crate::laws::Generate;
use crate::laws::engine::{Law, Stop, Verdict};
use crate::laws::theory::{Entry, Map, Scene, Theory, Var, label_of};
use crate::{
    Abs, Fresh, ParallelSubstitutable, Pattern, PatternError, Permutable, Skeleton, Syntax,
};

pub(crate) struct Patterns<P, T>(PhantomData<(P, T)>);

impl<P: Pattern + Generate + Debug, T: Syntax + Generate + Debug> Patterns<P, T> {
    const ROWS: [Row; 7] = [
        (
            "pattern_fresh",
            "y # Abs p X ⟺ y # Abs p (), and p binds y or y # X",
            Self::fresh,
        ),
        (
            "pattern_swap",
            "(Abs p X)[a∧b] = Abs p[a∧b] X[a∧b]",
            Self::swap,
        ),
        (
            "pattern_open",
            "if Abs p X opens to q and Y, then q binds distinct new names and Abs q Y = Abs p X",
            Self::open,
        ),
        (
            "pattern_subst",
            "if Abs p X opens to q and Y, then (Abs p X)[ρ] = Abs q[ρ] Y[ρ]",
            Self::subst,
        ),
        (
            "pattern_equal",
            "two abstractions are equal ⟺ they open together to equal parts",
            Self::equal,
        ),
        (
            "pattern_instantiate",
            "Abs p X, instantiated with what ρ puts for the names of p, is X[ρ on those names]",
            Self::instantiate,
        ),
        (
            "skeleton",
            "opening, swapping and renaming leave the skeleton of Abs p X unchanged",
            Self::skeleton,
        ),
    ];

    pub(crate) fn laws(theory: &Rc<Theory>) -> Vec<Law> {
        laws(theory, &label_of::<Abs<P, T>>(), 0, &Self::ROWS)
    }

    fn draw(s: &mut Scene<'_, '_, '_>) -> Verdict<(P, T, Abs<P, T>)> {
        let (pattern, body): (P, T) = (s.generated("p")?, s.generated("X")?);
        Ok((pattern.clone(), body.clone(), Abs::new(pattern, body)))
    }

    fn fresh(s: &mut Scene<'_, '_, '_>, _: usize) -> Verdict {
        let (pattern, body, abs) = Self::draw(s)?;
        let mut in_body = body.free_names();
        for name in binders(&pattern) {
            in_body.remove(name);
        }
        let (left, right) = (
            abs.free_names(),
            in_body.union(&Abs::new(pattern, ()).free_names()),
        );
        (left == right)
            .then_some(())
            .ok_or_else(|| Stop::sides(&left, &right))
    }

    fn swap(s: &mut Scene<'_, '_, '_>, _: usize) -> Verdict {
        let ((pattern, body, abs), swap) = (Self::draw(s)?, s.transposition()?);
        agree(
            &abs.permute(&swap),
            &Abs::new(pattern.permute(&swap), body.permute(&swap)),
        )
    }

    fn open(s: &mut Scene<'_, '_, '_>, _: usize) -> Verdict {
        let (pattern, body, abs) = Self::draw(s)?;
        let (opened, inner) = abs.open();
        let (names, mut taken) = (binders(&opened), (pattern, body).free_names());
        if names.len() != abs.arity() || !names.iter().all(|&name| taken.insert(name)) {
            return Err(Stop::broken([("q", &opened), ("binds", &names)]));
        }
        agree(&Abs::new(opened, inner), &abs)
    }

    fn subst(s: &mut Scene<'_, '_, '_>, _: usize) -> Verdict {
        let ((_, _, abs), map) = (Self::draw(s)?, s.substitution()?);
        let (opened, inner) = abs.open();
        agree(
            &abs.subst_all(&map),
            &Abs::new(opened.subst_all(&map), inner.subst_all(&map)),
        )
    }

    fn equal(s: &mut Scene<'_, '_, '_>, _: usize) -> Verdict {
        let ((pattern, body, abs), swap) = (Self::draw(s)?, s.transposition()?);
        let other = match s.choose("_other", 3)? {
            0 => Abs::new(pattern.permute(&swap), body.permute(&swap)),
            1 => Abs::new(pattern.permute(&swap), body),
            _ => Abs::new(s.generated("q")?, body),
        };
        let together = match abs.try_open_with(&other) {
            Ok((p, t, q, u)) => equals(&(p, t), &(q, u))?,
            Err(_) => Some(false),
        };
        let Some((left, right)) = equals(&abs, &other)?.zip(together) else {
            return Ok(());
        };
        s.case.iff(left, right).map_err(|_| {
            Stop::broken([
                ("one", &abs),
                ("other", &other),
                ("left", &left),
                ("right", &right),
            ])
        })
    }

    fn instantiate(s: &mut Scene<'_, '_, '_>, _: usize) -> Verdict {
        let ((pattern, body, abs), map) = (Self::draw(s)?, s.map("ρ")?);
        let (mut values, mut restricted) = (Vec::new(), Map::default());
        for name in binders(&pattern) {
            let sort = s.theory.sorts.iter().position(|sort| (sort.owns)(name));
            let unlisted = format!("it binds `{name}`, whose sort is not listed");
            let sort = sort.ok_or_else(|| Stop::Broken(vec![("untested".into(), unlisted)]))?;
            let name = Var { name, sort };
            let entry = map.get(name).cloned().unwrap_or(Entry::Name(name));
            values.push(entry.to_replacement(&s.theory.sorts[sort])?);
            restricted = restricted.with(name, entry);
        }
        if let Some((_, too_few)) = values.split_last() {
            let refusal = abs.instantiate_all(too_few.to_vec());
            if !matches!(refusal, Err(PatternError::Count { .. })) {
                return Err(Stop::broken([("with a value too few", &refusal)]));
            }
        }
        let result = abs.instantiate_all(values);
        let result = result.map_err(|error| Stop::broken([("error", &error)]))?;
        agree(
            &result,
            &body.subst_all(&restricted.to_substitution(s.theory)?),
        )
    }

    fn skeleton(s: &mut Scene<'_, '_, '_>, _: usize) -> Verdict {
        let ((_, _, abs), swap) = (Self::draw(s)?, s.transposition()?);
        let sort = s.choose("_renamed", s.theory.sorts.len())?;
        let renaming = Map::default().with(s.name("x", sort)?, Entry::Name(s.name("y", sort)?));
        let (opened, inner) = abs.permute(&swap).open();
        let changed = Abs::new(opened, inner).subst_all(&renaming.to_substitution(s.theory)?);
        agree(&Skeleton::of(&changed), &Skeleton::of(&abs))
    }
}
