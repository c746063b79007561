use nomina::signature::typenum::{U0, U1, U2};
use nomina::signature::{Abstraction, Typed, Var};

fn too_few_free(plus: Typed<U2, U0>, x: Var) {
    _ = plus.apply([x.into()], []);
}

fn too_many_bound(lam: Typed<U0, U1>, x: Var) {
    _ = lam.apply([], [Abstraction::new(x, x), Abstraction::new(x, x)]);
}

fn main() {}
