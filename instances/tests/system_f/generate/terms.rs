//! Terms of a given type.

use nomina::prelude::*;
use nomina_instances::system_f::{Float, LetPattern, Literal, Located, Term, Type};
use quickcheck::Arbitrary;

use super::{Generator, Ty, all, arrow, var};

impl Generator {
    /// A type, and a term that has it.
    pub fn typed_term(&mut self) -> (Term, Ty) {
        let ty = self.ty(2);
        (Term::clone(&self.term(&ty, 4)), ty)
    }

    pub fn term(&mut self, goal: &Ty, size: usize) -> Located<Term> {
        let Some(size) = size.checked_sub(1) else {
            return self.introduce(goal, 0);
        };
        match self.below(if self.pure { 5 } else { 10 }) {
            0 => return self.introduce(goal, size),
            1 | 2 if !self.variables.is_empty() => {
                let (x, ty) = self.pick(&self.variables.clone());
                return self.eliminate(Term::Var(x), &ty, goal, size);
            }
            1..=3 => {
                let domain = self.ty(2);
                Term::App(
                    self.term(&arrow(&domain, goal), size),
                    self.term(&domain, size),
                )
            }
            4 => {
                let (x, argument) = (self.type_name(), self.part(goal));
                let bound = if self.pure {
                    Type::Top.into()
                } else {
                    self.related(&argument, false)
                };
                let general = all(x, bound, &self.generalize(goal, &argument, x));
                let instance = Term::TypeApp(self.term(&general, size), argument.clone().into());
                Term::App(instance.into(), self.term(&argument, size))
            }
            5 | 6 => {
                let ty = self.ty(2);
                let subject = Term::clone(&self.term(&ty, size));
                return self.eliminate(subject, &ty, goal, size);
            }
            7 => {
                let (yes, no) = (self.related(goal, true), self.related(goal, true));
                let condition = self.term(&Type::Bool.into(), size);
                Term::If(condition, self.term(&yes, size), self.term(&no, size))
            }
            8 if matches!(**goal, Type::Arrow(..)) => {
                let f = self.term_name();
                let body = self.body(&[(f, goal.clone())], goal, size);
                Term::Fix(Term::Lam(goal.clone(), Abs::new(f, body)).into())
            }
            _ => {
                let subtype = self.related(goal, true);
                return self.term(&subtype, size);
            }
        }
        .into()
    }

    fn introduce(&mut self, goal: &Ty, size: usize) -> Located<Term> {
        let known = self.variables.iter().filter(|(_, ty)| ty == goal);
        let known: Vec<_> = known.map(|(x, _)| Term::Var(*x)).collect();
        if !known.is_empty() && (size == 0 || matches!(**goal, Type::Var(_))) {
            return self.pick(&known).into();
        }
        match &**goal {
            Type::Var(_) => unreachable!("a type variable comes with a witness"),
            Type::Top | Type::Unit => Term::Literal(Literal::Unit),
            Type::Bool if size > 0 => Term::IsZero(self.term(&Type::Nat.into(), size)),
            Type::Bool => Term::Literal(Literal::Bool(self.below(2) == 0)),
            Type::Nat if size > 0 && self.below(2) == 0 => Term::Succ(self.term(goal, size)),
            Type::Nat if size > 0 => Term::Pred(self.term(goal, size)),
            Type::Nat => Term::Literal(Literal::Nat(self.below(3).into())),
            Type::String => Term::Literal(Literal::String(String::arbitrary(&mut self.random))),
            Type::Float if size > 0 => Term::TimesFloat(self.term(goal, size), self.term(goal, 0)),
            Type::Float => {
                let float: f64 = self.pick(&[0.0, 0.1, 3.0, 1e-7, 1.5e13]);
                Term::Literal(Literal::Float(Float::new(float).unwrap()))
            }
            Type::Arrow(domain, range) => {
                let x = self.term_name();
                let body = self.body(&[(x, domain.clone())], range, size);
                Term::Lam(domain.clone(), Abs::new(x, body))
            }
            Type::Record(fields) => {
                let fields = fields
                    .iter()
                    .map(|(l, ty)| (l.clone(), self.term(ty, size / 2)));
                Term::Record(fields.collect())
            }
            Type::All(bound, body) => {
                let (x, body) = body.open();
                let body = self.with_type(x, bound, |g| g.introduce(&body, size));
                Term::TypeLam(bound.clone(), Abs::new(x, body))
            }
            Type::Exists(bound, body) => {
                let hidden = self.related(bound, true);
                let contents = self.term(&body.instantiate(&hidden), size);
                Term::Pack(hidden.into(), contents, goal.clone().into())
            }
        }
        .into()
    }

    /// A term of type `goal` that makes use of `subject`, which has type `ty`.
    fn eliminate(&mut self, subject: Term, ty: &Ty, goal: &Ty, size: usize) -> Located<Term> {
        if ty == goal {
            return subject.into();
        }
        let (subject, x) = (Located::from(subject), self.term_name());
        let (subject, ty) = match &**ty {
            Type::Arrow(s, t) => (Term::App(subject, self.term(s, size / 2)), t.clone()),
            Type::All(bound, body) => {
                let argument = if self.pure {
                    self.part(goal)
                } else {
                    self.related(bound, true)
                };
                let instance = body.instantiate(&argument);
                (Term::TypeApp(subject, argument.into()), instance)
            }
            Type::Record(fields) if !fields.is_empty() && self.below(2) == 0 => {
                let (label, ty) = self.pick(fields);
                (Term::Project(subject, label), ty)
            }
            Type::Exists(bound, body) => {
                let ((a, pair), w) = (body.open(), self.term_name());
                let binders = [(x, pair), (w, var(a))];
                let body = self.with_type(a, bound, |g| g.body(&binders, goal, size));
                let witness = Term::Project(Term::Var(x).into(), "1".into());
                let body = Term::Let(
                    witness.into(),
                    Abs::new(LetPattern::Var(w, Embed(None)), body),
                );
                // Without the ascription the least type of the body could mention `a`.
                let body = Term::Ascribe(body.into(), goal.clone());
                return Term::Unpack(subject, Abs::new((a, x), body.into())).into();
            }
            _ if self.pure => {
                let body = Abs::new(x, self.body(&[(x, ty.clone())], goal, size));
                return Term::App(Term::Lam(ty.clone(), body).into(), subject).into();
            }
            _ => {
                let mut binders = Vec::new();
                let pattern = self.pattern(ty, &mut binders);
                return Term::Let(subject, Abs::new(pattern, self.body(&binders, goal, size)))
                    .into();
            }
        };
        self.eliminate(subject, &ty, goal, size)
    }

    fn pattern(&mut self, ty: &Ty, binders: &mut Vec<(Name<Term>, Ty)>) -> LetPattern {
        if let (Type::Record(fields), 1..) = (&**ty, self.below(4)) {
            let wanted = fields.iter().skip(self.below(3) / 2).rev();
            let patterns = wanted.map(|(l, ty)| (l.clone(), self.pattern(ty, binders).into()));
            return LetPattern::Record(patterns.collect());
        }
        let (x, declared) = (self.term_name(), self.related(ty, false));
        binders.push((x, declared.clone()));
        LetPattern::Var(x, Embed((self.below(3) > 0).then(|| declared.into())))
    }

    /// A term of type `goal` in which `binders` are in scope.
    fn body(&mut self, binders: &[(Name<Term>, Ty)], goal: &Ty, size: usize) -> Located<Term> {
        self.variables.extend_from_slice(binders);
        let body = self.term(goal, size);
        self.variables
            .truncate(self.variables.len() - binders.len());
        body
    }
}
