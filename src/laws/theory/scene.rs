//! Drawing the terms and names of a law, so that they have to do with each other.

use std::fmt::{self, Debug};

use super::{Entry, Erased, Map, Term, Theory, Var};
use crate::laws::engine::{Case, Stop, Supply, Verdict, below, one_in};
use crate::{AnyName, NameSet};

/// What is put in need not be large to be captured, and a law may copy it many times over.
const VALUE_SIZE: usize = 5;

/// One case of a law, for one kind of term.
pub(crate) struct Scene<'t, 'c, 'm> {
    pub(crate) theory: &'t Theory,
    pub(crate) case: &'c mut Case<'m>,
    kind: usize,
    /// The names that the inputs so far have free, or are.
    seen: Vec<AnyName>,
}

/// A term, or an abstraction of it.
#[derive(Clone)]
struct Subject(Option<Var>, Erased);

impl Debug for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Subject(Some(name), body) => write!(f, "Abs({name:?}, {body:?})"),
            Subject(None, term) => term.fmt(f),
        }
    }
}

impl<'t, 'c, 'm> Scene<'t, 'c, 'm> {
    pub(crate) fn new(theory: &'t Theory, case: &'c mut Case<'m>, kind: usize) -> Self {
        Scene {
            theory,
            case,
            kind,
            seen: Vec::new(),
        }
    }

    fn of_kind(&self, kind: usize, value: Erased) -> Term<'t> {
        Term {
            theory: self.theory,
            kind: &self.theory.kinds[kind],
            value,
        }
    }

    fn supply(&self, kind: usize) -> Verdict<&'t Supply<Erased>> {
        let kind = &self.theory.kinds[kind];
        let lack = || Stop::Lacks(format!("`{}` is not `Arbitrary`", kind.label));
        kind.terms.as_ref().ok_or_else(lack)
    }

    /// Makes it likely that later names are among these.
    pub(crate) fn notice(&mut self, free: &NameSet) {
        self.seen.extend(free.iter());
        if !free.is_finite() {
            let members = self.theory.sorts.iter().flat_map(|sort| &sort.members);
            self.seen
                .extend(members.filter(|&&name| free.contains(name)));
        }
    }

    fn noticed(&mut self, term: Term<'t>) -> Term<'t> {
        if let Ok(free) = term.free_names() {
            self.notice(&free);
        }
        term
    }

    /// One of `ways` ways for the case to go on.
    pub(crate) fn choose(&mut self, label: &'static str, ways: usize) -> Verdict<usize> {
        self.case
            .draw(label, &Supply::one_of(Vec::from_iter(0..ways)))
    }

    /// A term of the scene's kind.
    pub(crate) fn body(&mut self, label: &'static str) -> Verdict<Term<'t>> {
        let value = self.case.draw(label, self.supply(self.kind)?)?;
        Ok(self.noticed(self.of_kind(self.kind, value)))
    }

    /// A term of the scene's kind that meets `premise`.
    pub(crate) fn body_where(
        &mut self,
        label: &'static str,
        premise: impl Fn(&Erased) -> bool,
    ) -> Verdict<Term<'t>> {
        let terms = self.supply(self.kind)?;
        let value = self.case.draw_where(label, terms, |t| Ok(premise(t)))?;
        Ok(self.noticed(self.of_kind(self.kind, value)))
    }

    /// A term of the scene's kind, or at times an `Abs` of one: a law on terms holds of both.
    pub(crate) fn term(&mut self, label: &'static str) -> Verdict<Term<'t>> {
        let sorts = self.theory.kinds[self.kind].by_sort.iter();
        let binders: Vec<_> = sorts
            .filter(|(_, sorted)| sorted.abs.as_ref().is_some_and(|abs| abs.kind.is_some()))
            .map(|(&sort, _)| self.names(sort))
            .collect();
        if binders.is_empty() || self.case.is_exhaustive() {
            return self.body(label);
        }
        let terms = self.supply(self.kind)?.clone();
        let bodies = terms.clone();
        let subjects = Supply::new(move |g| {
            let binder = one_in(g, 5).then(|| binders[below(g, binders.len())].random(g));
            Subject(binder, terms.random(g))
        });
        let subjects = subjects.shrinking(move |&Subject(binder, ref body)| {
            let bare = binder.map(|_| Subject(None, body.clone()));
            (bare.into_iter()).chain(bodies.shrink(body).map(move |body| Subject(binder, body)))
        });
        let Subject(binder, body) = self.case.draw(label, &subjects)?;
        let body = self.noticed(self.of_kind(self.kind, body));
        binder.map_or(Ok(body.clone()), |name| body.under(name))
    }

    /// A term of the scene's kind with few nodes, which meets `wish` if that is easily had.
    pub(crate) fn small(
        &mut self,
        label: &'static str,
        wish: impl Fn(&Term<'t>) -> Verdict<bool>,
    ) -> Verdict<Term<'t>> {
        let (theory, kind) = (self.theory, &self.theory.kinds[self.kind]);
        let term = |value| Term {
            theory,
            kind,
            value,
        };
        let supply = self.supply(self.kind)?.at_most(3);
        let value = self.case.seek(label, &supply, |v| wish(&term(v.clone())))?;
        Ok(self.noticed(term(value)))
    }

    fn kind_of(&self, sort: usize) -> Verdict<usize> {
        let sort = &self.theory.sorts[sort];
        let lack = || Stop::Lacks(format!("`{}` has names and no terms", sort.label));
        sort.kind.ok_or_else(lack)
    }

    fn values(&self, sort: usize) -> Verdict<Supply<Erased>> {
        let own = self.supply(self.kind_of(sort)?);
        let values = self.theory.sorts[sort].values.as_ref();
        Ok(values.map_or(own, Ok)?.at_most(VALUE_SIZE))
    }

    /// A term to put for a name of `sort`.
    pub(crate) fn value(&mut self, label: &'static str, sort: usize) -> Verdict<Term<'t>> {
        let value = self.case.draw(label, &self.values(sort)?)?;
        Ok(self.noticed(self.of_kind(self.kind_of(sort)?, value)))
    }

    /// The theory's `Var x`.
    pub(crate) fn var(&self, x: Var) -> Verdict<Term<'t>> {
        let sort = &self.theory.sorts[x.sort];
        let lack = || Stop::Lacks(format!("`{}` is not `Variable`", sort.label));
        let value = sort.var.ok_or_else(lack)?(x.name);
        Ok(self.of_kind(self.kind_of(x.sort)?, value))
    }

    /// The term that a map has for a name of `sort`.
    pub(crate) fn entry(&self, sort: usize, entry: &Entry) -> Verdict<Term<'t>> {
        match entry {
            Entry::Name(name) => self.var(*name),
            Entry::Term(value) => Ok(self.of_kind(self.kind_of(sort)?, value.clone())),
        }
    }

    /// Names of `sort`: those of the inputs so far, those that terms tend to have, and others.
    pub(crate) fn names(&self, sort: usize) -> Supply<Var> {
        let of = &self.theory.sorts[sort];
        let seen: Vec<_> = self
            .seen
            .iter()
            .copied()
            .filter(|&x| (of.owns)(x))
            .collect();
        let (familiar, others) = (of.familiar(self.theory).clone(), of.names.clone());
        let listed = others.listed().iter().map(|&name| Var { name, sort });
        let listed: Vec<_> = listed.collect();
        let random = Supply::new(move |g| {
            let known = match below(g, 4) {
                0 | 1 => g.choose(&seen).copied(),
                2 => g.choose(&familiar).copied(),
                _ => None,
            };
            let name = known.unwrap_or_else(|| others.random(g));
            Var { name, sort }
        });
        random.listing(listed)
    }

    pub(crate) fn name(&mut self, label: &'static str, sort: usize) -> Verdict<Var> {
        self.name_where(label, sort, |_| Ok(true))
    }

    pub(crate) fn name_where(
        &mut self,
        label: &'static str,
        sort: usize,
        premise: impl Fn(Var) -> Verdict<bool>,
    ) -> Verdict<Var> {
        let names = self.names(sort);
        let name = self.case.draw_where(label, &names, |&name| premise(name))?;
        self.seen.push(name.name);
        Ok(name)
    }

    /// A name, and if one of those seen so far `refutes` the law, that one.
    pub(crate) fn name_against(
        &mut self,
        label: &'static str,
        sort: usize,
        refutes: impl Fn(Var) -> Verdict<bool>,
    ) -> Verdict<Var> {
        let mut names = self.names(sort);
        let seen: NameSet = self.seen.iter().copied().collect();
        for name in seen.iter().filter(|&x| (self.theory.sorts[sort].owns)(x)) {
            if refutes(Var { name, sort })? {
                names = names.drawing(move |_| Var { name, sort });
                break;
            }
        }
        self.case.draw(label, &names)
    }

    /// A parallel substitution over all sorts.
    pub(crate) fn map(&mut self, label: &'static str) -> Verdict<Map> {
        let sorts = self
            .theory
            .sorts
            .iter()
            .enumerate()
            .map(|(position, sort)| {
                let values = sort.insert.and_then(|_| self.values(position).ok());
                (self.names(position), values)
            });
        let map = self.case.draw(label, &Map::supply(sorts.collect()))?;
        for (name, entry) in &map.0 {
            match entry {
                Entry::Name(to) => self.seen.push(to.name),
                Entry::Term(_) => _ = self.noticed(self.entry(name.sort, entry)?),
            }
        }
        Ok(map)
    }
}
