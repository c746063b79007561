//! What is known of the variables in scope.

use nomina::prelude::*;
use rustc_hash::FxHashMap;

use super::limits::{Limits, Meter, Metered};
use super::syntax::{Term, Type};
use crate::source::Span;

/// A typing context: the types of term variables and the bounds of type variables.
///
/// Opening a binder gives a name that nothing else has, so one flat table serves all scopes.
///
/// ```
/// use nomina::Name;
/// use nomina_instances::system_f::{Context, Term, Type};
///
/// let mut context = Context::new();
/// context.assume_type(Name::new("X"), "{a:Nat}".parse::<Type>()?);
/// context.assume(Name::new("x"), Type::Var(Name::new("X")));
/// assert_eq!(*context.type_of(&"x.a".parse::<Term>()?)?, Type::Nat);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Context {
    terms: FxHashMap<Name<Term>, Shared<Type>>,
    bounds: FxHashMap<Name<Type>, Bound>,
    abbreviations: FxHashMap<Name<Type>, Shared<Type>>,
    /// The type variables that the source binds here, outermost first. Only messages use it.
    pub(super) scope: Vec<(Name<Type>, Option<Span>)>,
    meter: Meter,
}

#[derive(Clone, Debug)]
struct Bound {
    declared: Shared<Type>,
    /// Kept so that a use of a variable does not climb the whole chain of bounds above it.
    exposed: Shared<Type>,
}

impl Context {
    /// The empty context, with the default limits.
    pub fn new() -> Self {
        Context::default()
    }

    /// The empty context, with the given limits.
    pub fn with_limits(limits: &Limits) -> Self {
        let mut limits = *limits;
        // Whoever lowers the steps means to cut evaluation short, not checking.
        limits.max_steps = limits.max_steps.max(Limits::default().max_steps);
        Context {
            meter: Meter::new(limits),
            ..Context::default()
        }
    }

    /// Adds `name : ty`.
    pub fn assume(&mut self, name: Name<Term>, ty: impl Into<Shared<Type>>) {
        self.terms.insert(name, ty.into());
    }

    /// Adds `name <: bound`. Add a type variable before the bounds that mention it.
    pub fn assume_type(&mut self, name: Name<Type>, bound: impl Into<Shared<Type>>) {
        let declared = bound.into();
        let exposed = self.expose(&declared);
        self.bounds.insert(name, Bound { declared, exposed });
    }

    /// Adds `name = ty`, for a `name` that is fresh for the context and for `ty`.
    pub(super) fn define_type(&mut self, name: Name<Type>, ty: Shared<Type>) {
        let ty = self.unfold(&ty);
        self.abbreviations.insert(name, ty);
    }

    /// Runs `inner` with `name <: bound` added.
    pub(super) fn under<T>(
        &mut self,
        name: Name<Type>,
        bound: &Shared<Type>,
        inner: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.assume_type(name, bound.clone());
        let result = inner(self);
        self.bounds.remove(&name);
        result
    }

    /// Starts the scope of `name <: bound`, which the source binds at `binder`.
    pub(super) fn enter(&mut self, name: Name<Type>, bound: Shared<Type>, binder: Option<Span>) {
        self.scope.push((name, binder));
        self.assume_type(name, bound);
    }

    /// Ends the scopes of all but the outermost `kept` type variables.
    pub(super) fn leave(&mut self, kept: usize) {
        for (name, _) in self.scope.drain(kept..) {
            self.bounds.remove(&name);
        }
    }

    pub(super) fn lookup(&self, name: Name<Term>) -> Option<&Shared<Type>> {
        self.terms.get(&name)
    }

    /// The bound of `ty`, if it is a variable that has one.
    pub(super) fn promote(&self, ty: &Type) -> Option<Shared<Type>> {
        self.bound(ty).map(|bound| bound.declared.clone())
    }

    /// What `ty` stands for if it is an abbreviation, and otherwise `ty`.
    pub(super) fn unfold(&self, ty: &Shared<Type>) -> Shared<Type> {
        match &**ty {
            Type::Var(name) => self.abbreviations.get(name).unwrap_or(ty).clone(),
            _ => ty.clone(),
        }
    }

    /// The least supertype of `ty` that is neither an abbreviation nor a bounded variable.
    pub(super) fn expose(&self, ty: &Shared<Type>) -> Shared<Type> {
        let ty = self.unfold(ty);
        self.bound(&ty).map_or(&ty, |bound| &bound.exposed).clone()
    }

    fn bound(&self, ty: &Type) -> Option<&Bound> {
        self.bounds.get(&Type::as_var(ty)?)
    }
}

impl Metered for Context {
    fn meter(&mut self) -> &mut Meter {
        &mut self.meter
    }
}
