//! Swapping, and how it defines freshness.

use crate::laws::theory::same;

super::rows! {
    swap_same for KindAndSort, "X[x∧x] = X", |s, [sort, _]| {
        let (t, x) = (s.term("X")?, s.name("x", sort)?);
        same(&t.swap(x, x)?, &t)
    }

    swap_symmetric for KindAndSort, "X[x∧y] = X[y∧x]", |s, [sort, _]| {
        let (t, x, y) = (s.term("X")?, s.name("x", sort)?, s.name("y", sort)?);
        same(&t.swap(x, y)?, &t.swap(y, x)?)
    }

    swap_involutive for KindAndSort, "X[x∧y][x∧y] = X", |s, [sort, _]| {
        let (t, x, y) = (s.term("X")?, s.name("x", sort)?, s.name("y", sort)?);
        same(&t.swap(x, y)?.swap(x, y)?, &t)
    }

    swap_swap for KindAndTwoSorts, "X[x∧y][a∧b] = X[a∧b][x[a∧b] ∧ y[a∧b]]", |s, [first, second]| {
        let (t, x, y) = (s.term("X")?, s.name("x", first)?, s.name("y", first)?);
        let (a, b) = (s.name("a", second)?, s.name("b", second)?);
        same(&t.swap(x, y)?.swap(a, b)?, &t.swap(a, b)?.swap(x.swap(a, b), y.swap(a, b))?)
    }

    permute_is_swaps for KindAndTwoSorts,
    "X permuted by (x∧y, then a∧b) = X[x∧y][a∧b]",
    |s, [first, second]| {
        let (t, x, y) = (s.term("X")?, s.name("x", first)?, s.name("y", first)?);
        let (a, b) = (s.name("a", second)?, s.name("b", second)?);
        let both = s.theory.swap(x, y).then(&s.theory.swap(a, b));
        same(&t.permute(&both)?, &t.swap(x, y)?.swap(a, b)?)
    }

    swap_fresh for KindAndSort, "x # X, y # X ⟹ X[x∧y] = X", |s, [sort, _]| {
        let t = s.term("X")?;
        let x = s.name_where("x", sort, |x| t.avoids(x))?;
        let y = s.name_where("y", sort, |y| Ok(y != x && t.avoids(y)?))?;
        same(&t.swap(x, y)?, &t)
    }

    fresh_swap for KindAndTwoSorts, "z # X[x∧y] ⟺ z[x∧y] # X", |s, [first, second]| {
        let (t, x, y) = (s.term("X")?, s.name("x", first)?, s.name("y", first)?);
        let z = s.name("z", second)?;
        s.case.iff(t.swap(x, y)?.avoids(z)?, t.avoids(z.swap(x, y))?)
    }

    fresh_by_swap for KindAndSort, "for y # X: x # X ⟺ X[x∧y] = X", |s, [sort, _]| {
        let (t, x) = (s.term("X")?, s.name("x", sort)?);
        let y = s.name_where("y", sort, |y| t.avoids(y))?;
        let is_fresh = t.avoids(x)?;
        s.case.iff(is_fresh, t.swap(x, y)?.equals(&t).unwrap_or(is_fresh))
    }

    fresh_is_not_free for KindAndSort,
    "x # X ⟺ x is not among the free names of X",
    |s, [sort, _]| {
        let (t, x) = (s.term("X")?, s.name("x", sort)?);
        t.keeps_support()?;
        s.case.iff(t.avoids(x)?, !t.free_names()?.contains(x.name))
    }
}
