//! What an [`Abs`](crate::Abs) is: a binder as it was built, and the substitutions that wait at it.

use std::sync::OnceLock;

use triomphe::Arc;

use super::free::{self, Free};
use super::pending::{Chains, Pending};
use super::sharing::Mark;
use super::{Env, Image, Summary, apply};
use crate::stack::deep_if;
use crate::{AnyName, Pattern, Syntax, deep, pattern};

pub(crate) struct Closure<P, T> {
    template: Arc<Template<P, T>>,
    pending: Pending,
}

/// The arguments of `Abs::new`. Operators share it and never copy it.
struct Template<P, T> {
    summary: Summary,
    /// `None` only during `drop`, which must move the parts to run it on another stack.
    parts: Option<(P, T)>,
    free: OnceLock<Box<FreeNames>>,
    mark: Mark,
}

/// The free names of a template, as far as anything has asked for them.
#[derive(Default)]
struct FreeNames {
    few: Option<Free>,
    many: OnceLock<Box<Free>>,
}

impl<P, T> Drop for Template<P, T> {
    fn drop(&mut self) {
        deep_if(self.summary.may_be_deep(), || self.parts = None);
    }
}

impl<P, T> Clone for Closure<P, T> {
    #[inline]
    fn clone(&self) -> Self {
        Closure {
            template: self.template.clone(),
            pending: self.pending.clone(),
        }
    }
}

impl<P: Pattern, T: Syntax> Closure<P, T> {
    #[inline]
    pub(crate) fn new(pattern: P, body: T) -> Self {
        let mut summary = Summary::of(&body);
        if P::as_name(&pattern).is_none() {
            summary.add(Summary::of(&pattern));
        }
        let template = Template {
            summary,
            parts: Some((pattern, body)),
            free: OnceLock::new(),
            mark: Mark::default(),
        };
        Closure {
            template: Arc::new(template),
            pending: Pending::One(Env::default()),
        }
    }

    #[inline]
    fn parts(&self) -> &(P, T) {
        self.template
            .parts
            .as_ref()
            .expect("a template has its parts until it is dropped")
    }

    /// The stored pattern. [`env`](Self::env) is still to be applied to its embedded terms.
    #[inline]
    pub(crate) fn pattern(&self) -> &P {
        &self.parts().0
    }

    /// The stored body. [`env`](Self::env) is still to be applied to it.
    #[inline]
    pub(crate) fn body(&self) -> &T {
        &self.parts().1
    }

    #[inline]
    pub(crate) fn env(&self) -> &Env {
        self.pending.env()
    }

    /// Whether nothing waits, so that the stored parts are the abstraction.
    #[inline]
    pub(crate) fn is_settled(&self) -> bool {
        self.pending.is_empty()
    }

    #[inline]
    pub(crate) fn summary(&self) -> Summary {
        let mut summary = self.template.summary;
        summary.add(Summary {
            size: 0,
            ..self.pending.range()
        });
        summary
    }

    /// Whether the stored parts may hold `name`.
    #[inline]
    pub(crate) fn may_use(&self, name: AnyName) -> bool {
        self.template.summary.mask & name.bit() != 0
    }

    /// The addresses of the template and of what waits.
    pub(crate) fn address(&self) -> (usize, usize) {
        (Arc::as_ptr(&self.template).addr(), self.pending.address())
    }

    /// Whether a traversal could reach this template a second time.
    #[inline]
    pub(crate) fn is_join(&self) -> bool {
        Arc::strong_count(&self.template) > 1
    }

    #[inline]
    pub(super) fn mark(&self) -> &Mark {
        &self.template.mark
    }

    /// Opens the closure with `choose(binder)` for each binder, from left to right. The caller
    /// sees to it that the chosen names capture nothing.
    #[inline]
    pub(crate) fn open_at(&self, mut choose: impl FnMut(AnyName) -> AnyName) -> (P, T) {
        let (pattern, env) = match P::as_name(self.pattern()) {
            Some(binder) => {
                let name = choose(binder);
                let env = self.env().clone().with(binder, Image::name(name));
                (apply::with_name(self.pattern(), name), env)
            }
            None => pattern::open(self.pattern(), self.env(), choose),
        };
        (pattern, apply(self.body(), &env))
    }

    /// Runs `look` on some alpha-variant, behind the stack guard: the stored one if it is settled.
    #[inline]
    pub(crate) fn view<R>(&self, look: impl FnOnce(&P, &T) -> R) -> R {
        deep_if(
            !self.is_settled() || self.template.summary.may_be_deep(),
            || {
                let opened;
                let (pattern, body) = match self.is_settled() {
                    true => self.parts(),
                    false => {
                        opened = self.open_at(AnyName::refresh);
                        &opened
                    }
                };
                look(pattern, body)
            },
        )
    }

    /// The template's free names, if it and each template in it has only a few. That bound keeps
    /// these lists from taking quadratic space in a nest of binders.
    pub(crate) fn few_free(&self) -> Option<&Free> {
        self.free_names().few.as_ref()
    }

    /// The template's free names.
    pub(crate) fn all_free(&self) -> &Free {
        let FreeNames { few, many } = self.free_names();
        let collect = || Box::new(deep(|| free::all_under(self.pattern(), self.body())));
        few.as_ref().unwrap_or_else(|| many.get_or_init(collect))
    }

    fn free_names(&self) -> &FreeNames {
        self.template.free.get_or_init(|| {
            let few = deep(|| free::few_under(self.pattern(), self.body()));
            Box::new(FreeNames {
                few,
                many: OnceLock::new(),
            })
        })
    }

    /// This closure with `env` waiting as well. With `tidy`, dead values may be let go.
    #[inline(always)]
    pub(super) fn suspend(&self, env: &Env, tidy: bool, chains: &mut Chains) -> Self {
        let tidy = tidy && self.may_hoard(env.range().nesting);
        let pending = match self.is_settled() && !tidy {
            true => Pending::One(env.clone()),
            false => self.followed_by(env, tidy, chains),
        };
        Closure {
            template: self.template.clone(),
            pending,
        }
    }

    #[inline(never)]
    fn followed_by(&self, env: &Env, trim: bool, chains: &mut Chains) -> Pending {
        let pending = if self.is_settled() {
            Pending::One(env.clone())
        } else if self.is_overloaded() {
            self.trimmed(&self.pending).then(env.clone())
        } else {
            chains.extend(&self.pending, env)
        };
        if trim {
            self.trimmed(&pending)
        } else {
            pending
        }
    }

    /// Whether more entries wait than the template could use. If those are cut down first,
    /// composing never costs more than substituting at once would have.
    fn is_overloaded(&self) -> bool {
        const SLACK: usize = 8;
        let entries = self.pending.range().size as usize;
        let useful = || match self.few_free() {
            Some(free) => 2 * free.names().len(),
            None => self.template.summary.size as usize,
        };
        entries > SLACK && entries > SLACK + useful()
    }

    /// Whether to trim a closure whose environment has this nesting.
    ///
    /// A shared environment keeps values that this closure does not use. They hold closures with
    /// unused values of their own, so a loop could keep all its history, one level of nesting a
    /// round. Trimming costs more than sharing, so it is done only in the last eighth before each
    /// power of two. Those stretches double in length, and one of them stops any such loop. A
    /// template with many names waits until the nesting has paid for listing them.
    #[inline]
    fn may_hoard(&self, nesting: u32) -> bool {
        nesting >= 32
            && (nesting << nesting.leading_zeros()).leading_ones() >= 4
            && (self.few_free().is_some() || nesting.isqrt() > self.template.summary.size)
    }

    fn trimmed(&self, pending: &Pending) -> Pending {
        Pending::One(pending.env().restrict(self.all_free()))
    }
}
