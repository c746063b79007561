//! Abstractions as functions of values.

use std::fmt;

use super::{DenoteField, Domain, Thunk, Valuation};
use crate::kernel::Template;
use crate::{Abs, Name, Pattern, Schema, Syntax};

/// What a domain sees of an `Abs<P, T>`: the body, as a function of the bound names' values.
///
/// It borrows nothing and is cheap to clone, so a value can keep it, as a closure.
pub struct Function<P, T, D> {
    /// No substitution waits at it. Applying it is then binding the stored name in the valuation
    /// and reading the stored body, with nothing copied.
    template: Template<P, T>,
    valuation: Valuation<D>,
}

impl<S: 'static, T: Syntax, D> Function<Name<S>, T, D> {
    /// The meaning of the body, with `value` for the bound name.
    #[inline]
    pub fn apply<'a>(&'a self, value: D::Value) -> T::Meaning
    where
        D: Domain<S>,
        T: DenoteField<'a, D>,
    {
        self.apply_thunk(Thunk::new(value))
    }

    /// [`apply`](Function::apply), for a value that may never be needed.
    #[inline(always)]
    pub fn apply_thunk<'a>(&'a self, thunk: Thunk<S, D>) -> T::Meaning
    where
        T: DenoteField<'a, D>,
    {
        let binder = *self.template.pattern();
        let valuation = match self.template.may_use(binder.into()) {
            true => &self.valuation.clone().with_thunk(binder, thunk),
            false => &self.valuation,
        };
        self.template.body().denote(valuation)
    }

    /// A fresh name that is spelled like the bound one, for reading a value back as a term.
    #[inline]
    pub fn fresh_name(&self) -> Name<S> {
        self.template.pattern().refresh()
    }
}

impl<P: Pattern, T: Syntax, D> Function<P, T, D> {
    /// The pattern and the body at fresh names, and the valuation that they are to be read under.
    ///
    /// This is the way into a pattern. Give each of its names a value, and pass the embedded terms
    /// and the body to [`sem`](super::sem). Since the names are fresh, no order of doing so can
    /// capture. The other names in those terms mean something only under the valuation.
    ///
    /// ```
    /// use nomina::{Domain, Op, Valuation, prelude::*, sem};
    ///
    /// #[derive(Clone, Syntax)]
    /// enum Expr {
    ///     #[nomina(var)]
    ///     Var(Name<Expr>),
    ///     Let(Abs<Telescope<(Name<Expr>, Embed<Expr>)>, Expr>),
    /// }
    ///
    /// struct Numbers;
    ///
    /// impl Domain<Expr> for Numbers {
    ///     type Value = u32;
    ///
    ///     fn op(&mut self, op: Op<Expr, Self>) -> u32 {
    ///         let ExprCase::Let(function) = op else { return 0 };
    ///         let (Telescope(definitions), body, mut valuation) = function.open();
    ///         for (name, Embed(expr)) in definitions {
    ///             let value = sem(&expr, &valuation, self);
    ///             valuation = valuation.with(name, value);
    ///         }
    ///         sem(&body, &valuation, self)
    ///     }
    /// }
    ///
    /// // let* y = x, x = y in x
    /// let (x, y) = (Name::new("x"), Name::new("y"));
    /// let definitions = Telescope(vec![(y, Embed(Expr::Var(x))), (x, Embed(Expr::Var(y)))]);
    /// let expr = Expr::Let(Abs::new(definitions, Expr::Var(x)));
    /// assert_eq!(sem(&expr, &Valuation::new().with(x, 7), &mut Numbers), 7);
    /// ```
    pub fn open(&self) -> (P, T, Valuation<D>) {
        let (pattern, body) = Abs(self.template.clone().into()).open();
        (pattern, body, self.valuation.clone())
    }
}

impl<P: Pattern, T: Syntax, D> DenoteField<'_, D> for Abs<P, T> {
    type Meaning = Function<P, T, D>;

    #[inline(always)]
    fn denote(&self, valuation: &Valuation<D>) -> Self::Meaning {
        Function {
            template: self.0.settled(),
            valuation: valuation.clone(),
        }
    }
}

impl<S: 'static, T: Syntax, D> DenoteField<'_, D> for Schema<S, T> {
    type Meaning = Function<Name<S>, T, D>;

    fn denote(&self, valuation: &Valuation<D>) -> Self::Meaning {
        self.as_abs().denote(valuation)
    }
}

impl<P, T, D> Clone for Function<P, T, D> {
    #[inline]
    fn clone(&self) -> Self {
        Function {
            template: self.template.clone(),
            valuation: self.valuation.clone(),
        }
    }
}

impl<P, T, D> fmt::Debug for Function<P, T, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Function").finish_non_exhaustive()
    }
}
