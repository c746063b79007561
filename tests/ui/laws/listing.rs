use nomina::{laws::suite, prelude::*};

#[derive(Clone, Debug, PartialEq, Syntax)]
enum Term {
    #[nomina(var)]
    Var(Name<Term>),
}

fn main() {
    _ = suite!(Term);
}
