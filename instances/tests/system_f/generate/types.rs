//! Types, and their subtypes and supertypes.

use nomina::prelude::*;
use nomina_instances::system_f::Type;

use super::{Generator, Ty, all, arrow, exists, var};

impl Generator {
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

    pub(super) fn part(&mut self, ty: &Ty) -> Ty {
        match (&**ty, self.below(3)) {
            (Type::Arrow(part, _), 0) | (Type::Arrow(_, part), 1) => self.part(part),
            _ => ty.clone(),
        }
    }

    /// `ty` with `x` for some occurrences of `part`.
    pub(super) fn generalize(&mut self, ty: &Ty, part: &Ty, x: Name<Type>) -> Ty {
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
}
