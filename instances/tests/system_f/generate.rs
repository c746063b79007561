//! Random well-typed terms, built from the declarative rules and without the checker.
//!
//! A term is made to order for a type. Every type made here has terms, because each type variable
//! comes with a term variable of that type: `All X<:B. X -> T` and `{Some X<:B, {X, T}}`.

use nomina::prelude::*;
use nomina_instances::system_f::{Context, LetPattern, Literal, Located, Term, Type};
use quickcheck::{Arbitrary, Gen};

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

    /// A term of type `goal` in which `binders` are in scope.
    fn body(&mut self, binders: &[(Name<Term>, Ty)], goal: &Ty, size: usize) -> Located<Term> {
        self.variables.extend_from_slice(binders);
        let body = self.term(goal, size);
        self.variables
            .truncate(self.variables.len() - binders.len());
        body
    }

    pub fn ty(&mut self, size: usize) -> Ty {
        let forms = if self.pure { 4 } else { 7 };
        match if size == 0 { 0 } else { self.below(forms) } {
            0 => {
                let mut atoms: Vec<_> = self.bounds.iter().map(|(x, _)| Type::Var(*x)).collect();
                if !self.pure {
                    use Type::*;
                    atoms.push(self.pick(&[Top, Bool, Nat, Nat, Unit, String, Float]));
                }
                self.pick(&atoms).into()
            }
            1 | 2 => arrow(&self.ty(size - 1), &self.ty(size - 1)),
            form @ (3 | 4) => {
                let bounded = !self.pure && self.below(2) == 0;
                let bound = if bounded {
                    self.ty(size - 1)
                } else {
                    Type::Top.into()
                };
                let x = self.type_name();
                let body = self.with_type(x, &bound, |g| g.ty(size - 1));
                if form == 3 {
                    all(x, bound, &body)
                } else {
                    exists(x, bound, body)
                }
            }
            _ => {
                let labels = self.pick(&[&[][..], &["a"], &["a", "b"], &["1", "2"], &["b", "&"]]);
                let fields = labels.iter().map(|l| (l.to_string(), self.ty(size - 1)));
                Type::Record(fields.collect()).into()
            }
        }
    }

    /// A subtype of `ty` if `down`, and otherwise a supertype.
    pub fn related(&mut self, ty: &Ty, down: bool) -> Ty {
        if self.pure || self.below(3) == 0 {
            return ty.clone();
        }
        let bounds = self.bounds.clone().into_iter();
        let mut steps = bounds.map(|(x, bound)| {
            if down {
                (bound, var(x))
            } else {
                (var(x), bound)
            }
        });
        if let Some((_, next)) = steps.rfind(|(from, _)| from == ty) {
            return next;
        }
        match &**ty {
            Type::Top if down => self.ty(1),
            _ if !down && self.below(6) == 0 => Type::Top.into(),
            Type::Arrow(s, t) => arrow(&self.related(s, !down), &self.related(t, down)),
            Type::Record(fields) => {
                let related = fields
                    .iter()
                    .map(|(l, t)| (l.clone(), self.related(t, down)));
                let mut fields: Vec<_> = related.rev().collect();
                let extra = self.pick(&["c", "d"]);
                if !down {
                    fields.pop();
                } else if fields.iter().all(|(label, _)| label != extra) {
                    fields.push((extra.into(), self.ty(0)));
                }
                Type::Record(fields).into()
            }
            Type::All(bound, body) | Type::Exists(bound, body) => {
                let (x, body) = body.open();
                let mut vary = |ty| self.with_type(x, bound, |g| g.related(ty, down));
                match &*body {
                    Type::Arrow(_, range) => all(x, bound.clone(), &vary(range)),
                    Type::Record(pair) => exists(x, bound.clone(), vary(&pair[1].1)),
                    _ => unreachable!("a quantifier comes with a witness"),
                }
            }
            _ => ty.clone(),
        }
    }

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

    fn part(&mut self, ty: &Ty) -> Ty {
        match (&**ty, self.below(3)) {
            (Type::Arrow(part, _), 0) | (Type::Arrow(_, part), 1) => self.part(part),
            _ => ty.clone(),
        }
    }

    /// `ty` with `x` for some occurrences of `part`.
    fn generalize(&mut self, ty: &Ty, part: &Ty, x: Name<Type>) -> Ty {
        match &**ty {
            _ if ty == part && self.below(4) > 0 => var(x),
            Type::Arrow(s, t) => arrow(&self.generalize(s, part, x), &self.generalize(t, part, x)),
            Type::All(bound, body) => {
                let (y, body) = body.open();
                let Type::Arrow(_, range) = &*body else {
                    unreachable!("a quantifier comes with a witness")
                };
                all(y, bound.clone(), &self.generalize(range, part, x))
            }
            _ => ty.clone(),
        }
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
                Term::Literal(Literal::Float(float.to_bits()))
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
}
