//! Substitution for one name.

use crate::laws::engine::Stop;
use crate::laws::theory::same;

super::rows! {
    subst_var for TwoSorts, "(Var x)[Y/y] is Y if x = y, else Var x", |s, [first, second]| {
        let (x, y, u) = (s.name("x", first)?, s.name("y", second)?, s.value("Y", second)?);
        let var = s.var(x)?;
        same(&var.subst(y, &u)?, if x == y { &u } else { &var })
    }

    subst_identity for KindAndSort, "X[Var x/x] = X", |s, [sort, _]| {
        let (t, x) = (s.term("X")?, s.name("x", sort)?);
        same(&t.subst(x, &s.var(x)?)?, &t)
    }

    subst_fresh for KindAndSort, "y # X ⟹ X[Y/y] = X", |s, [sort, _]| {
        let (t, u) = (s.term("X")?, s.value("Y", sort)?);
        let y = s.name_where("y", sort, |y| t.avoids(y))?;
        same(&t.subst(y, &u)?, &t)
    }

    subst_is_swap for KindAndSort, "y # X ⟹ X[Var y/x] = X[y∧x]", |s, [sort, _]| {
        let (t, x) = (s.term("X")?, s.name("x", sort)?);
        let y = s.name_where("y", sort, |y| t.avoids(y))?;
        same(&t.subst(x, &s.var(y)?)?, &t.swap(y, x)?)
    }

    swap_subst for KindAndTwoSorts, "X[Y/y][a∧b] = X[a∧b][Y[a∧b] / y[a∧b]]", |s, [first, second]| {
        let (t, y, u) = (s.term("X")?, s.name("y", first)?, s.value("Y", first)?);
        let (a, b) = (s.name("a", second)?, s.name("b", second)?);
        same(&t.subst(y, &u)?.swap(a, b)?, &t.swap(a, b)?.subst(y.swap(a, b), &u.swap(a, b)?)?)
    }

    subst_same for KindAndSort, "X[Y₁/y][Y₂/y] = X[Y₁[Y₂/y] / y]", |s, [sort, _]| {
        let (t, u) = (s.term("X")?, s.value("Y₁", sort)?);
        let (y, v) = (s.name("y", sort)?, s.value("Y₂", sort)?);
        same(&t.subst(y, &u)?.subst(y, &v)?, &t.subst(y, &u.subst(y, &v)?)?)
    }

    subst_commute for KindAndTwoSorts,
    "y ≠ z, y # Z ⟹ X[Y/y][Z/z] = X[Z/z][Y[Z/z] / y]",
    |s, [first, second]| {
        let (t, u, v) = (s.term("X")?, s.value("Y", first)?, s.value("Z", second)?);
        let y = s.name_where("y", first, |y| v.avoids(y))?;
        let z = s.name_where("z", second, |z| Ok(z != y))?;
        same(&t.subst(y, &u)?.subst(z, &v)?, &t.subst(z, &v)?.subst(y, &u.subst(z, &v)?)?)
    }

    fresh_subst for KindAndTwoSorts,
    "z # X[Y/y] ⟺ (z = y or z # X) and (y # X or z # Y)",
    |s, [first, second]| {
        let (t, y, u) = (s.term("X")?, s.name("y", first)?, s.value("Y", first)?);
        let (result, is_vacuous) = (t.subst(y, &u)?, t.avoids(y)?);
        let sides = |z| {
            let expected = (z == y || t.avoids(z)?) && (is_vacuous || u.avoids(z)?);
            Ok((result.avoids(z)?, expected))
        };
        // A capture shows at one name only, so each that is at hand gets a look.
        let z = s.name_against("z", second, |z| sides(z).map(|(left, right)| left != right))?;
        let (left, right) = sides(z)?;
        s.case.iff(left, right).map_err(|_| {
            Stop::broken([("X[Y/y]", &result), ("left", &left), ("right", &right)])
        })
    }

    rename_is_subst for KindAndSort,
    "X with x renamed to y = X[Var y/x], and for y # X it is X[y∧x]",
    |s, [sort, _]| {
        let (t, x, y) = (s.term("X")?, s.name("x", sort)?, s.name("y", sort)?);
        let renamed = t.rename(x, y)?;
        let by_subst = s.var(y).and_then(|var| same(&renamed, &t.subst(x, &var)?));
        if !matches!(by_subst, Err(Stop::Lacks(_))) {
            return by_subst;
        }
        // With no terms to put in, a renaming is known by what it is on fresh names and by what
        // it leaves free.
        let z = s.name("z", sort)?;
        let expected = (z == x || t.avoids(z)?) && (t.avoids(x)? || z != y);
        if renamed.avoids(z)? != expected {
            return Err(Stop::broken([("renamed", &renamed), ("z should be fresh for it", &expected)]));
        }
        if t.avoids(y)? { same(&renamed, &t.swap(y, x)?) } else { Ok(()) }
    }
}
