//! Variables and abstractions.

use crate::laws::engine::{Stop, Verdict};
use crate::laws::theory::{Entry, Scene, Term, Var, same};

/// A hand-written `shrink` may give very many terms.
const NEIGHBOURS: usize = 200;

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

    // `Abs` compares its body field by field, where `==` is most often derived. They disagree on a
    // field that `Syntax` skips, and a step of shrinking gives terms that differ in just one.
    abs_injective for KindAndSort, "Abs x X = Abs x X' ⟺ X = X'", |s, [sort, _]| {
        let (t, x) = (s.body("X")?, s.name("x", sort)?);
        let abs = t.under(x)?;
        for u in std::iter::once(t.clone()).chain(t.smaller().take(NEIGHBOURS)) {
            if let Some((outer, inner)) = abs.equals(&u.under(x)?).zip(t.equals(&u))
                && outer != inner
            {
                return Err(Stop::broken([("X'", &u), ("left", &outer), ("right", &inner)]));
            }
        }
        Ok(())
    }

    abs_equal for KindAndSort,
    "for y ∉ {x, x'} fresh for X and X': Abs x X = Abs x' X' ⟺ X[y∧x] = X'[y∧x']",
    |s, [sort, _]| {
        let ([(x, t), (z, u)], y) = near_pair(s, sort)?;
        let (left, right) = (t.under(x)?, u.under(z)?);
        let inner = t.swap(y, x)?.equals(&u.swap(y, z)?);
        let Some((outer, inner)) = left.equals(&right).zip(inner) else {
            return Ok(());
        };
        s.case.iff(outer, inner).map_err(|_| {
            Stop::broken([("one", &left), ("other", &right), ("left", &outer), ("right", &inner)])
        })
    }

    abs_equal_subst for KindAndSort,
    "for y ∉ {x, x'} fresh for X and X': X[Var y/x] = X'[Var y/x'] ⟹ Abs x X = Abs x' X'",
    |s, [sort, _]| {
        let ([(x, t), (z, u)], y) = near_pair(s, sort)?;
        let (left, right, var) = (t.under(x)?, u.under(z)?, s.var(y)?);
        match t.subst(x, &var)?.equals(&u.subst(z, &var)?) {
            Some(true) => same(&left, &right),
            _ => Err(Stop::Unmet),
        }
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

/// Two binders with bodies whose abstractions are equal or nearly so, and a name fresh for all.
///
/// `X'` is either `X[x∧x']`, or a small term that `==` is asked to match. The second way finds an
/// equality that is too coarse.
fn near_pair<'t>(s: &mut Scene<'t, '_, '_>, sort: usize) -> Verdict<([(Var, Term<'t>); 2], Var)> {
    let is_swapped = s.choose("_pair", 2)? == 0;
    let t = if is_swapped {
        s.body("X")?
    } else {
        s.small("X", |_| Ok(true))?
    };
    let (x, z) = (s.name("x", sort)?, s.name("x'", sort)?);
    let target = t.under(x)?;
    let u = match is_swapped {
        true => t.swap(x, z)?,
        false => s.small("X'", |u| Ok(u.under(z)?.equals(&target) == Some(true)))?,
    };
    let y = s.name_where("y", sort, |y| {
        Ok(y != x && y != z && t.avoids(y)? && u.avoids(y)?)
    })?;
    Ok(([(x, t), (z, u)], y))
}
