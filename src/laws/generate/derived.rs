//! What the code of `#[derive(Arbitrary)]` calls.

use std::any::{Any, TypeId, type_name};
use std::cell::RefCell;
use std::marker::PhantomData;

use quickcheck::{Arbitrary, Gen};
use rustc_hash::FxHashMap;

use super::extent::share;
use super::{Extent, Generate};
use crate::Ignore;
use crate::laws::engine::{below, one_in};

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

/// A constructor, as far as choosing one goes.
pub struct Shape {
    is_var: bool,
    whole: Extent,
    fields: Vec<Extent>,
}

impl Shape {
    pub fn new(is_var: bool, fields: &[Extent]) -> Self {
        Shape {
            is_var,
            whole: Extent::node(fields),
            fields: fields.to_vec(),
        }
    }
}

/// A type that derives `Arbitrary`.
pub trait Derived: 'static {
    fn shapes() -> Vec<Shape>;
}

fn any_of(shapes: &[Shape]) -> Extent {
    (shapes.iter()).fold(Extent::EMPTY, |all, shape| all.or(shape.whole))
}

pub fn extent<T: Derived>() -> Extent {
    Extent::solve::<T>(|| any_of(&T::shapes()))
}

/// Picks a constructor for a `T` of `size` nodes, and a size for each of its fields.
pub fn plan<T: Derived>(g: &mut Gen, size: usize) -> (usize, Vec<usize>) {
    thread_local!(static SHAPES: RefCell<FxHashMap<TypeId, Vec<Shape>>> = RefCell::default());
    SHAPES.with_borrow_mut(|known| {
        let shapes = known.entry(TypeId::of::<T>()).or_insert_with(T::shapes);
        choose(g, size, shapes)
            .unwrap_or_else(|| panic!("`{}` has no finite value to generate", type_name::<T>()))
    })
}

fn choose(g: &mut Gen, size: usize, shapes: &[Shape]) -> Option<(usize, Vec<usize>)> {
    let all = any_of(shapes);
    let size = size.max(all.least);
    let (mut filling, mut short) = (Vec::new(), Vec::new());
    for (position, Shape { whole, .. }) in shapes.iter().enumerate() {
        // Of a type with no largest value, a small term would waste the budget.
        let is_short = whole.most < size && all.most == usize::MAX;
        if whole.least <= size && !whole.is_empty() {
            if is_short { &mut short } else { &mut filling }.push(position);
        }
    }
    let fitting = if filling.is_empty() { short } else { filling };
    // However many constants there are, half of the leaves are variables.
    let variable = fitting.iter().find(|&&position| shapes[position].is_var);
    let &chosen = (variable.filter(|_| one_in(g, 2))).or_else(|| g.choose(&fitting))?;
    Some((chosen, share(g, size - 1, &shapes[chosen].fields)))
}

pub fn arbitrary<T: Generate>(g: &mut Gen) -> T {
    let size = T::extent().least.saturating_add(below(g, g.size()));
    T::generate(g, size)
}

/// The terms of its own type inside `value`, also those under binders.
pub fn descendants<T: Generate>(value: &T) -> Vec<T> {
    let mut found = Vec::new();
    value.nodes(&mut |node| found.extend(node.downcast_ref::<T>().cloned()));
    found.split_off(1)
}
