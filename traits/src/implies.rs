//! Bounds on a trait's parameter that come with the trait.

/// As a supertrait, `Implies<T, Is: Bound>` asks for `T: Bound` and also lets users of the trait
/// assume it. A `where` clause they would have to repeat, and for recursive sorts that is circular.
pub trait Implies<T>: Names<T, Is = T> {}

pub trait Names<T> {
    type Is;
}

impl<T, U> Implies<T> for U {}

impl<T, U> Names<T> for U {
    type Is = T;
}
