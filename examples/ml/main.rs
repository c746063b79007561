//! A small ML with `letrec`, nested patterns, and Hindley-Milner type inference.
//!
//! Run it with `cargo run --example ml`, and check it with `cargo test --example ml`.

mod infer;
mod print;
mod syntax;
#[cfg(test)]
mod tests;
mod unused;

use syntax::{Constructor::*, *};

fn main() {
    for program in [map(), zip(), polymorphic(), self_application()] {
        println!("{}\n  : {}", print::expr(&program), type_of(&program));
        for name in unused::unused(&program) {
            println!("  warning: {name} is not used");
        }
    }
}

/// The principal type as it is printed, or why there is none.
fn type_of(program: &Expr) -> String {
    match infer::principal_type(program) {
        Ok(scheme) => print::scheme(&scheme),
        Err(error) => format!("error: {}", print::error(&error)),
    }
}

fn map() -> Expr {
    let (first, rest) = (
        app(var("f"), [var("x")]),
        app(var("map"), [var("f"), var("xs")]),
    );
    let arms = [
        (is(Nil, []), data(Nil, [])),
        (is(Cons, [bind("x"), bind("xs")]), data(Cons, [first, rest])),
    ];
    letrec(
        [("map", fun("f", fun("list", case(var("list"), arms))))],
        var("map"),
    )
}

fn zip() -> Expr {
    let pair = |x, y| data(Pair, [var(x), var(y)]);
    let cons = |x, xs| is(Cons, [bind(x), bind(xs)]);
    let both = data(Cons, [pair("x", "y"), app(var("zip"), [pair("xs", "ys")])]);
    let arms = [
        (is(Pair, [cons("x", "xs"), cons("y", "ys")]), both),
        (Pattern::Any, data(Nil, [])),
    ];
    letrec(
        [("zip", fun("lists", case(var("lists"), arms)))],
        var("zip"),
    )
}

/// Uses `k` at two types.
fn polymorphic() -> Expr {
    let uses = [True, Nil].map(|constant| app(var("k"), [data(constant, [])]));
    let_in("k", fun("x", fun("y", var("x"))), data(Pair, uses))
}

fn self_application() -> Expr {
    fun("x", app(var("x"), [var("x")]))
}
