use nomina::prelude::*;

#[derive(Clone, Syntax)]
enum Term {
    Var(Name<Term>),
}

fn main() {
    let x = Name::new("x");
    let _ = Term::Var(x).subst(x, &Term::Var(x));
}
