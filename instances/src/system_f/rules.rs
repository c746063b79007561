//! The call-by-value rules: what is a value, where evaluation looks, and what a redex becomes.

use nomina::{Replacement, prelude::*};
use num_bigint::BigUint;

use super::float::Float;
use super::located::Located;
use super::syntax::{LetPattern, Literal, Term, by_label, field};

impl Term {
    /// Whether this has the form of a value, given which of its operands are values.
    pub(super) fn is_value_if(&self, is_value: impl Fn(&Located<Term>) -> bool) -> bool {
        match self {
            Term::Literal(_) | Term::Lam(..) | Term::TypeLam(..) => true,
            Term::Record(fields) => fields.iter().all(|(_, field)| is_value(field)),
            Term::Pack(_, contents, _) => is_value(contents),
            _ => false,
        }
    }

    /// The evaluation contexts: the parts that are evaluated before the whole, counted from 0.
    pub(super) fn operand(&mut self, index: usize) -> Option<&mut Located<Term>> {
        use Term::*;
        match (self, index) {
            (App(t, _) | TimesFloat(t, _), 0) | (App(_, t) | TimesFloat(_, t), 1) => Some(t),
            (TypeApp(t, _) | Pack(_, t, _) | Unpack(t, _) | Ascribe(t, _), 0) => Some(t),
            (Project(t, _) | Let(t, _) | If(t, ..) | Fix(t), 0) => Some(t),
            (Succ(t) | Pred(t) | IsZero(t), 0) => Some(t),
            (Record(fields), _) => fields.get_mut(index).map(|(_, field)| field),
            _ => None,
        }
    }

    /// The computation rules: what a term becomes, given that its operands are values.
    pub(super) fn contract(&self) -> Option<Located<Term>> {
        use self::Literal::{Bool, Float, Nat};
        use Term::*;
        Some(match self {
            App(function, argument) => match &**function {
                Lam(_, body) => body.instantiate(argument.shared()),
                _ => return None,
            },
            TypeApp(function, argument) => match &**function {
                TypeLam(_, body) => body.instantiate(argument.shared()),
                _ => return None,
            },
            Fix(function) => match &**function {
                Lam(_, body) => body.instantiate(self),
                _ => return None,
            },
            Unpack(package, body) => match &**package {
                Pack(hidden, contents, _) => {
                    let parts: [Replacement; 2] =
                        [hidden.shared().into(), contents.shared().into()];
                    body.instantiate_all(parts).ok()?
                }
                _ => return None,
            },
            Project(record, label) => match &**record {
                Record(fields) => field(fields, label)?.clone(),
                _ => return None,
            },
            Let(value, body) => {
                let mut parts = Vec::new();
                matching(&body.open_pattern(), value, &mut parts)?;
                body.instantiate_all(parts).ok()?
            }
            If(condition, yes, no) => match **condition {
                Literal(Bool(true)) => yes.clone(),
                Literal(Bool(false)) => no.clone(),
                _ => return None,
            },
            Ascribe(value, _) => value.clone(),
            Succ(n) => Literal(Nat(nat(n)? + 1_u8)).into(),
            Pred(n) if *nat(n)? == BigUint::ZERO => n.clone(),
            Pred(n) => Literal(Nat(nat(n)? - 1_u8)).into(),
            IsZero(n) => Literal(Bool(*nat(n)? == BigUint::ZERO)).into(),
            TimesFloat(a, b) => Literal(Float(float(a)?.times(float(b)?))).into(),
            Var(_) | Lam(..) | TypeLam(..) | Pack(..) | Record(_) | Inert(_) | Literal(_) => {
                return None;
            }
        })
    }
}

/// Adds to `parts` what each variable of `pattern` takes from `value`, from left to right.
fn matching<'a>(
    pattern: &LetPattern,
    value: &'a Located<Term>,
    parts: &mut Vec<&'a Shared<Term>>,
) -> Option<()> {
    match (pattern, &**value) {
        (LetPattern::Var(..), _) => parts.push(value.shared()),
        (LetPattern::Record(patterns), Term::Record(fields)) => {
            let fields = by_label(fields);
            for (label, pattern) in patterns {
                nomina::deep(|| matching(pattern, fields.get(label)?, parts))?;
            }
        }
        (LetPattern::Record(_), _) => return None,
    }
    Some(())
}

fn nat(term: &Term) -> Option<&BigUint> {
    match term {
        Term::Literal(Literal::Nat(n)) => Some(n),
        _ => None,
    }
}

fn float(term: &Term) -> Option<Float> {
    match term {
        Term::Literal(Literal::Float(float)) => Some(*float),
        _ => None,
    }
}
