//! Families, blocks and schemas: each operator acts member by member.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::rc::Rc;

use super::structural::{Row, agree, laws};
use crate::laws::Generate;
use crate::laws::engine::{Law, Stop, Supply, Verdict};
use crate::laws::theory::{Scene, Theory, huge_and_small_indices, label_of, named};
use crate::{
    Abs, BigUint, Block, Family, Fresh, Name, ParallelSubstitutable, Permutable, Schema,
    Substitution, Syntax, Variable, subst_block,
};

/// The laws of infinitely many `T`s, with names of sort `S`.
pub(crate) struct Infinite<T, S>(PhantomData<(T, S)>);

fn index(s: &mut Scene<'_, '_, '_>) -> Verdict<BigUint> {
    s.case.draw("i", &Supply::one_of(huge_and_small_indices()))
}

/// The laws that hold only of some sorts, for a report to name where no sort has them.
pub(crate) fn unmet() -> Vec<Law> {
    let unmet = |name, needs: &'static str| {
        let lack = move || Stop::Lacks(format!("no listed sort is `{needs}`"));
        Law::new(name, "").on("", move |_| Err(lack()))
    };
    vec![
        unmet("block_subst", "Syntax + Variable + Generate"),
        unmet("schema_member", "Syntax + Variable + From<BigUint>"),
    ]
}

impl<T: Syntax + Generate + Debug, S: 'static> Infinite<T, S> {
    fn laws(theory: &Rc<Theory>, sort: usize, rows: &[Row]) -> Vec<Law> {
        let subject = format!("{}, with names of {}", label_of::<T>(), label_of::<S>());
        laws(theory, &subject, sort, rows)
    }

    pub(crate) fn families(theory: &Rc<Theory>, sort: usize) -> Vec<Law> {
        let rows: [Row; 3] = [
            (
                "family_member",
                "member i of F[ρ][a∧b] is Fᵢ[ρ][a∧b]",
                Self::member,
            ),
            (
                "family_fresh",
                "x # F[ρ] ⟹ x is fresh for member i of F[ρ]",
                Self::fresh,
            ),
            (
                "family_abs",
                "if (Abs x F)[ρ] opens to y and G, then Abs y Gᵢ = (Abs x Fᵢ)[ρ]",
                Self::abs,
            ),
        ];
        Self::laws(theory, sort, &rows)
    }

    pub(crate) fn blocks(theory: &Rc<Theory>, sort: usize) -> Vec<Law>
    where
        S: Syntax + Variable + Generate + Debug,
    {
        let statement = "member i of F with G for the block x is Fᵢ[ρ], where ρ x[j] = Gⱼ";
        let check = |s: &mut Scene<'_, '_, '_>, _| {
            let (family, terms): (Family<T>, Family<S>) = (s.generated("F")?, s.generated("G")?);
            let (i, block) = (index(s)?, Block::<S>::new("x"));
            let member = family.get(i.clone())?;
            let left = subst_block(&family, block, &terms)?.get(i)?;
            let (free, mut map) = (member.free_names(), Substitution::new());
            if !free.is_finite() {
                return Err(Stop::Unmet);
            }
            for name in free.of_sort::<S>() {
                if let Some(j) = block.index_of(name) {
                    map.insert(name, &terms.get(j)?);
                }
            }
            agree(&left, &member.subst_all(&map))
        };
        Self::laws(theory, sort, &[("block_subst", statement, check)])
    }

    pub(crate) fn schemas(theory: &Rc<Theory>, sort: usize) -> Vec<Law>
    where
        S: Syntax + Variable + From<BigUint>,
    {
        let statement = "member i of (Schema x X)[ρ] is X[i/x][ρ]";
        let check = |s: &mut Scene<'_, '_, '_>, sort| {
            let (body, x): (T, _) = (s.generated("X")?, named::<S>(s.name("x", sort)?.name));
            let (map, i) = (s.substitution()?, index(s)?);
            let member = body.subst_all(&Substitution::new().with(x, &S::from(i.clone())));
            agree(
                &Schema::new(x, body).subst_all(&map).get(i),
                &member.subst_all(&map),
            )
        };
        Self::laws(theory, sort, &[("schema_member", statement, check)])
    }

    fn member(s: &mut Scene<'_, '_, '_>, _: usize) -> Verdict {
        let (family, i): (Family<T>, _) = (s.generated("F")?, index(s)?);
        let (map, swap) = (s.substitution()?, s.transposition()?);
        let left = family.subst_all(&map).permute(&swap).get(i.clone())?;
        agree(&left, &family.get(i)?.subst_all(&map).permute(&swap))
    }

    fn fresh(s: &mut Scene<'_, '_, '_>, _: usize) -> Verdict {
        let family = s.generated::<Family<T>>("F")?.subst_all(&s.substitution()?);
        let (of_member, of_family) = (family.get(index(s)?)?.free_names(), family.free_names());
        match of_member.is_subset(&of_family) {
            true => Ok(()),
            false => Err(Stop::broken([
                ("member", &of_member),
                ("family", &of_family),
            ])),
        }
    }

    fn abs(s: &mut Scene<'_, '_, '_>, sort: usize) -> Verdict {
        let (family, i): (Family<T>, _) = (s.generated("F")?, index(s)?);
        let x: Name<S> = named(s.name("x", sort)?.name);
        let (map, member) = (s.substitution()?, family.get(i.clone())?);
        let (y, opened) = Abs::new(x, family).subst_all(&map).open();
        agree(
            &Abs::new(y, opened.get(i)?),
            &Abs::new(x, member).subst_all(&map),
        )
    }
}
