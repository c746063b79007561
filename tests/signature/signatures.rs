//! The signatures of these tests.

use nomina::signature::{Input, Shape, Signature, Term};

pub fn lambda() -> Signature {
    let builder = Signature::builder().sort("term").var("term");
    let builder = builder.op("app", ["term".into(), "term".into()], "term");
    (builder
        .op("lam", [Shape::abs("term", "term")], "term")
        .build())
    .unwrap()
}

/// The paper's example. A channel is data.
pub fn ccs() -> Signature {
    let channel = Shape::data::<char>;
    Signature::builder()
        .sort("exp")
        .sort("proc")
        .var("exp")
        .op("zero", [], "exp")
        .op("plus", ["exp".into(), "exp".into()], "exp")
        .op("inp", [channel(), Shape::abs("exp", "proc")], "proc")
        .op("out", [channel(), "exp".into(), "proc".into()], "proc")
        .op("sum", [Shape::list("proc")], "proc")
        .build()
        .unwrap()
}

/// Two sorts of variables, one of which occurs in the terms of the other.
pub fn system_f() -> Signature {
    Signature::builder()
        .sort("type")
        .sort("term")
        .var("type")
        .var("term")
        .op("all", [Shape::abs("type", "type")], "type")
        .op("lam", ["type".into(), Shape::abs("term", "term")], "term")
        .op("gen", [Shape::abs("type", "term")], "term")
        .op("inst", ["term".into(), "type".into()], "term")
        .build()
        .unwrap()
}

#[track_caller]
pub fn op<const N: usize>(signature: &Signature, name: &str, inputs: [Input; N]) -> Term {
    signature.apply(name, inputs).unwrap()
}
