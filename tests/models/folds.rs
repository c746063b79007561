//! Folds over one sort and over several, in each form.

use nomina::model::{Fallible, Recursion};
use nomina::{Case, Model, fold};

use crate::lambda::*;

/// The terms themselves.
pub struct Terms;

impl Model<Term> for Terms {
    type Carrier = Term;

    fn case(&mut self, case: Case<Term, Self>) -> Term {
        match case {
            TermCase::Var(x) => Term::Var(x),
            TermCase::App(function, argument) => app(function, argument),
            TermCase::Lam((x, body)) => Term::Lam(Abs::new(x, body)),
        }
    }
}

#[test]
fn a_bound_name_is_fresh_for_the_parameters_of_the_model() {
    /// Substitution, written as if nothing could be captured or shadowed.
    struct Naive(Name<Term>, Term);
    impl Model<Term> for Naive {
        type Carrier = Term;
        fn case(&mut self, case: Case<Term, Self>) -> Term {
            match case {
                TermCase::Var(x) if x == self.0 => self.1.clone(),
                case => Terms.case(case),
            }
        }
    }
    let term = app(lam("y", var("x")), lam("x", var("x")));
    let expected = app(lam("z", var("y")), lam("x", var("x")));
    assert_eq!(fold(&term, &mut Naive(name("x"), var("y"))), expected);
}

#[test]
fn the_first_error_ends_the_fold() {
    struct UpTo(Name<Term>, Vec<Name<Term>>);
    type Form = Fallible<&'static str, Recursion>;
    impl Model<Term, Form> for UpTo {
        type Carrier = ();
        fn case(&mut self, case: Case<Term, Self, Form>) -> Result<(), &'static str> {
            if let TermCase::Var(x) = case {
                self.1.push(x);
            }
            (self.1.last() != Some(&self.0))
                .then_some(())
                .ok_or("found")
        }
    }
    let mut model = UpTo(name("b"), Vec::new());
    let term = app(app(var("a"), lam("x", var("b"))), var("c"));
    assert_eq!(fold(&term, &mut model), Err("found"));
    assert_eq!(model.1, [name("a"), name("b")]);
}

#[test]
fn full_recursion_sees_the_body_at_the_name_that_it_sees() {
    struct Eta;
    impl Model<Term, Recursion> for Eta {
        type Carrier = bool;
        fn case(&mut self, case: Case<Term, Self, Recursion>) -> bool {
            matches!(case, TermCase::Lam((x, (Term::App(f, a), _)))
                if *a == Term::Var(x) && x.is_fresh_for(&f))
        }
    }
    assert!(fold(&lam("x", app(var("f"), var("x"))), &mut Eta));
    assert!(!fold(&lam("x", app(var("x"), var("x"))), &mut Eta));
}

#[derive(Clone, Syntax)]
enum Expr {
    #[nomina(var)]
    Var(Name<Expr>),
    Block(Shared<Statement>),
}

#[derive(Clone, Syntax)]
enum Statement {
    Let(Abs<(Name<Expr>, Embed<Expr>), Statement>),
    Return(Expr),
}

#[test]
fn mutually_recursive_sorts_have_a_carrier_each() {
    struct Show;
    impl Model<Expr> for Show {
        type Carrier = String;
        fn case(&mut self, case: Case<Expr, Self>) -> String {
            match case {
                ExprCase::Var(x) => x.to_string(),
                ExprCase::Block(lines) => format!("{{ {} }}", lines.join("; ")),
            }
        }
    }
    impl Model<Statement> for Show {
        type Carrier = Vec<String>;
        fn case(&mut self, case: Case<Statement, Self>) -> Vec<String> {
            match case {
                StatementCase::Let(((x, Embed(value)), rest)) => {
                    [vec![format!("let {x} = {value}")], rest].concat()
                }
                StatementCase::Return(value) => vec![value],
            }
        }
    }
    let (x, y) = (Name::new("x"), Name::new("y"));
    let inner = Expr::Block(Statement::Return(Expr::Var(y)).into());
    let statement = Statement::Let(Abs::new((x, Embed(inner)), Statement::Return(Expr::Var(x))));
    let shown = fold(&Expr::Block(statement.into()), &mut Show);
    assert_eq!(shown, "{ let x = { y }; x }");
}
