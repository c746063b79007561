//! Sort checking: building terms and atoms from names, against the signature.

use nomina::prelude::*;
use rustc_hash::FxHashMap;

use super::entry::Entry;
use super::typing::POLYMORPHISM;
use crate::fol::problem::Dialect;
use crate::fol::{Error, Formula, Limits, Problem, Sort, Symbol, Term};
use crate::source::Diagnostic;

/// A term, its sort, and its first token.
pub struct Sorted<'a> {
    pub term: Term,
    pub sort: Sort,
    pub token: &'a str,
}

/// Adds one entry to a problem. Every `&str` that it is given is a part of the entry's text.
pub struct Checker<'a> {
    pub entry: &'a Entry<'a>,
    pub problem: &'a mut Problem,
    first_number: &'a mut Option<Diagnostic>,
    limits: &'a Limits,
    /// For each spelling, the variables in scope that have it, innermost last.
    scope: FxHashMap<&'a str, Vec<(Name<Term>, Sort)>>,
    /// The variables of a clause, which no quantifier binds.
    pub implicit: Vec<Name<Term>>,
}

impl<'a> Checker<'a> {
    pub fn new(
        entry: &'a Entry<'a>,
        problem: &'a mut Problem,
        first_number: &'a mut Option<Diagnostic>,
        limits: &'a Limits,
    ) -> Self {
        let (scope, implicit) = Default::default();
        Checker {
            entry,
            problem,
            first_number,
            limits,
            scope,
            implicit,
        }
    }

    pub fn error(&self, token: &str, message: impl Into<String>) -> Diagnostic {
        self.entry.source().error(self.entry.span(token), message)
    }

    /// The error for something that belongs to a larger dialect.
    pub fn unsupported(&self, token: &str, what: &str) -> Error {
        self.error(token, format!("{what} is not supported")).into()
    }

    fn ill_sorted(&self, token: &str, message: String) -> Error {
        Error::IllSorted(self.error(token, message))
    }

    pub fn sort(&self, name: &str) -> Result<Sort, Error> {
        match name {
            "$i" | "$iType" => Ok(Sort::individual()),
            "$o" | "$oType" => Err(self.unsupported(name, "`$o` as a sort of terms (TFX)")),
            "$tType" => Err(self.unsupported(name, POLYMORPHISM)),
            "$int" | "$rat" | "$real" => Err(self.unsupported(name, "arithmetic (TFA)")),
            _ => self.problem.signature.sort(name).cloned().ok_or_else(|| {
                let error = self.error(name, format!("the sort {name} is not declared"));
                Error::IllSorted(error.with_note(format!(
                    "a sort is declared before its use, as in tff(name, type, {name}: $tType)."
                )))
            }),
        }
    }

    pub fn declare(
        &mut self,
        name: &str,
        arguments: Vec<Sort>,
        result: Option<Sort>,
    ) -> Result<(), Error> {
        let symbol = Symbol::new(name, arguments, result);
        match self.problem.signature.symbol(name) {
            None => drop(self.problem.signature.add_symbol(symbol)),
            Some(old)
                if (old.arguments(), old.result()) == (symbol.arguments(), symbol.result()) => {}
            Some(old) => {
                let (new, old) = (symbol.written_type(), old.written_type());
                let message = format!(
                    "{name} is declared as {new}, but an earlier declaration or use made it {old}"
                );
                return Err(self.ill_sorted(name, message));
            }
        }
        Ok(())
    }

    pub fn bind(&mut self, variable: &'a str, sort: Sort) -> Name<Term> {
        let name = Name::new(variable);
        self.scope.entry(variable).or_default().push((name, sort));
        name
    }

    pub fn unbind(&mut self, variable: &'a str) {
        self.scope.entry(variable).or_default().pop();
    }

    pub fn variable(&mut self, token: &'a str) -> Result<Sorted<'a>, Error> {
        let (name, sort) = match self.scope.get(token).and_then(|all| all.last()) {
            Some(innermost) => innermost.clone(),
            None if self.entry.dialect == Some(Dialect::Cnf) => {
                let name = self.bind(token, Sort::individual());
                self.implicit.push(name);
                (name, Sort::individual())
            }
            None => {
                let error = self.error(token, format!("the variable {token} is not bound"));
                return Err(error
                    .with_note("a quantifier binds more tightly than any binary connective")
                    .into());
            }
        };
        Ok(Sorted {
            term: Term::Var(name),
            sort,
            token,
        })
    }

    pub fn number(&mut self, token: &'a str) -> Result<Sorted<'a>, Error> {
        if self.first_number.is_none() {
            let message = "a number in a typed problem is arithmetic (TFA), which is not supported";
            *self.first_number = Some(self.error(token, message));
        }
        match &self.first_number {
            Some(error) if self.problem.dialect == Dialect::Tff => Err(error.clone().into()),
            _ => self.application(token.strip_prefix('+').unwrap_or(token), Vec::new()),
        }
    }

    pub fn application(
        &mut self,
        token: &'a str,
        arguments: Vec<Sorted<'a>>,
    ) -> Result<Sorted<'a>, Error> {
        let symbol = self.symbol(token, arguments.len(), || Some(Sort::individual()))?;
        let Some(sort) = symbol.result().cloned() else {
            return Err(self.ill_sorted(
                token,
                format!("expected a term, but {token} is a predicate"),
            ));
        };
        let arguments = self.arguments(&symbol, token, arguments)?;
        Ok(Sorted {
            term: Term::App(symbol, arguments),
            sort,
            token,
        })
    }

    pub fn atom(&mut self, token: &'a str, arguments: Vec<Sorted<'a>>) -> Result<Formula, Error> {
        match (token, arguments.len()) {
            ("$true", 0) => return Ok(Formula::Truth(true)),
            ("$false", 0) => return Ok(Formula::Truth(false)),
            ("$distinct", 1..) => return self.distinct(token, arguments),
            _ => {}
        }
        let symbol = self.symbol(token, arguments.len(), || None)?;
        if let Some(sort) = symbol.result() {
            return Err(self.ill_sorted(
                token,
                format!("expected a formula, but {token} gives a term of sort {sort}"),
            ));
        }
        let arguments = self.arguments(&symbol, token, arguments)?;
        Ok(Formula::Atom(symbol, arguments))
    }

    pub fn equation(&self, left: Sorted<'a>, right: Sorted<'a>) -> Result<Formula, Error> {
        self.comparable(&left, &right)?;
        Ok(Formula::Equal(left.term.into(), right.term.into()))
    }

    fn comparable(&self, left: &Sorted<'a>, right: &Sorted<'a>) -> Result<(), Error> {
        if left.sort == right.sort {
            return Ok(());
        }
        let message = format!(
            "a term of sort {} is compared with one of sort {}",
            left.sort, right.sort
        );
        Err(self.ill_sorted(right.token, message))
    }

    /// `$distinct(a, b, c)` is `a != b & a != c & b != c`.
    fn distinct(&self, token: &str, terms: Vec<Sorted<'a>>) -> Result<Formula, Error> {
        terms
            .iter()
            .try_for_each(|term| self.comparable(&terms[0], term))?;
        let terms: Vec<Shared<Term>> = terms.into_iter().map(|it| it.term.into()).collect();
        // Each term is written once for each other, with half of a `~` and half of a `=`.
        let (count, limit) = (terms.len() as u64, self.limits.max_size);
        if (nomina::size(&terms) + count).saturating_mul(count - 1) > limit {
            let source = self.entry.source();
            let formula = format!(
                "{token} at {}:{}",
                source.name(),
                source.line(self.entry.span(token).start)
            );
            return Err(Error::TooLarge { formula, limit });
        }
        let pairs = terms
            .iter()
            .enumerate()
            .flat_map(|(i, s)| terms[i + 1..].iter().map(move |t| (s, t)));
        Ok(Formula::conjunction(pairs.map(|(s, t)| {
            Formula::Equal(s.clone(), t.clone()).negation()
        })))
    }

    /// The symbol of this name. One that is not declared takes individuals.
    fn symbol(
        &mut self,
        name: &str,
        arity: usize,
        result: impl FnOnce() -> Option<Sort>,
    ) -> Result<Symbol, Error> {
        if let Some(symbol) = self.problem.signature.symbol(name) {
            return Ok(symbol.clone());
        }
        if name.starts_with('$') && !name.starts_with("$$") {
            let error = self.error(name, format!("{name} is not supported here"));
            return Err(error.with_note("arithmetic (TFA) and TFX are not supported: the only defined symbols are the formulas $true, $false and $distinct(...)").into());
        }
        let symbol = Symbol::new(name, vec![Sort::individual(); arity], result());
        Ok(self.problem.signature.add_symbol(symbol))
    }

    fn arguments(
        &self,
        symbol: &Symbol,
        token: &str,
        given: Vec<Sorted<'a>>,
    ) -> Result<Shared<Vec<Term>>, Error> {
        let mismatch = |token, message| {
            let note = format!("by its declaration or first use, {symbol:?}");
            Err(Error::IllSorted(self.error(token, message).with_note(note)))
        };
        let (wanted, count) = (symbol.arguments(), given.len());
        if wanted.len() != count {
            let plural = if wanted.len() == 1 { "" } else { "s" };
            return mismatch(
                token,
                format!(
                    "{symbol} takes {} argument{plural}, but has {count} here",
                    wanted.len()
                ),
            );
        }
        let mut terms = Vec::with_capacity(count);
        for (Sorted { term, sort, token }, wanted) in given.into_iter().zip(wanted) {
            if sort != *wanted {
                let position = terms.len() + 1;
                return mismatch(
                    token,
                    format!(
                        "argument {position} of {symbol} has sort {sort}, but {wanted} is expected"
                    ),
                );
            }
            terms.push(term);
        }
        Ok(terms.into())
    }
}
