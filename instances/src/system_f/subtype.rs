//! Algorithmic subtyping for kernel F<:, with joins and meets.

use nomina::prelude::*;

use super::context::Context;
use super::limits::{Limit, Metered};
use super::syntax::{Body, Type, by_label};

impl Context {
    /// Whether `s <: t`.
    ///
    /// # Errors
    ///
    /// If the answer takes more steps or depth than the limits allow.
    pub fn is_subtype(&mut self, s: &Type, t: &Type) -> Result<bool, Limit> {
        self.meter().restart();
        self.subtype(&s.clone().into(), &t.clone().into())
    }

    pub(super) fn subtype(&mut self, s: &Shared<Type>, t: &Shared<Type>) -> Result<bool, Limit> {
        use Type::*;
        self.meter().step()?;
        let (s, t) = (self.unfold(s), self.unfold(t));
        self.nested(|context| match (&*s, &*t) {
            (s, t) if std::ptr::eq(s, t) => Ok(true),
            (_, Top) => Ok(true),
            (Var(x), Var(y)) if x == y => Ok(true),
            (Var(_), _) => match context.promote(&s) {
                Some(bound) if matches!(*t, Var(_)) => context.subtype(&bound, &t),
                Some(_) => context.subtype(&context.expose(&s), &t),
                None => Ok(false),
            },
            (Arrow(s1, s2), Arrow(t1, t2)) => {
                Ok(context.subtype(t1, s1)? && context.subtype(s2, t2)?)
            }
            (Record(s), Record(t)) => {
                let s = by_label(s);
                for (label, t) in t {
                    match s.get(label) {
                        Some(s) if context.subtype(s, t)? => {}
                        _ => return Ok(false),
                    }
                }
                Ok(true)
            }
            (All(b, s), All(c, t)) | (Exists(b, s), Exists(c, t)) => {
                let (x, s, t) = s.open_with(t);
                Ok(context.equivalent(b, c)? && context.under(x, b, |c| c.subtype(&s, &t))?)
            }
            (Bool, Bool) | (Nat, Nat) | (Unit, Unit) | (String, String) | (Float, Float) => {
                Ok(true)
            }
            _ => Ok(false),
        })
    }

    fn equivalent(&mut self, s: &Shared<Type>, t: &Shared<Type>) -> Result<bool, Limit> {
        Ok(s == t || self.subtype(s, t)? && self.subtype(t, s)?)
    }

    /// The least common supertype.
    pub(super) fn join(
        &mut self,
        s: &Shared<Type>,
        t: &Shared<Type>,
    ) -> Result<Shared<Type>, Limit> {
        use Type::*;
        if self.subtype(s, t)? {
            return Ok(t.clone());
        }
        if self.subtype(t, s)? {
            return Ok(s.clone());
        }
        let (s, t) = (self.unfold(s), self.unfold(t));
        self.nested(|context| {
            match (context.promote(&s), context.promote(&t)) {
                (Some(bound), _) => return context.join(&bound, &t),
                (_, Some(bound)) => return context.join(&s, &bound),
                (None, None) => {}
            }
            Ok(Shared::from(match (&*s, &*t) {
                (Arrow(s1, s2), Arrow(t1, t2)) => match context.meet(s1, t1)? {
                    Some(domain) => Arrow(domain, context.join(s2, t2)?),
                    None => Top,
                },
                (Record(s), Record(t)) => {
                    let (t, mut common) = (by_label(t), Vec::new());
                    for (label, s) in s {
                        if let Some(t) = t.get(label) {
                            common.push((label.clone(), context.join(s, t)?));
                        }
                    }
                    Record(common)
                }
                (All(b, s), All(c, t)) if context.equivalent(b, c)? => {
                    All(b.clone(), context.join_bodies(b, s, t)?)
                }
                (Exists(b, s), Exists(c, t)) if context.equivalent(b, c)? => {
                    Exists(b.clone(), context.join_bodies(b, s, t)?)
                }
                _ => Top,
            }))
        })
    }

    /// The greatest common subtype, if there is a common subtype at all.
    fn meet(&mut self, s: &Shared<Type>, t: &Shared<Type>) -> Result<Option<Shared<Type>>, Limit> {
        use Type::*;
        if self.subtype(s, t)? {
            return Ok(Some(s.clone()));
        }
        if self.subtype(t, s)? {
            return Ok(Some(t.clone()));
        }
        let (s, t) = (self.unfold(s), self.unfold(t));
        self.nested(|context| {
            let meet = match (&*s, &*t) {
                (Arrow(s1, s2), Arrow(t1, t2)) => {
                    let domain = context.join(s1, t1)?;
                    context.meet(s2, t2)?.map(|range| Arrow(domain, range))
                }
                (Record(s), Record(t)) => {
                    let (mut unused, mut all) = (by_label(t), s.clone());
                    for (label, s) in &mut all {
                        let Some(t) = unused.remove(label) else {
                            continue;
                        };
                        match context.meet(s, t)? {
                            Some(meet) => *s = meet,
                            None => return Ok(None),
                        }
                    }
                    all.extend(t.iter().filter(|(l, _)| unused.contains_key(l)).cloned());
                    Some(Record(all))
                }
                (All(b, s), All(c, t)) if context.equivalent(b, c)? => {
                    let body = context.meet_bodies(b, s, t)?;
                    body.map(|body| All(b.clone(), body))
                }
                (Exists(b, s), Exists(c, t)) if context.equivalent(b, c)? => {
                    let body = context.meet_bodies(b, s, t)?;
                    body.map(|body| Exists(b.clone(), body))
                }
                _ => None,
            };
            Ok(meet.map(Shared::from))
        })
    }

    fn join_bodies(&mut self, bound: &Shared<Type>, s: &Body, t: &Body) -> Result<Body, Limit> {
        let (x, s, t) = s.open_with(t);
        let join = self.under(x, bound, |context| context.join(&s, &t))?;
        Ok(Abs::new(x, join))
    }

    fn meet_bodies(
        &mut self,
        bound: &Shared<Type>,
        s: &Body,
        t: &Body,
    ) -> Result<Option<Body>, Limit> {
        let (x, s, t) = s.open_with(t);
        let meet = self.under(x, bound, |context| context.meet(&s, &t))?;
        Ok(meet.map(|meet| Abs::new(x, meet)))
    }
}
