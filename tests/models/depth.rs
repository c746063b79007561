//! Deep terms, on a small stack.

use nomina::{Domain, Op, Valuation, fold, sem};

use crate::{folds::Terms, lambda::*};

const DEPTH: u64 = 10_000;

/// The sum of the variables, where the bound names have the values 1, 2, 3 and so on.
struct Sum(u64);

impl Domain<Term> for Sum {
    type Value = u64;

    fn op(&mut self, op: Op<Term, Self>) -> u64 {
        match op {
            TermCase::Var(_) => 0,
            TermCase::App(function, argument) => function.eval(self) + argument.eval(self),
            TermCase::Lam(body) => {
                self.0 += 1;
                body.apply(self.0).eval(self)
            }
        }
    }
}

#[test]
fn a_nest_of_binders_over_a_spine_of_their_names() {
    let work = || {
        let names: Vec<Name<Term>> = (0..DEPTH).map(|_| Name::fresh("x")).collect();
        let spine = names.iter().fold(var("f"), |f, &x| app(f, Term::Var(x)));
        let nest = (names.iter()).rfold(spine, |body, &x| Term::Lam(Abs::new(x, body)));
        assert!(fold(&nest, &mut Terms) == nest);
        let sum = |term| sem(term, &Valuation::new(), &mut Sum(0));
        let changed = nest.subst(name("f"), &lam("y", var("y")));
        assert_eq!(sum(&nest), (1..=DEPTH).sum::<u64>());
        assert_eq!(sum(&changed), (1..=DEPTH + 1).sum::<u64>());
    };
    let thread = std::thread::Builder::new().stack_size(512 * 1024);
    thread.spawn(work).unwrap().join().unwrap();
}
