//! The calculus encoded in itself, with binders for binders.

use nomina::{Case, Model, fold};

use super::{Term, TermCase};

/// The higher-order encoding of `term`: a normal form that selects on `term`'s constructor.
///
/// | term | encoding |
/// |---|---|
/// | `x` | `x` |
/// | `M N` | `\app.\lam.app [M] [N]` |
/// | `\x.M` | `\app.\lam.lam (\x.[M])` |
///
/// It is injective and commutes with substitution, so substituting in an encoded body is one β-step.
///
/// ```
/// # use nomina_instances::lambda::quote;
/// assert_eq!(quote(&r"\x.x".parse().unwrap()).to_string(), r"\app.\lam.lam (\x.x)");
/// ```
pub fn quote(term: &Term) -> Term {
    fold(term, &mut Quotation)
}

struct Quotation;

impl Model<Term> for Quotation {
    type Carrier = Term;

    fn case(&mut self, case: Case<Term, Self>) -> Term {
        match case {
            TermCase::Var(x) => Term::Var(x),
            TermCase::App(m, n) => select(|app, _| Term::app(Term::app(app, m), n)),
            TermCase::Lam((x, body)) => select(|_, lam| Term::app(lam, Term::lam(x, body))),
        }
    }
}

fn select(body: impl FnOnce(Term, Term) -> Term) -> Term {
    Term::function("app", |app| Term::function("lam", |lam| body(app, lam)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotation_is_a_substitution_model() {
        let laws = nomina::laws::ModelLaws::new(|| Quotation).substitution::<Term, Term>();
        laws.suite().cases(40).size(8).run().assert_ok();
    }
}
