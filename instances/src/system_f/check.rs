//! The minimal type of a term.

use nomina::prelude::*;

use super::context::Context;
use super::error::{Error, Problem};
use super::limits::Metered;
use super::located::Located;
use super::syntax::{LetPattern, Literal, Term, Type, by_label, field};

type Typing = Result<Shared<Type>, Error>;

/// What the rule of a binder has left to do, once the type `T` of its body is known.
enum Conclusion {
    /// `S -> T`
    Arrow(Shared<Type>),
    /// `All X<:B. T`
    All(Name<Type>, Shared<Type>),
    /// `T`, if the abstract type does not escape from this body.
    Hide(Name<Type>, Located<Term>),
}

impl Context {
    /// The least type of `term`, of which all its other types are supertypes.
    ///
    /// # Errors
    ///
    /// If it has no type, or if checking it takes more steps or depth than the limits allow.
    pub fn type_of(&mut self, term: &Term) -> Typing {
        self.meter().restart();
        self.infer(&term.clone().into())
    }

    pub(super) fn infer(&mut self, term: &Located<Term>) -> Typing {
        let outer = self.scope.len();
        let ty = self.nested(|context| context.binders(term.clone()));
        self.leave(outer);
        ty
    }

    /// The rules for binders. Programs are long chains of them, so this loops and takes no stack.
    fn binders(&mut self, mut term: Located<Term>) -> Typing {
        let mut conclusions = Vec::new();
        loop {
            term = match &*term {
                Term::Lam(domain, body) => {
                    let (x, body) = body.open();
                    self.assume(x, domain.clone());
                    conclusions.push(Conclusion::Arrow(domain.clone()));
                    body
                }
                Term::TypeLam(bound, body) => {
                    let (x, body) = body.open();
                    self.enter(x, bound.clone(), term.span());
                    conclusions.push(Conclusion::All(x, bound.clone()));
                    body
                }
                Term::Let(value, body) => {
                    let ((pattern, body), ty) = (body.open(), self.infer(value)?);
                    self.bind(&pattern, &ty, value)?;
                    body
                }
                Term::Unpack(package, body) => {
                    let ((abstract_type, x), body) = body.open();
                    let (bound, contents) = self.package(package, abstract_type)?;
                    self.enter(abstract_type, bound, term.span());
                    self.assume(x, contents);
                    conclusions.push(Conclusion::Hide(abstract_type, body.clone()));
                    body
                }
                _ => break,
            };
            self.meter().descend()?;
        }
        let ty = self.rule(&term)?;
        (conclusions.into_iter()).try_rfold(ty, |ty, conclusion| self.conclude(conclusion, ty))
    }

    fn conclude(&mut self, conclusion: Conclusion, ty: Shared<Type>) -> Typing {
        let ty = match conclusion {
            Conclusion::Arrow(domain) => return Ok(Type::Arrow(domain, ty).into()),
            Conclusion::All(x, bound) => Type::All(bound, Abs::new(x, ty)).into(),
            Conclusion::Hide(x, _) if x.is_fresh_for(&ty) => ty,
            Conclusion::Hide(x, body) => return Err(self.fail(&body, Problem::Escape(x, ty))),
        };
        self.leave(self.scope.len() - 1);
        Ok(ty)
    }

    fn rule(&mut self, term: &Located<Term>) -> Typing {
        let ty = match &**term {
            Term::Lam(..) | Term::TypeLam(..) | Term::Let(..) | Term::Unpack(..) => {
                return self.infer(term);
            }
            Term::Var(x) => {
                let ty = self.lookup(*x).cloned();
                return ty.ok_or_else(|| self.fail(term, Problem::Unbound(*x)));
            }
            Term::App(function, argument) => {
                let (domain, range) = self.function(function)?;
                self.check("the argument", argument, &domain)?;
                return Ok(range);
            }
            Term::TypeApp(function, argument) => return self.type_application(function, argument),
            Term::Pack(hidden, contents, ty) => return self.pack(hidden, contents, ty),
            Term::Record(fields) => {
                let mut types = Vec::with_capacity(fields.len());
                for (label, field) in fields {
                    types.push((label.clone(), self.infer(field)?));
                }
                Type::Record(types)
            }
            Term::Project(record, label) => return self.projection(record, label),
            Term::If(condition, yes, no) => {
                self.check("the condition", condition, &Type::Bool.into())?;
                let (yes, no) = (self.infer(yes)?, self.infer(no)?);
                return Ok(self.join(&yes, &no)?);
            }
            Term::Fix(function) => {
                let (domain, range) = self.function(function)?;
                self.require("the recursive definition", function, &range, &domain)?;
                return Ok(range);
            }
            Term::Ascribe(term, ty) => {
                self.check("the term before `as`", term, ty)?;
                return Ok(ty.clone());
            }
            Term::Succ(n) | Term::Pred(n) => {
                self.check("the argument", n, &Type::Nat.into())?;
                Type::Nat
            }
            Term::IsZero(n) => {
                self.check("the argument", n, &Type::Nat.into())?;
                Type::Bool
            }
            Term::TimesFloat(a, b) => {
                self.check("the argument", a, &Type::Float.into())?;
                self.check("the argument", b, &Type::Float.into())?;
                Type::Float
            }
            Term::Inert(ty) => return Ok(ty.clone()),
            Term::Literal(Literal::Bool(_)) => Type::Bool,
            Term::Literal(Literal::Nat(_)) => Type::Nat,
            Term::Literal(Literal::Unit) => Type::Unit,
            Term::Literal(Literal::String(_)) => Type::String,
            Term::Literal(Literal::Float(_)) => Type::Float,
        };
        Ok(ty.into())
    }

    fn type_application(&mut self, function: &Located<Term>, argument: &Located<Type>) -> Typing {
        let ty = self.infer(function)?;
        let Type::All(bound, body) = &*self.expose(&ty) else {
            return Err(self.fail(function, Problem::Form("a universal type", ty)));
        };
        self.require("the type argument", argument, argument.shared(), bound)?;
        Ok(body.instantiate(argument.shared()))
    }

    fn pack(
        &mut self,
        hidden: &Located<Type>,
        contents: &Located<Term>,
        ty: &Located<Type>,
    ) -> Typing {
        let Type::Exists(bound, body) = &*self.unfold(ty.shared()) else {
            return Err(self.fail(ty, Problem::Form(EXISTENTIAL, ty.shared().clone())));
        };
        self.require("the hidden type", hidden, hidden.shared(), bound)?;
        let expected = body.instantiate(hidden.shared());
        self.check("the packed term", contents, &expected)?;
        Ok(ty.shared().clone())
    }

    fn projection(&mut self, record: &Located<Term>, label: &str) -> Typing {
        let ty = self.infer(record)?;
        let Type::Record(fields) = &*self.expose(&ty) else {
            return Err(self.fail(record, Problem::Form(RECORD, ty)));
        };
        let found = field(fields, label).cloned();
        found.ok_or_else(|| self.fail(record, Problem::NoField(label.into(), ty)))
    }

    /// Assumes the variables of `pattern`, which matches a part of `value` that has type `ty`.
    fn bind(
        &mut self,
        pattern: &LetPattern,
        ty: &Shared<Type>,
        value: &Located<Term>,
    ) -> Result<(), Error> {
        match pattern {
            LetPattern::Var(x, Embed(None)) => self.assume(*x, ty.clone()),
            LetPattern::Var(x, Embed(Some(declared))) => {
                self.require("the matched value", declared, ty, declared.shared())?;
                self.assume(*x, declared.shared().clone());
            }
            LetPattern::Record(patterns) => {
                let Type::Record(fields) = &*self.expose(ty) else {
                    return Err(self.fail(value, Problem::Form(RECORD, ty.clone())));
                };
                let fields = by_label(fields);
                for (label, pattern) in patterns {
                    let Some(field) = fields.get(label) else {
                        return Err(self.fail(value, Problem::NoField(label.clone(), ty.clone())));
                    };
                    self.nested(|context| context.bind(pattern, field, value))?;
                }
            }
        }
        Ok(())
    }

    /// The domain and range of a function.
    fn function(&mut self, term: &Located<Term>) -> Result<(Shared<Type>, Shared<Type>), Error> {
        let ty = self.infer(term)?;
        match &*self.expose(&ty) {
            Type::Arrow(domain, range) => Ok((domain.clone(), range.clone())),
            _ => Err(self.fail(term, Problem::Form("a function type", ty))),
        }
    }

    /// The bound of a package's hidden type, and the type of its contents if that is called `name`.
    pub(super) fn package(
        &mut self,
        term: &Located<Term>,
        name: Name<Type>,
    ) -> Result<(Shared<Type>, Shared<Type>), Error> {
        let ty = self.infer(term)?;
        match &*self.expose(&ty) {
            Type::Exists(bound, body) => Ok((bound.clone(), body.instantiate(name))),
            _ => Err(self.fail(term, Problem::Form(EXISTENTIAL, ty))),
        }
    }

    fn check(
        &mut self,
        what: &'static str,
        term: &Located<Term>,
        expected: &Shared<Type>,
    ) -> Result<(), Error> {
        let found = self.infer(term)?;
        self.require(what, term, &found, expected)
    }

    fn require<T: Syntax>(
        &mut self,
        what: &'static str,
        place: &Located<T>,
        found: &Shared<Type>,
        expected: &Shared<Type>,
    ) -> Result<(), Error> {
        if self.subtype(found, expected)? {
            return Ok(());
        }
        let problem = Problem::Mismatch(what, expected.clone(), found.clone());
        Err(self.fail(place, problem))
    }

    #[cold]
    fn fail<T: Syntax>(&self, place: &Located<T>, problem: Problem) -> Error {
        problem.explain(place.span(), &self.scope)
    }
}

const EXISTENTIAL: &str = "an existential type";
const RECORD: &str = "a record type";
