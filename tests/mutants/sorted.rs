//! Two sorts of variables, both written as strings.

use nomina::laws::{Arbitrary, suite};
use nomina::{Permutation, prelude::*};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Syntax, Arbitrary)]
enum Type {
    #[nomina(var)]
    Var(Name<Type>),
    Arrow(Shared<Type>, Shared<Type>),
}

#[derive(Clone, Debug, PartialEq, Arbitrary)]
enum Term<const CONFUSED: bool> {
    Var(String),
    Cast(Box<Self>, Type),
}

use Term::{Cast, Var};

impl<const CONFUSED: bool> Variable for Term<CONFUSED> {
    fn var(name: Name<Self>) -> Self {
        Var(name.to_string())
    }
}

impl<const CONFUSED: bool> Fresh for Term<CONFUSED> {
    fn free_names(&self) -> NameSet {
        match self {
            Var(x) => NameSet::from_iter([Name::<Self>::new(x)]),
            Cast(term, ty) => term.free_names().union(&ty.free_names()),
        }
    }
}

impl<const CONFUSED: bool> Permutable for Term<CONFUSED> {
    fn permute(&self, permutation: &Permutation) -> Self {
        match self {
            Var(x) => Self::var(permutation.apply(Name::new(x))),
            Cast(term, ty) => Cast(term.permute(permutation).into(), ty.permute(permutation)),
        }
    }
}

impl<const CONFUSED: bool> Substitutable<Self> for Term<CONFUSED> {
    fn subst(&self, name: Name<Self>, value: &Self) -> Self {
        match self {
            Var(x) if x == name.spelling() => value.clone(),
            Var(_) => self.clone(),
            Cast(term, ty) => Cast(term.subst(name, value).into(), ty.clone()),
        }
    }
}

impl<const CONFUSED: bool> Substitutable<Type> for Term<CONFUSED> {
    fn subst(&self, name: Name<Type>, value: &Type) -> Self {
        match (self, value) {
            (Var(x), Type::Var(y)) if CONFUSED && x == name.spelling() => Var(y.to_string()),
            (Var(_), _) => self.clone(),
            (Cast(term, ty), _) => Cast(term.subst(name, value).into(), ty.subst(name, value)),
        }
    }
}

#[test]
fn substitution_of_a_type_that_renames_term_variables() {
    let failures = crate::rejected_by("subst_is_swap", suite!(Term<true>, Type));
    assert!(
        failures[0]
            .to_string()
            .contains("Term<true>, with names of Type")
    );
}

#[test]
fn with_the_sorts_apart_it_passes() {
    suite!(Term<false>, Type; cases: 30).run().assert_ok();
}
