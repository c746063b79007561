//! Equality, hashing, and that the operators respect them.

use std::fmt::Debug;

use crate::laws::engine::{Stop, Verdict};
use crate::laws::theory::{Scene, Term};

super::rows! {
    equality for KindAndSort,
    "= is an equivalence, equal terms hash alike, and every operator respects it",
    |s, [sort, _]| {
        // Two random terms are seldom equal. Small ones may be, and so is an alpha-variant.
        let t = s.body("X")?;
        let variant = optional((|| {
            let a = s.name_where("a", sort, |a| t.avoids(a))?;
            let b = s.name_where("b", sort, |b| Ok(b != a && t.avoids(b)?))?;
            Ok((t.swap(a, b)?, t.swap(a, b)?.swap(a, b)?))
        })())?;
        let (second, third) = variant.unwrap_or((t.clone(), t.clone()));
        let u = s.small("U", |_| Ok(true))?;
        let v = s.small("V", |v| Ok(v.equals(&u) == Some(true)))?;
        let w = s.small("W", |_| Ok(true))?;
        equivalence(&t, &second, &third)?;
        equivalence(&u, &v, &w)?;
        let pairs = [(t, second), (u, v)].into_iter();
        respected(s, sort, &pairs.filter(|(a, b)| a.equals(b) == Some(true)).collect::<Vec<_>>())
    }
}

/// What a part of the law gives, unless the type lacks an operator for it.
fn optional<T>(part: Verdict<T>) -> Verdict<Option<T>> {
    match part {
        Err(Stop::Lacks(_)) => Ok(None),
        other => other.map(Some),
    }
}

fn equivalence(a: &Term<'_>, b: &Term<'_>, c: &Term<'_>) -> Verdict {
    let fault = match () {
        () if a.equals(a) == Some(false) => "the first is not equal to itself",
        () if a.equals(b) != b.equals(a) => "the first two are equal in one order only",
        () if a.equals(b) == Some(true)
            && a.equals(c).zip(b.equals(c)).is_some_and(|(p, q)| p != q) =>
        {
            "the first two are equal, and the third is equal to just one of them"
        }
        () => return Ok(()),
    };
    Err(Stop::broken([
        ("first", a),
        ("second", b),
        ("third", c),
        ("but", &format_args!("{fault}")),
    ]))
}

fn respected<'t>(
    s: &mut Scene<'t, '_, '_>,
    sort: usize,
    pairs: &[(Term<'t>, Term<'t>)],
) -> Verdict {
    let (x, y) = (s.name("x", sort)?, s.name("y", sort)?);
    let (value, map) = (optional(s.value("Y", sort))?, s.map("ρ")?);
    for (a, b) in pairs {
        let differ = |what: &str, left: &dyn Debug, right: &dyn Debug| {
            Err(Stop::broken([
                ("this", a),
                ("equals", b),
                ("under", &format_args!("{what}")),
                ("left", left),
                ("right", right),
            ]))
        };
        let agree = |what, operator: &dyn Fn(&Term<'t>) -> Verdict<Term<'t>>| match (
            optional(operator(a))?,
            optional(operator(b))?,
        ) {
            (Some(l), Some(r)) if l.equals(&r) == Some(false) => differ(what, &l, &r),
            _ => Ok(()),
        };
        if let (Some(l), Some(r)) = (optional(a.hash())?, optional(b.hash())?)
            && l != r
        {
            return differ("Hash", &l, &r);
        }
        if let (Some(l), Some(r)) = (optional(a.free_names())?, optional(b.free_names())?)
            && l != r
        {
            return differ("free_names", &l, &r);
        }
        agree("[x∧y]", &|t| t.swap(x, y))?;
        agree("[ρ]", &|t| t.subst_all(&map))?;
        agree("Abs x", &|t| t.under(x))?;
        if let Some(value) = &value {
            agree("[Y/y]", &|t| t.subst(y, value))?;
        }
    }
    Ok(())
}
