use nomina::laws::Arbitrary;

#[derive(Clone)]
struct Foreign;

#[derive(Clone, Arbitrary)]
enum NoGenerator {
    Leaf(Foreign),
}

#[derive(Clone, Arbitrary)]
enum Misplaced {
    Leaf(#[arbitrary(skip)] u8),
}

#[derive(Clone, Arbitrary)]
enum Channel {}

fn main() {}
