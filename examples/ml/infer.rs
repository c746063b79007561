//! Hindley-Milner type inference: Milner's algorithm J.

use nomina::prelude::*;

use crate::syntax::{Constructor, Expr, Pattern, Scheme, Type};

#[derive(Debug, PartialEq)]
pub enum Error {
    Unbound(Name<Expr>),
    Arity(Constructor),
    Mismatch(Type, Type),
    Occurs(Name<Type>, Type),
}

/// The most general type of a closed expression.
pub fn principal_type(expr: &Expr) -> Result<Scheme, Error> {
    let mut inference = Inference::default();
    let found = inference.infer(expr)?;
    Ok(inference.generalize(&found))
}

#[derive(Default)]
struct Inference {
    /// Opening makes names fresh, so no entry hides another.
    context: Vec<(Name<Expr>, Scheme)>,
    /// What unification has learnt so far.
    solution: Substitution,
}

impl Inference {
    fn infer(&mut self, expr: &Expr) -> Result<Type, Error> {
        match expr {
            Expr::Var(x) => {
                let entry = self.context.iter().find(|(y, _)| x == y);
                let (_, scheme) = entry.ok_or(Error::Unbound(*x))?;
                // To instantiate a scheme with new unknowns is to open it.
                Ok(scheme.open().1)
            }
            Expr::Fun(abs) => self.scoped(|this| {
                let (x, body) = abs.open();
                let from = this.assume(x);
                Ok(Type::Arrow(from.into(), this.infer(&body)?.into()))
            }),
            Expr::App(function, argument) => {
                let (from, to) = (self.infer(argument)?, unknown());
                self.check(function, &Type::Arrow(from.into(), to.clone().into()))?;
                Ok(to)
            }
            Expr::Let(value, abs) => self.scoped(|this| {
                let (x, body) = abs.open();
                let found = this.infer(value)?;
                this.context.push((x, this.generalize(&found)));
                this.infer(&body)
            }),
            Expr::LetRec(abs) => self.scoped(|this| {
                let (Rec(group), body) = abs.open();
                // The names have one type each inside the group, and are polymorphic after it.
                let types = this.scoped(|this| {
                    let types: Vec<_> = group.iter().map(|(x, _)| this.assume(*x)).collect();
                    for ((_, Embed(value)), expected) in group.iter().zip(&types) {
                        this.check(value, expected)?;
                    }
                    Ok(types)
                })?;
                for ((x, _), found) in group.iter().zip(&types) {
                    this.context.push((*x, this.generalize(found)));
                }
                this.infer(&body)
            }),
            Expr::Data(constructor, fields) => {
                let (types, result) = signature(*constructor, fields.len())?;
                for (field, expected) in fields.iter().zip(&types) {
                    self.check(field, expected)?;
                }
                Ok(result)
            }
            Expr::Case(subject, arms) => {
                let (subject, result) = (self.infer(subject)?, unknown());
                for (pattern, body) in arms.iter().map(Abs::open) {
                    self.scoped(|this| {
                        this.check_pattern(&pattern, &subject)?;
                        this.check(&body, &result)
                    })?;
                }
                Ok(result)
            }
        }
    }

    fn check(&mut self, expr: &Expr, expected: &Type) -> Result<(), Error> {
        let found = self.infer(expr)?;
        self.unify(expected, &found)
    }

    /// Also adds the pattern's names to the context.
    fn check_pattern(&mut self, pattern: &Pattern, expected: &Type) -> Result<(), Error> {
        match pattern {
            Pattern::Any => {}
            Pattern::Bind(x) => self.context.push((*x, Abs::new(vec![], expected.clone()))),
            Pattern::Data(constructor, fields) => {
                let (types, result) = signature(*constructor, fields.len())?;
                self.unify(expected, &result)?;
                for (field, expected) in fields.iter().zip(&types) {
                    self.check_pattern(field, expected)?;
                }
            }
        }
        Ok(())
    }

    fn unify(&mut self, left: &Type, right: &Type) -> Result<(), Error> {
        use Type::*;
        match (
            left.subst_all(&self.solution),
            right.subst_all(&self.solution),
        ) {
            (left, right) if left == right => Ok(()),
            (Var(a), other) | (other, Var(a)) => {
                if other.has_free(a) {
                    return Err(Error::Occurs(a, other));
                }
                let solved = Substitution::new().with(a, &other);
                self.solution = self.solution.clone().then(&solved);
                Ok(())
            }
            (List(a), List(b)) => self.unify(&a, &b),
            (Product(a, b), Product(c, d)) | (Arrow(a, b), Arrow(c, d)) => {
                self.unify(&a, &c)?;
                self.unify(&b, &d)
            }
            (left, right) => Err(Error::Mismatch(left, right)),
        }
    }

    /// Binds the unknowns that the context does not mention. They come in the order of their first
    /// occurrence, so `==` tells whether two such schemes are the same.
    fn generalize(&self, found: &Type) -> Scheme {
        let found = found.subst_all(&self.solution);
        let fixed = self.context.subst_all(&self.solution).free_names();
        let general = found
            .free_names()
            .of_sort()
            .filter(|&a| !fixed.contains(a))
            .collect();
        Abs::new(general, found)
    }

    /// Gives `x` one type, as yet unknown.
    fn assume(&mut self, x: Name<Expr>) -> Type {
        let assumed = unknown();
        self.context.push((x, Abs::new(vec![], assumed.clone())));
        assumed
    }

    /// Runs `scope`, and forgets what it added to the context.
    fn scoped<T>(&mut self, scope: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        let outer = self.context.len();
        let result = scope(self);
        self.context.truncate(outer);
        result
    }
}

fn unknown() -> Type {
    Type::Var(Name::fresh("a"))
}

/// The types of a constructor's fields and of its result, if it has `arity` fields.
fn signature(constructor: Constructor, arity: usize) -> Result<(Vec<Type>, Type), Error> {
    let (a, b) = (unknown(), unknown());
    let list = Type::List(a.clone().into());
    match (constructor, arity) {
        (Constructor::True | Constructor::False, 0) => Ok((vec![], Type::Bool)),
        (Constructor::Nil, 0) => Ok((vec![], list)),
        (Constructor::Cons, 2) => Ok((vec![a, list.clone()], list)),
        (Constructor::Pair, 2) => Ok((
            vec![a.clone(), b.clone()],
            Type::Product(a.into(), b.into()),
        )),
        _ => Err(Error::Arity(constructor)),
    }
}
