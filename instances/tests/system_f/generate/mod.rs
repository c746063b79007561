//! Random well-typed terms, built from the declarative rules and without the checker.
//!
//! A term is made to order for a type. Every type made here has terms, because each type variable
//! comes with a term variable of that type: `All X<:B. X -> T` and `{Some X<:B, {X, T}}`.

mod terms;
mod types;

use nomina::prelude::*;
use nomina_instances::system_f::{Context, Term, Type};
use quickcheck::Gen;

type Ty = Shared<Type>;

pub struct Generator {
    random: Gen,
    /// Whether to keep to System F without subtyping or constants.
    pure: bool,
    bounds: Vec<(Name<Type>, Ty)>,
    variables: Vec<(Name<Term>, Ty)>,
}

fn var(name: Name<Type>) -> Ty {
    Type::Var(name).into()
}

fn arrow(domain: &Ty, range: &Ty) -> Ty {
    Type::Arrow(domain.clone(), range.clone()).into()
}

fn all(x: Name<Type>, bound: Ty, body: &Ty) -> Ty {
    Type::All(bound, Abs::new(x, arrow(&var(x), body))).into()
}

fn exists(x: Name<Type>, bound: Ty, body: Ty) -> Ty {
    let pair = Type::Record(vec![("1".into(), var(x)), ("2".into(), body)]);
    Type::Exists(bound, Abs::new(x, pair.into())).into()
}

impl Generator {
    /// For closed terms of the whole language.
    pub fn closed(seed: u64) -> Self {
        Generator {
            random: Gen::from_size_and_seed(8, seed),
            pure: false,
            bounds: Vec::new(),
            variables: Vec::new(),
        }
    }

    /// For terms in the context `X, x:X, Y, y:Y`, whose spellings bound names have too.
    pub fn open(seed: u64, pure: bool) -> Self {
        let mut generator = Generator::closed(seed);
        generator.pure = pure;
        for (ty, x) in [("X", "x"), ("Y", "y")] {
            generator.bounds.push((Name::new(ty), Type::Top.into()));
            generator.variables.push((Name::new(x), var(Name::new(ty))));
        }
        generator
    }

    pub fn context(&self) -> Context {
        let mut context = Context::new();
        for (name, bound) in &self.bounds {
            context.assume_type(*name, bound.clone());
        }
        for (name, ty) in &self.variables {
            context.assume(*name, ty.clone());
        }
        context
    }

    pub fn below(&mut self, n: usize) -> usize {
        let choices: Vec<_> = (0..n).collect();
        *self.random.choose(&choices).unwrap()
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        self.random.choose(choices).unwrap().clone()
    }

    fn type_name(&mut self) -> Name<Type> {
        Name::fresh(self.pick(&["X", "Y", "X'"]))
    }

    fn term_name(&mut self) -> Name<Term> {
        Name::fresh(self.pick(&["x", "y", "x'", "+", "変"]))
    }

    fn with_type<T>(&mut self, x: Name<Type>, bound: &Ty, make: impl FnOnce(&mut Self) -> T) -> T {
        self.bounds.push((x, bound.clone()));
        let made = make(self);
        self.bounds.pop();
        made
    }
}
