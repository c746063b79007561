//! Variables and abstractions.

use crate::laws::engine::{Stop, Verdict};
use crate::laws::theory::{Entry, Scene, Term, Var, same};

super::rows! {
    var_equal for TwoSorts, "Var x = Var y ⟺ x = y", |s, [sort, _]| {
        let (x, y) = (s.name("x", sort)?, s.name("y", sort)?);
        let is_equal = s.var(x)?.equals(&s.var(y)?) == Some(true);
        s.case.iff(is_equal, x == y)
    }

    fresh_var for TwoSorts, "y # Var x ⟺ y ≠ x", |s, [first, second]| {
        let (x, y) = (s.name("x", first)?, s.name("y", second)?);
        let is_fresh = s.var(x)?.avoids(y)?;
        s.case.iff(is_fresh, y != x)
    }

    swap_var for TwoSorts, "(Var x)[a∧b] = Var x[a∧b]", |s, [first, second]| {
        let (x, a, b) = (s.name("x", first)?, s.name("a", second)?, s.name("b", second)?);
        same(&s.var(x)?.swap(a, b)?, &s.var(x.swap(a, b))?)
    }

    fresh_abs for KindAndTwoSorts, "y # Abs x X ⟺ y = x or y # X", |s, [first, second]| {
        let (t, x, y) = (s.body("X")?, s.name("x", first)?, s.name("y", second)?);
        s.case.iff(t.under(x)?.avoids(y)?, y == x || t.avoids(y)?)
    }

    swap_abs for KindAndTwoSorts, "(Abs x X)[a∧b] = Abs x[a∧b] X[a∧b]", |s, [first, second]| {
        let (t, x) = (s.body("X")?, s.name("x", first)?);
        let (a, b) = (s.name("a", second)?, s.name("b", second)?);
        same(&t.under(x)?.swap(a, b)?, &t.swap(a, b)?.under(x.swap(a, b))?)
    }

    subst_abs for KindAndTwoSorts,
    "x ≠ y, x # Y ⟹ (Abs x X)[Y/y] = Abs x X[Y/y]",
    |s, [first, second]| {
        let (t, y, u) = (s.body("X")?, s.name("y", second)?, s.value("Y", second)?);
        let x = s.name_where("x", first, |x| Ok(x != y && u.avoids(x)?))?;
        same(&t.under(x)?.subst(y, &u)?, &t.subst(y, &u)?.under(x)?)
    }

    parallel_abs for KindAndSort,
    "ρ lacks x, and x is fresh for its values ⟹ (Abs x X)[ρ] = Abs x X[ρ]",
    |s, [sort, _]| {
        let (t, map) = (s.body("X")?, s.map("ρ")?);
        let mut taken = crate::NameSet::new();
        for (y, entry) in &map.0 {
            taken.insert(y.name);
            match entry {
                Entry::Name(z) => _ = taken.insert(z.name),
                Entry::Term(_) => taken = taken.union(&s.entry(y.sort, entry)?.free_names()?),
            }
        }
        let x = s.name_where("x", sort, |x| Ok(!taken.contains(x.name)))?;
        same(&t.under(x)?.subst_all(&map)?, &t.subst_all(&map)?.under(x)?)
    }

    abs_equal for KindAndSort,
    "for y ∉ {x, x'} fresh for X and X': Abs x X = Abs x' X' ⟺ X[y∧x] = X'[y∧x']",
    |s, [sort, _]| {
        for_pairs(s, sort, |s, [(x, t), (z, u)], y| {
            let (left, right) = (t.under(x)?, u.under(z)?);
            let bodies = (t.swap(y, x)?, u.swap(y, z)?);
            let Some((outer, inner)) = left.equals(&right).zip(bodies.0.equals(&bodies.1)) else {
                return Ok(());
            };
            s.case.iff(outer, inner).map_err(|_| Stop::broken([
                ("Abs x X", &left), ("Abs x' X'", &right), ("left", &outer), ("right", &inner),
            ]))
        })
    }

    abs_equal_subst for KindAndSort,
    "for y ∉ {x, x'} fresh for X and X': X[Var y/x] = X'[Var y/x'] ⟹ Abs x X = Abs x' X'",
    |s, [sort, _]| {
        let mut verdict = Err(Stop::Unmet);
        for_pairs(s, sort, |s, [(x, t), (z, u)], y| {
            let (left, right, var) = (t.under(x)?, u.under(z)?, s.var(y)?);
            if t.subst(x, &var)?.equals(&u.subst(z, &var)?) != Some(true) {
                return Ok(());
            }
            verdict = Ok(());
            same(&left, &right)
        })?;
        verdict
    }

    abs_rename for KindAndSort, "y # X ⟹ Abs x X = Abs y X[Var y/x]", |s, [sort, _]| {
        let (t, x) = (s.body("X")?, s.name("x", sort)?);
        let y = s.name_where("y", sort, |y| t.avoids(y))?;
        let renamed = match s.var(y) {
            Ok(var) => t.subst(x, &var)?,
            Err(_) => t.rename(x, y)?,
        };
        same(&t.under(x)?, &renamed.under(y)?)
    }
}

/// Calls `check` on binders and bodies whose abstractions are equal or nearly so, with a name that
/// is fresh for them all. `X'` is first `X[x∧x']`. Then `U` and `U'` stand for `X` and `X'`: small
/// terms that `==` is asked to match, which finds an equality that is too coarse.
fn for_pairs<'t>(
    s: &mut Scene<'t, '_, '_>,
    sort: usize,
    mut check: impl FnMut(&mut Scene<'t, '_, '_>, [(Var, &Term<'t>); 2], Var) -> Verdict,
) -> Verdict {
    let (t, u) = (s.body("X")?, s.small("U", |_| Ok(true))?);
    let (x, z) = (s.name("x", sort)?, s.name("x'", sort)?);
    let (swapped, target) = (t.swap(x, z)?, u.under(x)?);
    let v = s.small("U'", |v| Ok(v.under(z)?.equals(&target) == Some(true)))?;
    let y = s.name_where("y", sort, |y| {
        Ok(y != x && y != z && t.avoids(y)? && u.avoids(y)? && v.avoids(y)?)
    })?;
    check(s, [(x, &t), (z, &swapped)], y)?;
    check(s, [(x, &u), (z, &v)], y)
}
