//! Random operations, each done to a term and to its quasi-term.

use std::collections::HashSet;

use nomina::{AnyName, Permutation, prelude::*};

use super::generate::{Generator, op};
use super::language::{Builder, Sort, Symbol, Term, Type, at_sort, typed};
use super::observe::{self, OBSERVATIONS};
use super::quasi::{Binding, Map, Quasi};

pub type Pair = (Shared<Term>, Quasi);

pub struct Machine {
    pub generator: Generator,
    /// The results so far. Later ones are made of them, so they share nodes and pile up work.
    pub terms: Vec<Shared<Term>>,
    quasis: Vec<Quasi>,
    /// Every name that a result has shown. What is fresh is none of them.
    pub seen: HashSet<AnyName>,
    /// The size above which a result is not used again.
    limit: usize,
}

impl Machine {
    pub fn new(seed: u64, limit: usize) -> Self {
        Machine {
            generator: Generator::new(seed),
            terms: Vec::new(),
            quasis: Vec::new(),
            seen: HashSet::new(),
            limit,
        }
    }

    pub fn rng(&mut self) -> &mut fastrand::Rng {
        &mut self.generator.rng
    }

    /// Fills the holes.
    pub fn build(&self, form: &Quasi) -> Pair {
        (Builder(&self.terms).shared(form), self.fill(form))
    }

    /// Keeps a result, and returns the hole for it.
    pub fn keep(&mut self, (term, quasi): Pair) -> Quasi {
        self.seen.extend(quasi.free_names());
        self.terms.push(term);
        self.quasis.push(quasi);
        op(Symbol::Earlier(self.terms.len() - 1), [])
    }

    /// Takes `steps` steps, mostly from recent results. Looking at a term may fill its caches, so
    /// most results are used before they are looked at.
    pub fn run(&mut self, steps: usize) {
        for _ in 0..steps {
            self.generator.earlier = self.terms.len();
            let subject = self.recent();
            let (term, quasi) = self.step(&subject);
            if let Some(observe) = OBSERVATIONS.get(self.rng().usize(..15)) {
                observe(&term, &quasi);
            }
            if self.rng().u8(..4) == 0 {
                observe::comparison((&term, &quasi), (&subject.0, &subject.1));
            }
            if quasi.size() <= self.limit {
                self.keep((term, quasi));
            }
        }
    }

    /// Looks at the last `count` results in every way.
    pub fn check_last(&mut self, count: usize) {
        for position in self.terms.len().saturating_sub(count)..self.terms.len() {
            self.check(&(self.terms[position].clone(), self.quasis[position].clone()));
        }
    }

    pub fn check(&mut self, (term, quasi): &Pair) {
        let mut observations = OBSERVATIONS;
        self.rng().shuffle(&mut observations);
        let names = [(); 6].map(|()| self.generator.any_name());
        observe::freshness(term, quasi, &names[..3]);
        observations.iter().for_each(|observe| observe(term, quasi));
        observe::freshness(term, quasi, &names[3..]);
        let other = self.mutant(quasi);
        observe::comparison((term, quasi), (&other.0, &other.1));
    }

    /// Compares terms that have the same nodes in their holes, under binders that differ.
    pub fn compare_mutants(&mut self, form: &Quasi) {
        let (term, quasi) = self.build(form);
        for other in [self.mutant(form), self.build(&form.apart())] {
            observe::comparison((&term, &quasi), (&other.0, &other.1));
        }
    }

    /// The quasi-term with one name changed, which may or may not make a difference.
    fn mutant(&mut self, quasi: &Quasi) -> Pair {
        let names = [
            quasi.binders(),
            quasi.free_names(),
            self.generator.names.clone(),
        ]
        .concat();
        let new = names[self.rng().usize(..names.len())];
        let places = std::cell::Cell::new(0);
        let is_at = |name, place| {
            Sort::of(name) == Sort::of(new) && places.replace(places.get() + 1) == place
        };
        quasi.map_names(&|name| if is_at(name, usize::MAX) { new } else { name });
        let place = self.rng().usize(..=places.take());
        self.build(&quasi.map_names(&|name| if is_at(name, place) { new } else { name }))
    }

    pub fn recent(&mut self) -> Pair {
        let back = if self.rng().bool() {
            1
        } else {
            self.rng().usize(1..8)
        };
        let position = self.terms.len().saturating_sub(back);
        match self.terms.get(position) {
            Some(term) => (term.clone(), self.quasis[position].clone()),
            None => self.build(&op(Symbol::Number(0), [])),
        }
    }

    pub fn fill(&self, form: &Quasi) -> Quasi {
        form.bottom_up(&mut |node| match node {
            Quasi::Op(Symbol::Earlier(position), _) => self.quasis[position].clone(),
            _ => node,
        })
    }

    fn step(&mut self, subject: &Pair) -> Pair {
        match self.rng().u8(..12) {
            0..4 => self.replace(subject),
            4 => self.rewrite(subject),
            5..7 => {
                let hole = self.keep(subject.clone());
                let body = op(Symbol::App, [hole, self.generator.term(1)]);
                let form = self.generator.abstraction(1, body);
                self.build(&form)
            }
            7 => {
                let hole = self.keep(subject.clone());
                let form = self.generator.abstraction(1, hole.clone());
                self.compare_mutants(&op(Symbol::App, [hole, form.clone()]));
                self.build(&form)
            }
            8 => {
                let form = self.generator.term(2);
                self.compare_mutants(&form);
                self.build(&form)
            }
            _ => self.take_apart(subject),
        }
    }

    /// One of the operators that replace free names.
    pub fn replace(&mut self, (term, quasi): &Pair) -> Pair {
        let x = self.generator.any_name();
        let y = self.generator.name(Sort::of(x));
        match (self.rng().u8(..8), Sort::of(x)) {
            (0, _) => {
                let swapped = at_sort!(x, |x| term.swap_names(x, typed(y)));
                (swapped, permuted(quasi, &[(x, y)]))
            }
            (1, _) => {
                let (mut permutation, mut swaps) = (Permutation::identity(), Vec::new());
                for _ in 0..self.generator.rng.usize(..self.generator.names.len()) {
                    let a = self.generator.any_name();
                    let b = self.generator.name(Sort::of(a));
                    permutation =
                        permutation.then(&at_sort!(a, |a| Permutation::swap(a, typed(b))));
                    swaps.push((a, b));
                }
                (term.permute(&permutation), permuted(quasi, &swaps))
            }
            (2, _) => {
                let (substitution, map) = self.substitution();
                (term.subst_all(&substitution), quasi.subst(&map))
            }
            (3, _) => {
                let (first, second) = (self.substitution(), self.substitution());
                let expected = quasi.subst(&first.1).subst(&second.1);
                (term.subst_all(&first.0.then(&second.0)), expected)
            }
            (4, _) | (_, Sort::Channel) => {
                let renamed = at_sort!(x, |x| term.rename(x, typed(y)));
                (renamed, quasi.subst(&[(x, Quasi::Var(y))].into()))
            }
            (_, sort) => {
                let (form, builder) = (self.generator.value(sort), Builder(&self.terms));
                let result = match sort {
                    Sort::Term => term.subst(typed::<Term>(x), &builder.term(&form)),
                    _ => term.subst(typed::<Type>(x), &builder.ty(&form)),
                };
                (result, quasi.subst(&[(x, self.fill(&form))].into()))
            }
        }
    }

    fn substitution(&mut self) -> (Substitution, Map) {
        let (mut substitution, mut map) = (Substitution::new(), Map::new());
        for _ in 0..self.generator.rng.usize(..self.generator.names.len()) {
            let name = self.generator.any_name();
            let form = self.small_value(Sort::of(name), map.len());
            let builder = Builder(&self.terms);
            match (Sort::of(name), &form) {
                (sort, Quasi::Var(to)) if sort == Sort::Channel || map.len() % 2 == 0 => {
                    at_sort!(name, |name| substitution.insert(name, typed_as(name, *to)));
                }
                (Sort::Term, _) => substitution.insert(typed::<Term>(name), builder.shared(&form)),
                _ => substitution.insert(typed::<Type>(name), &builder.ty(&form)),
            }
            map.insert(name, self.fill(&form));
        }
        (substitution, map)
    }

    /// Only the first few of many values hold earlier results, or sizes would explode.
    pub fn small_value(&mut self, sort: Sort, position: usize) -> Quasi {
        let earlier = self.generator.earlier;
        self.generator.earlier = if position < 2 { earlier } else { 0 };
        let value = self.generator.value(sort);
        self.generator.earlier = earlier;
        value
    }

    /// Exchanges the sides of applications, contracts redexes whose argument is a variable, and
    /// puts a name for 0, which no binder above may capture.
    pub fn rewrite(&mut self, (term, quasi): &Pair) -> Pair {
        let zero = self.generator.name(Sort::Term);
        let result = nomina::rewrite(term, |term: Term| match term {
            Term::Number(0) => Term::Var(typed(zero)),
            Term::App(f, a) => match (&*f, &*a) {
                (Term::Lam(abs), Term::Var(_)) => abs.instantiate(a),
                _ => Term::App(a, f),
            },
            _ => term,
        });
        let expected = quasi.apart().bottom_up(&mut |node| match node {
            Quasi::Op(Symbol::Number(0), _) => Quasi::Var(zero),
            Quasi::Op(Symbol::App, mut sides) => {
                if let [Quasi::Op(Symbol::Lam, abs), a @ Quasi::Var(_)] = &sides[..]
                    && let [Quasi::Abs(Binding::Name(x), body)] = &abs[..]
                {
                    return body.graft(&[(*x, a.clone())].into());
                }
                sides.reverse();
                Quasi::Op(Symbol::App, sides)
            }
            _ => node,
        });
        (result, expected)
    }
}

fn permuted(quasi: &Quasi, swaps: &[(AnyName, AnyName)]) -> Quasi {
    let swap = |name, &(a, b): &(AnyName, AnyName)| match name {
        _ if name == a => b,
        _ if name == b => a,
        _ => name,
    };
    // Only so that binders keep their spellings, which are compared too.
    let apart = quasi.apart();
    apart.map_names(&|name| swaps.iter().fold(name, swap))
}

fn typed_as<S: 'static>(_: Name<S>, name: AnyName) -> Name<S> {
    typed(name)
}
