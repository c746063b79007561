//! What the code of `#[derive(Arbitrary)]` calls.

use std::any::{Any, type_name};
use std::marker::PhantomData;

use quickcheck::{Arbitrary, Gen};

use super::extent::share;
use super::{Extent, Generate};
use crate::laws::engine::below;
use crate::{Ignore, deep};

type Visit<'a> = &'a mut dyn FnMut(&dyn Any);

/// How the values of one field are made.
pub struct Field<T> {
    pub generate: fn(&mut Gen, usize) -> T,
    pub smaller: fn(&T) -> Vec<T>,
    pub extent: fn() -> Extent,
    pub nodes: fn(&T, Visit<'_>),
}

impl<T> Field<T> {
    /// A field that has no nodes and does not shrink.
    pub fn with(generate: fn(&mut Gen, usize) -> T) -> Self {
        Field {
            generate,
            smaller: |_| Vec::new(),
            extent: || Extent::NONE,
            nodes: |_, _| {},
        }
    }

    fn generated() -> Self
    where
        T: Generate,
    {
        Field {
            generate: T::generate,
            smaller: T::smaller,
            extent: T::extent,
            nodes: T::nodes,
        }
    }
}

/// `(&&&&Choose::<T, _>::NEW).field()` finds the first way that `T` has: method look-up tries the
/// traits below in their order, since each is implemented for one reference fewer.
pub struct Choose<T, const IS_OPAQUE: bool>(PhantomData<T>);

impl<T, const IS_OPAQUE: bool> Choose<T, IS_OPAQUE> {
    pub const NEW: Self = Choose(PhantomData);
}

pub trait ByGenerate<T> {
    fn field(&self) -> Field<T>;
}

impl<T: Generate, const O: bool> ByGenerate<T> for &&&Choose<T, O> {
    fn field(&self) -> Field<T> {
        Field::generated()
    }
}

pub trait ByArbitrary<T> {
    fn field(&self) -> Field<T>;
}

impl<T: Arbitrary, const O: bool> ByArbitrary<T> for &&Choose<T, O> {
    fn field(&self) -> Field<T> {
        Field {
            smaller: |value| value.shrink().collect(),
            ..Field::with(|g, _| T::arbitrary(g))
        }
    }
}

pub trait ByIgnored<T> {
    fn field(&self) -> Field<T>;
}

impl<T: Arbitrary, const O: bool> ByIgnored<Ignore<T>> for &&Choose<Ignore<T>, O> {
    fn field(&self) -> Field<Ignore<T>> {
        Field::with(|g, _| Ignore(T::arbitrary(g)))
    }
}

pub trait ByDefault<T> {
    fn field(&self) -> Field<T>;
}

impl<T: Default> ByDefault<T> for &Choose<T, true> {
    fn field(&self) -> Field<T> {
        Field::with(|_, _| T::default())
    }
}

/// Is reached only to fail, with the message of [`Generate`].
pub trait ByNothing<T> {
    fn field(&self) -> Field<T>
    where
        T: Generate,
    {
        Field::generated()
    }
}

impl<T, const O: bool> ByNothing<T> for Choose<T, O> {}

/// A constructor: whether it is that of variables, and the extents of its fields.
pub type Shape<'a> = (bool, &'a [Extent]);

pub fn extent<T: 'static>(equation: fn() -> Extent) -> Extent {
    Extent::solve::<T>(equation)
}

pub fn any_of(shapes: &[Shape<'_>]) -> Extent {
    let extents = shapes.iter().map(|(_, fields)| Extent::node(fields));
    extents.fold(Extent::EMPTY, Extent::or)
}

/// Picks a constructor for a `T` of `size` nodes, and a size for each of its fields.
pub fn plan<T>(g: &mut Gen, size: usize, shapes: &[Shape<'_>]) -> (usize, Vec<usize>) {
    let whole = any_of(shapes);
    assert!(
        !whole.is_empty(),
        "`{}` has no finite value to generate",
        type_name::<T>()
    );
    let size = size.max(whole.least);
    let extents: Vec<_> = shapes
        .iter()
        .map(|(_, fields)| Extent::node(fields))
        .collect();
    let mut fitting: Vec<_> = (0..shapes.len())
        .filter(|&i| extents[i].least <= size)
        .collect();
    // Of a type with no largest value, a small term would waste the budget.
    if whole.most == usize::MAX && fitting.iter().any(|&i| extents[i].most >= size) {
        fitting.retain(|&i| extents[i].most >= size);
    }
    // However many constants there are, half of the leaves are variables.
    let variable = fitting.iter().copied().find(|&i| shapes[i].0);
    let variable = variable.filter(|_| below(g, 2) == 0);
    let chosen = variable.unwrap_or_else(|| fitting[below(g, fitting.len())]);
    (chosen, share(g, size - 1, shapes[chosen].1))
}

pub fn arbitrary<T: Generate>(g: &mut Gen) -> T {
    let size = T::extent().least.saturating_add(below(g, g.size()));
    deep(|| T::generate(g, size))
}

/// The terms of its own type inside `value`, also those under binders.
pub fn descendants<T: Generate>(value: &T) -> Vec<T> {
    let mut found = Vec::new();
    value.nodes(&mut |node| found.extend(node.downcast_ref::<T>().cloned()));
    found.split_off(1)
}
