//! Random quasi-terms.

use fastrand::Rng;
use nomina::AnyName;

use super::language::{Sort, Symbol, refresh};
use super::quasi::{Binding, Quasi};

pub struct Generator {
    pub rng: Rng,
    /// The names to draw from. The fewer they are, the more they shadow and clash.
    pub names: Vec<AnyName>,
    /// The holes that may stand for a term.
    pub earlier: usize,
}

pub fn op<const N: usize>(symbol: Symbol, inputs: [Quasi; N]) -> Quasi {
    Quasi::Op(symbol, inputs.into())
}

pub fn bind(symbol: Symbol, binding: Binding, body: Quasi) -> Quasi {
    op(symbol, [Quasi::Abs(binding, body.into())])
}

impl Generator {
    /// Starts with spellings that are each other's variants, and a fresh name that has one too.
    pub fn new(seed: u64) -> Self {
        let spellings = [("x", Sort::Term), ("y", Sort::Term), ("x'", Sort::Term)]
            .into_iter()
            .chain([("x", Sort::Type), ("a", Sort::Type)])
            .chain([("c", Sort::Channel), ("y", Sort::Channel)]);
        let mut names: Vec<_> = spellings.map(|(text, sort)| sort.name(text)).collect();
        names.push(refresh(names[0]));
        Generator {
            rng: Rng::with_seed(seed),
            names,
            earlier: 0,
        }
    }

    pub fn any_name(&mut self) -> AnyName {
        self.names[self.rng.usize(..self.names.len())]
    }

    pub fn name(&mut self, sort: Sort) -> AnyName {
        let mut names = std::iter::repeat_with(|| self.any_name());
        names.find(|&name| Sort::of(name) == sort).unwrap()
    }

    /// What may be put for a name of this sort.
    pub fn value(&mut self, sort: Sort) -> Quasi {
        let depth = self.rng.usize(..3);
        match sort {
            Sort::Term => self.term(depth),
            Sort::Type => self.ty(depth),
            Sort::Channel => Quasi::Var(self.name(sort)),
        }
    }

    pub fn term(&mut self, depth: usize) -> Quasi {
        let Some(less) = depth.checked_sub(1) else {
            return match self.rng.u8(..8) {
                0 => op(Symbol::Number(self.rng.u8(..2)), []),
                1..4 if self.earlier > 0 => op(Symbol::Earlier(self.rng.usize(..self.earlier)), []),
                _ => Quasi::Var(self.name(Sort::Term)),
            };
        };
        let inner = self.term(less);
        match self.rng.u8(..13) {
            0 => inner,
            1..4 => op(Symbol::App, [inner, self.term(less)]),
            4 => op(Symbol::List, [self.term(0), inner]),
            5 => op(Symbol::Typed, [inner, self.ty(less)]),
            6 => op(Symbol::Assign, [Quasi::Name(self.name(Sort::Term)), inner]),
            7 => op(Symbol::Send, [Quasi::Name(self.name(Sort::Channel)), inner]),
            _ => self.abstraction(less, inner),
        }
    }

    pub fn abstraction(&mut self, depth: usize, body: Quasi) -> Quasi {
        match self.rng.u8(..6) {
            0 => bind(Symbol::New, Binding::Name(self.name(Sort::Channel)), body),
            1..3 => bind(Symbol::Lam, Binding::Name(self.name(Sort::Term)), body),
            _ => bind(Symbol::Let, self.binding(2, depth.min(1)), body),
        }
    }

    pub fn ty(&mut self, depth: usize) -> Quasi {
        match (depth.checked_sub(1), self.rng.u8(..3)) {
            (None, _) => Quasi::Var(self.name(Sort::Type)),
            (Some(less), 0) => op(Symbol::Arrow, [self.ty(less), self.ty(less)]),
            (Some(less), 1) => {
                let binder = Binding::Name(self.name(Sort::Type));
                bind(Symbol::All, binder, self.ty(less))
            }
            (Some(less), _) => op(Symbol::Of, [self.term(less)]),
        }
    }

    pub fn binding(&mut self, nesting: usize, depth: usize) -> Binding {
        let parts = |this: &mut Self| {
            let count = this.rng.usize(..4);
            (0..count)
                .map(|_| this.binding(nesting - 1, depth))
                .collect()
        };
        match self.rng.u8(..if nesting == 0 { 4 } else { 10 }) {
            0 => Binding::Name(self.any_name()),
            1 => self.embed(depth),
            2 => Binding::Tuple(vec![self.embed(depth), Binding::Name(self.any_name())]),
            3 => Binding::Tuple(vec![Binding::Name(self.any_name()), self.embed(depth)]),
            4 => Binding::Tuple(parts(self)),
            5 => Binding::Rec(Binding::Tuple(parts(self)).into()),
            6 => Binding::Rec(self.binding(nesting, depth).into()),
            _ => Binding::Telescope(parts(self)),
        }
    }

    fn embed(&mut self, depth: usize) -> Binding {
        Binding::Embed(Box::new(match self.rng.u8(..4) {
            0 => self.ty(depth),
            _ => self.term(depth),
        }))
    }
}
