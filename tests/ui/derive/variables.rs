use nomina::prelude::*;

#[derive(Clone, Syntax)]
enum Two {
    #[nomina(var)]
    Local(Name<Two>),
    #[nomina(var)]
    Global(Name<Two>),
}

#[derive(Clone, Syntax)]
enum Empty {
    #[nomina(var)]
    Var,
}

#[derive(Clone, Syntax)]
enum Annotated {
    #[nomina(var)]
    Var(Name<Annotated>, u32),
}

#[derive(Clone, Syntax)]
enum Spelled {
    #[nomina(var)]
    Var(String),
}

#[derive(Clone, Syntax)]
enum Foreign {
    #[nomina(var)]
    Var(Name<Spelled>),
}

#[derive(Clone, Pattern)]
enum Binder {
    #[nomina(var)]
    Var(Name<Binder>),
}

fn main() {}
