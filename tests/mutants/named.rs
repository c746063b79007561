//! λ-terms with strings for names.

use std::hash::{Hash, Hasher};

use nomina::laws::{Arbitrary, Binder};
use nomina::{Permutation, prelude::*};

macro_rules! faults {
    ($number:expr =>) => {};
    ($number:expr => $fault:ident $($rest:ident)*) => {
        pub const $fault: u8 = $number;
        faults!($fault + 1 => $($rest)*);
    };
}

faults! { 0 =>
    NONE CAPTURES IGNORES_SHADOWING RENAMES_INTO_BODY RENAMES_INTO_VALUE RENAMES_TO_TARGET
    ALWAYS_PRIMES SKIPS_A_FIELD STOPS_AT_BINDERS PANICS SEQUENTIAL PARALLEL_IGNORES_SHADOWING
    SWAP_SKIPS_BINDERS SWAP_ONE_WAY COUNTS_BOUND_NAMES FRESH_SKIPS_A_FIELD SYNTACTIC
    CONFUSES_BOUND_NAMES ONE_SIDED HASHES_BOUND_NAMES
}

#[derive(Clone, Debug, Arbitrary)]
pub enum Term<const FAULT: u8> {
    Var(String),
    App(Box<Self>, Box<Self>),
    Lam(String, Box<Self>),
    If(Box<Self>, Box<Self>, Box<Self>),
}

use Term::{App, If, Lam, Var};

impl<const FAULT: u8> Term<FAULT> {
    fn free(&self) -> Vec<&str> {
        match self {
            Var(x) => vec![x],
            App(f, a) => [f.free(), a.free()].concat(),
            Lam(x, body) if FAULT == COUNTS_BOUND_NAMES => [vec![x.as_str()], body.free()].concat(),
            Lam(x, body) => body.free().into_iter().filter(|y| y != x).collect(),
            If(c, a, _) if FAULT == FRESH_SKIPS_A_FIELD => [c.free(), a.free()].concat(),
            If(c, a, b) => [c.free(), a.free(), b.free()].concat(),
        }
    }

    /// The term with `name` applied to each name and `term` to each child.
    fn map(&self, name: impl Fn(&str) -> String, term: impl Fn(&Self) -> Self) -> Self {
        let term = |t: &Self| Box::new(term(t));
        match self {
            Var(x) => Var(name(x)),
            App(f, a) => App(term(f), term(a)),
            Lam(x, body) if FAULT == SWAP_SKIPS_BINDERS => Lam(x.clone(), term(body)),
            Lam(x, body) => Lam(name(x), term(body)),
            If(c, a, b) => If(term(c), term(a), term(b)),
        }
    }

    /// The reference: a parallel substitution that picks each binder anew.
    fn simultaneous(&self, map: &[(&str, Self)]) -> Self {
        let image = |x: &str| match map.iter().rfind(|(y, _)| *y == x) {
            Some((_, value)) => value.clone(),
            None => Var(x.into()),
        };
        match self {
            Var(x) => image(x),
            Lam(x, body) => {
                let images: Vec<_> = self.free().into_iter().map(image).collect();
                let new = unused(x, &images.iter().flat_map(Self::free).collect::<Vec<_>>());
                let mut map = map.to_vec();
                let position = if FAULT == PARALLEL_IGNORES_SHADOWING {
                    0
                } else {
                    map.len()
                };
                map.insert(position, (x, Var(new.clone())));
                Lam(new, body.simultaneous(&map).into())
            }
            _ => self.map(str::to_owned, |t| t.simultaneous(map)),
        }
    }

    fn replace(&self, y: &str, value: &Self) -> Self {
        let replace = |t: &Self| t.replace(y, value);
        match self {
            Var(x) if x == y => value.clone(),
            Lam(x, _) if x == y && FAULT != IGNORES_SHADOWING => self.clone(),
            Lam(..) if FAULT == STOPS_AT_BINDERS => self.clone(),
            Lam(x, body) if value.free().contains(&x.as_str()) && FAULT != CAPTURES => {
                let new = match FAULT {
                    RENAMES_INTO_BODY => unused(x, &[value.free(), vec![y]].concat()),
                    RENAMES_INTO_VALUE => unused(x, &[body.free(), vec![x, y]].concat()),
                    RENAMES_TO_TARGET => unused(x, &[body.free(), value.free()].concat()),
                    ALWAYS_PRIMES => format!("{x}'"),
                    // Unlike `panic!`, this prints nothing.
                    PANICS => std::panic::resume_unwind(Box::new("renaming is not written yet")),
                    _ => unused(x, &[body.free(), value.free(), vec![y]].concat()),
                };
                let body = body.simultaneous(&[(x, Var(new.clone()))]);
                Lam(new, replace(&body).into())
            }
            If(c, a, b) if FAULT == SKIPS_A_FIELD => {
                If(replace(c).into(), replace(a).into(), b.clone())
            }
            _ => self.map(str::to_owned, replace),
        }
    }

    /// The term in prefix form, with numbers for bound names.
    fn nameless(&self, binders: &[&str]) -> String {
        let of = |t: &Self| t.nameless(binders);
        match self {
            Var(x) => match binders.iter().rposition(|y| y == x) {
                Some(_) if FAULT == CONFUSES_BOUND_NAMES => "bound ".into(),
                Some(level) => format!("{level} "),
                None => format!("{x} "),
            },
            App(f, a) => format!("@{}{}", of(f), of(a)),
            Lam(x, body) => format!("λ{}", body.nameless(&[binders, &[x]].concat())),
            If(c, a, b) => format!("?{}{}{}", of(c), of(a), of(b)),
        }
    }
}

fn unused(base: &str, taken: &[&str]) -> String {
    let mut name = base.to_owned();
    while taken.contains(&name.as_str()) {
        name.push('\'');
    }
    name
}

impl<const FAULT: u8> PartialEq for Term<FAULT> {
    fn eq(&self, other: &Self) -> bool {
        match (FAULT, self, other) {
            (SYNTACTIC, ..) => format!("{self:?}") == format!("{other:?}"),
            // Renames one side's binder to the other's, without asking whether that name is free.
            (ONE_SIDED, Lam(x, a), Lam(y, b)) => **a == b.replace(y, &Var(x.clone())),
            _ => self.nameless(&[]) == other.nameless(&[]),
        }
    }
}

impl<const FAULT: u8> Hash for Term<FAULT> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match FAULT {
            HASHES_BOUND_NAMES => format!("{self:?}").hash(state),
            _ => self.nameless(&[]).hash(state),
        }
    }
}

impl<const FAULT: u8> Variable for Term<FAULT> {
    fn var(name: Name<Self>) -> Self {
        Var(name.to_string())
    }
}

impl<const FAULT: u8> Binder for Term<FAULT> {
    fn bind(name: Name<Self>, body: Self) -> Self {
        Lam(name.to_string(), body.into())
    }
}

impl<const FAULT: u8> Fresh for Term<FAULT> {
    fn free_names(&self) -> NameSet {
        self.free().into_iter().map(Name::<Self>::new).collect()
    }
}

impl<const FAULT: u8> Permutable for Term<FAULT> {
    fn permute(&self, permutation: &Permutation) -> Self {
        let name = |x: &str| permutation.apply(Name::<Self>::new(x)).to_string();
        self.map(name, |t| t.permute(permutation))
    }

    fn swap_names<S: 'static>(&self, a: Name<S>, b: Name<S>) -> Self {
        let name = |x: &str| {
            if x == a.spelling() {
                b.to_string()
            } else {
                x.into()
            }
        };
        match FAULT {
            SWAP_ONE_WAY => self.map(name, |t| t.swap_names(a, b)),
            _ => self.permute(&Permutation::swap(a, b)),
        }
    }
}

impl<const FAULT: u8> Substitutable<Self> for Term<FAULT> {
    fn subst(&self, name: Name<Self>, value: &Self) -> Self {
        self.replace(name.spelling(), value)
    }
}

impl<const FAULT: u8> ParallelSubstitutable for Term<FAULT> {
    fn subst_all(&self, substitution: &Substitution) -> Self {
        let entry = |x: Name<Self>| Some((x.spelling(), substitution.get(x)?));
        let map: Vec<_> = substitution.domain().of_sort().filter_map(entry).collect();
        match FAULT {
            SEQUENTIAL => map
                .iter()
                .fold(self.clone(), |t, (x, value)| t.replace(x, value)),
            _ => self.simultaneous(&map),
        }
    }
}
