//! Parallel substitution.

use crate::laws::theory::{Entry, Map, same};

super::rows! {
    parallel_single for KindAndSort, "X[{y ↦ Y}] = X[Y/y]", |s, [sort, _]| {
        let (t, y, u) = (s.term("X")?, s.name("y", sort)?, s.value("Y", sort)?);
        let single = Map::default().with(y, Entry::Term(u.value.clone()));
        same(&t.subst_all(&single)?, &t.subst(y, &u)?)
    }

    parallel_compose for Kind, "X[ρ][ρ'] = X[ρ•ρ']", |s, _| {
        let (t, first, second) = (s.term("X")?, s.map("ρ")?, s.map("ρ'")?);
        let left = t.subst_all(&first)?.subst_all(&second)?;
        let mut both = second.clone();
        for (x, entry) in &first.0 {
            let image = match entry {
                Entry::Name(y) => second.get(*y).unwrap_or(entry).clone(),
                Entry::Term(_) => Entry::Term(s.entry(x.sort, entry)?.subst_all(&second)?.value),
            };
            both = both.with(*x, image);
        }
        same(&left, &t.subst_all(&both)?)
    }

    subst_parallel for KindAndSort, "X[Y/y][ρ] = X[ρ with y ↦ Y[ρ]]", |s, [sort, _]| {
        let (t, y, u) = (s.term("X")?, s.name("y", sort)?, s.value("Y", sort)?);
        let map = s.map("ρ")?;
        let left = t.subst(y, &u)?.subst_all(&map)?;
        let image = Entry::Term(u.subst_all(&map)?.value);
        same(&left, &t.subst_all(&map.with(y, image))?)
    }
}
