//! The substitution and freshness lemmas of a semantic domain.

use std::any::Any;
use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

use quickcheck::Gen;

use super::observe::{Observe, agree};
use super::testable::Testable;
use crate::domain::Meaning;
use crate::laws::Suite;
use crate::laws::engine::{Law, Supply, Verdict, below};
use crate::laws::theory::{Erased, Listing, Scene, Term, Var, named, typed};
use crate::{AnyName, Domain, Valuation, Variable, sem};

/// The substitution and freshness lemmas of a [`Domain`], on generated terms and valuations.
///
/// They hold unless a case depends on something besides its inputs, such as state in the domain.
/// Each sort of [`terms`](Self::terms) is checked with each sort of [`values`](Self::values).
///
/// ```
/// use nomina::{Domain, Op, laws::{Arbitrary, DomainLaws}, prelude::*};
///
/// #[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
/// enum Expr {
///     #[nomina(var)]
///     Var(Name<Expr>),
///     Xor(Shared<Expr>, Shared<Expr>),
///     Let(Shared<Expr>, Abs<Name<Expr>, Expr>),
/// }
///
/// struct Bytes;
///
/// impl Domain<Expr> for Bytes {
///     type Value = u8;
///
///     fn op(&mut self, op: Op<Expr, Self>) -> u8 {
///         match op {
///             ExprCase::Var(_) => 0,
///             ExprCase::Xor(left, right) => left.eval(self) ^ right.eval(self),
///             ExprCase::Let(value, body) => body.apply(value.eval(self)).eval(self),
///         }
///     }
/// }
///
/// let laws = DomainLaws::new(|| Bytes).values::<Expr>(u8::arbitrary).terms::<Expr>();
/// laws.suite().cases(50).run().assert_ok();
/// ```
#[must_use = "the laws are not checked until their suite is run"]
pub struct DomainLaws<D> {
    domain: Box<dyn Fn() -> D>,
    listing: Listing,
    /// By kind.
    terms: BTreeMap<usize, Terms<D>>,
    /// By sort.
    values: BTreeMap<usize, Values<D>>,
}

struct Terms<D> {
    sem: fn(&Erased, &Valuation<D>, &mut D) -> Box<dyn Any>,
    agree: fn(&dyn Any, &dyn Any) -> Verdict,
}

type WithRandom<D> = Box<dyn Fn(&Valuation<D>, AnyName, &mut Gen) -> Valuation<D>>;

struct Values<D> {
    with_random: WithRandom<D>,
    with_meaning: fn(&Valuation<D>, AnyName, &Erased) -> Valuation<D>,
}

type Check<D> = fn(&DomainLaws<D>, &mut Scene<'_, '_, '_>, usize, usize) -> Verdict;

impl<D: 'static> DomainLaws<D> {
    /// No laws yet, for the domain that `domain` makes. Each side of a law gets a new one.
    pub fn new(domain: impl Fn() -> D + 'static) -> Self {
        DomainLaws {
            domain: Box::new(domain),
            listing: Listing::default(),
            terms: BTreeMap::new(),
            values: BTreeMap::new(),
        }
    }

    /// Lets valuations give the variables of sort `S` values that `generate` makes.
    pub fn values<S: Testable + Variable>(
        mut self,
        generate: impl Fn(&mut Gen) -> D::Value + 'static,
    ) -> Self
    where
        D: Domain<S>,
    {
        let values = Values {
            with_random: Box::new(move |rho, x, g| rho.clone().with(named::<S>(x), generate(g))),
            with_meaning: |rho, x, term| {
                rho.clone()
                    .with_thunk(named::<S>(x), Meaning::new(typed(term), rho).delay())
            },
        };
        self.values.insert(self.listing.variables::<S>(), values);
        self
    }

    /// Adds the lemmas for terms of sort `T`.
    pub fn terms<T: Testable>(mut self) -> Self
    where
        D: Domain<T, Value: Observe>,
    {
        let terms = Terms {
            sem: |term, rho, domain| Box::new(sem::<T, D>(typed(term), rho, domain)),
            agree: agree::<D::Value>,
        };
        self.terms.insert(self.listing.terms::<T>(), terms);
        self
    }

    /// The laws, ready to run.
    pub fn suite(self) -> Suite {
        let rows: [(_, _, Check<D>); 2] = [
            (
                "sem_subst",
                "sem X[Y/y] ρ = sem X (ρ with y ↦ sem Y ρ)",
                Self::sem_subst,
            ),
            (
                "sem_fresh",
                "y # X ⟹ sem X ρ = sem X (ρ with y ↦ d)",
                Self::sem_fresh,
            ),
        ];
        let this = Rc::new(self);
        Suite::new(rows.map(|(name, statement, check)| {
            let mut law = Law::new(name, statement);
            for &kind in this.terms.keys() {
                for &sort in this.values.keys() {
                    let (subject, this) = (this.listing.subject(kind, sort), this.clone());
                    law = law.on(subject, move |case| {
                        check(
                            &this,
                            &mut Scene::new(&this.listing.theory, case, kind),
                            kind,
                            sort,
                        )
                    });
                }
            }
            law
        }))
    }

    fn sem_subst(&self, s: &mut Scene<'_, '_, '_>, kind: usize, sort: usize) -> Verdict {
        let (t, y, u) = (s.body("X")?, s.name("y", sort)?, s.value("Y", sort)?);
        let (rho, _) = self.valuation(s, y, &[&t, &u])?;
        let extended = (self.values[&sort].with_meaning)(&rho, y.name, &u.value);
        self.same(kind, (&t.subst(y, &u)?, &rho), (&t, &extended))
    }

    fn sem_fresh(&self, s: &mut Scene<'_, '_, '_>, kind: usize, sort: usize) -> Verdict {
        let t = s.body("X")?;
        let y = s.name_where("y", sort, |y| t.avoids(y))?;
        let (rho, mut g) = self.valuation(s, y, &[&t])?;
        let changed = (self.values[&sort].with_random)(&rho, y.name, &mut g);
        self.same(kind, (&t, &rho), (&t, &changed))
    }

    /// Values for `y` and the free names of `terms`, and the source of more.
    fn valuation(
        &self,
        s: &mut Scene<'_, '_, '_>,
        y: Var,
        terms: &[&Term<'_>],
    ) -> Verdict<(Valuation<D>, Gen)> {
        let seed = s
            .case
            .draw("ρ's seed", &Supply::new(|g| below(g, 1 << 16)))?;
        let (mut rho, mut g) = (Valuation::new(), Gen::from_size_and_seed(4, seed as u64));
        let mut names = vec![y.name];
        for term in terms {
            names.extend(term.free_names()?.iter());
        }
        for (&sort, values) in &self.values {
            for &name in names
                .iter()
                .filter(|&&name| (s.theory.sorts[sort].owns)(name))
            {
                rho = (values.with_random)(&rho, name, &mut g);
            }
        }
        Ok((rho, g))
    }

    fn same(
        &self,
        kind: usize,
        left: (&Term<'_>, &Valuation<D>),
        right: (&Term<'_>, &Valuation<D>),
    ) -> Verdict {
        let terms = &self.terms[&kind];
        let [left, right] =
            [left, right].map(|(t, rho)| (terms.sem)(&t.value, rho, &mut (self.domain)()));
        (terms.agree)(&*left, &*right)
    }
}

impl<D> fmt::Debug for DomainLaws<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DomainLaws").finish_non_exhaustive()
    }
}
