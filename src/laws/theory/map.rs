//! Parallel substitutions whose entries a law can read.

use std::fmt::{self, Debug};

use super::{Erased, Sort, Theory, Var};
use crate::laws::engine::{Stop, Supply, Verdict, below, one_in};
use crate::{Replacement, Substitution};

#[derive(Clone)]
pub(crate) enum Entry {
    Name(Var),
    Term(Erased),
}

impl Entry {
    pub(crate) fn to_replacement(&self, sort: &Sort) -> Verdict<Replacement> {
        Ok(match self {
            Entry::Name(to) => (sort.renaming)(to.name),
            Entry::Term(value) => sort.replacement.ok_or_else(|| no_terms(sort))?(value),
        })
    }
}

fn no_terms(sort: &Sort) -> Stop {
    let needs = "`Variable + ParallelSubstitutable + Fresh + Send + Sync`";
    Stop::Lacks(format!("`{}` is not {needs}", sort.label))
}

/// The theory's `ρ`. It has each name once.
#[derive(Clone, Default)]
pub(crate) struct Map(pub(crate) Vec<(Var, Entry)>);

impl Map {
    pub(crate) fn get(&self, name: Var) -> Option<&Entry> {
        self.0.iter().find(|(x, _)| *x == name).map(|(_, e)| e)
    }

    /// The theory's `ρ with y ↦ Y`.
    pub(crate) fn with(mut self, name: Var, entry: Entry) -> Self {
        self.0.retain(|(x, _)| *x != name);
        self.0.push((name, entry));
        self
    }

    pub(crate) fn to_substitution(&self, theory: &Theory) -> Verdict<Substitution> {
        let mut substitution = Substitution::new();
        for (x, entry) in &self.0 {
            let sort = &theory.sorts[x.sort];
            match (entry, sort.insert) {
                (Entry::Name(y), _) => (sort.insert_name)(&mut substitution, x.name, y.name),
                (Entry::Term(value), Some(insert)) => insert(&mut substitution, x.name, value),
                (Entry::Term(_), None) => return Err(no_terms(sort)),
            }
        }
        Ok(substitution)
    }

    /// Maps over all sorts, given the names of each and the terms that can be put for them. The
    /// listed maps have one entry at most.
    pub(super) fn supply(sorts: Vec<(Supply<Var>, Option<Supply<Erased>>)>) -> Supply<Map> {
        let mut listed = vec![Map::default()];
        for (names, values) in &sorts {
            let entries: Vec<_> = match values {
                Some(values) => values.listed().iter().cloned().map(Entry::Term).collect(),
                None => names.listed().iter().copied().map(Entry::Name).collect(),
            };
            for &name in names.listed().iter() {
                listed.extend(entries.iter().map(|entry| Map(vec![(name, entry.clone())])));
            }
        }
        let values: Vec<_> = sorts.iter().map(|(_, values)| values.clone()).collect();
        let random = Supply::new(move |g| {
            (0..=below(g, 3)).fold(Map::default(), |map, _| {
                let (names, values) = &sorts[below(g, sorts.len())];
                let entry = match values {
                    Some(values) if !one_in(g, 5) => Entry::Term(values.random(g)),
                    _ => Entry::Name(names.random(g)),
                };
                map.with(names.random(g), entry)
            })
        });
        random.listing(listed).shrinking(move |map| {
            let mut smaller = Vec::new();
            for (position, (name, entry)) in map.0.iter().enumerate() {
                let mut fewer = map.clone();
                fewer.0.remove(position);
                smaller.push(fewer);
                if let (Entry::Term(value), Some(values)) = (entry, &values[name.sort]) {
                    smaller.extend(values.shrink(value).map(|value| {
                        let mut map = map.clone();
                        map.0[position].1 = Entry::Term(value);
                        map
                    }));
                }
            }
            smaller
        })
    }
}

impl Debug for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries = self.0.iter().map(|(name, entry)| match entry {
            Entry::Name(to) => format!("{name:?} ↦ {to:?}"),
            Entry::Term(value) => format!("{name:?} ↦ {value:?}"),
        });
        write!(f, "{{{}}}", entries.collect::<Vec<_>>().join(", "))
    }
}
