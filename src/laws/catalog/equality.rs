//! Equality, hashing, and that the operators respect them.

use std::fmt::Debug;

use crate::laws::engine::{Stop, Verdict};
use crate::laws::theory::{Scene, Term};

super::rows! {
    equality for KindAndSort,
    "= is an equivalence, equal terms hash alike, and every operator respects it",
    |s, [sort, _]| {
        let [a, b, c] = match s.choose("_pair", 2)? {
            0 => optional(variants(s, sort))?.map_or_else(|| neighbours(s), Ok)?,
            _ => neighbours(s)?,
        };
        equivalence(&a, &b, &c)?;
        match a.equals(&b) {
            Some(true) => optional(respected(s, sort, &a, &b)).map(drop),
            _ => Ok(()),
        }
    }
}

/// What a part of the law gives, unless the type lacks an operator for it.
fn optional<T>(part: Verdict<T>) -> Verdict<Option<T>> {
    match part {
        Err(Stop::Lacks(_)) => Ok(None),
        other => other.map(Some),
    }
}

/// A term and two alpha-variants of it.
fn variants<'t>(s: &mut Scene<'t, '_, '_>, sort: usize) -> Verdict<[Term<'t>; 3]> {
    let t = s.body("X")?;
    let a = s.name_where("a", sort, |a| t.avoids(a))?;
    let b = s.name_where("b", sort, |b| Ok(b != a && t.avoids(b)?))?;
    let variant = t.swap(a, b)?;
    let back = variant.swap(a, b)?;
    Ok([t, variant, back])
}

/// Small terms, since large ones are never equal by chance.
fn neighbours<'t>(s: &mut Scene<'t, '_, '_>) -> Verdict<[Term<'t>; 3]> {
    let t = s.small("X₁", |_| Ok(true))?;
    let u = s.small("X₂", |u| Ok(u.equals(&t) == Some(true)))?;
    let v = match s.case.is_exhaustive() {
        true => t.clone(),
        false => s.small("X₃", |_| Ok(true))?,
    };
    Ok([t, u, v])
}

fn equivalence(a: &Term<'_>, b: &Term<'_>, c: &Term<'_>) -> Verdict {
    let third = || a.equals(c).zip(b.equals(c));
    let fault = if a.equals(a) == Some(false) {
        "the first is not equal to itself"
    } else if a.equals(b) != b.equals(a) {
        "the first two are equal in one order only"
    } else if a.equals(b) == Some(true) && third().is_some_and(|(p, q)| p != q) {
        "the first two are equal, and the third is equal to just one of them"
    } else {
        return Ok(());
    };
    let fault = &format_args!("{fault}");
    Err(Stop::broken([
        ("first", a),
        ("second", b),
        ("third", c),
        ("but", fault),
    ]))
}

/// Applies one operator to both of two equal terms.
fn respected<'t>(s: &mut Scene<'t, '_, '_>, sort: usize, a: &Term<'t>, b: &Term<'t>) -> Verdict {
    let differ = |operator: &str, left: &dyn Debug, right: &dyn Debug| {
        Err(Stop::broken([
            ("this", a),
            ("equals", b),
            ("under", &format_args!("{operator}")),
            ("left", left),
            ("right", right),
        ]))
    };
    if let (Ok(left), Ok(right)) = (a.hash(), b.hash())
        && left != right
    {
        return differ("Hash", &left, &right);
    }
    if let (Ok(left), Ok(right)) = (a.free_names(), b.free_names())
        && left != right
    {
        return differ("free_names", &left, &right);
    }
    let (operator, left, right) = match s.choose("_operator", 4)? {
        0 => {
            let (x, y) = (s.name("x", sort)?, s.name("y", sort)?);
            ("[x∧y]", a.swap(x, y)?, b.swap(x, y)?)
        }
        1 => {
            let (y, u) = (s.name("y", sort)?, s.value("Y", sort)?);
            ("[Y/y]", a.subst(y, &u)?, b.subst(y, &u)?)
        }
        2 => {
            let map = s.map("ρ")?;
            ("[ρ]", a.subst_all(&map)?, b.subst_all(&map)?)
        }
        _ => {
            let x = s.name("x", sort)?;
            ("Abs x", a.under(x)?, b.under(x)?)
        }
    };
    match left.equals(&right) {
        Some(false) => differ(operator, &left, &right),
        _ => Ok(()),
    }
}
