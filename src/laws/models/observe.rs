//! Comparing carriers and values, also those that are functions.

use std::any::Any;
use std::fmt::Debug;

use quickcheck::Gen;

use crate::laws::engine::{Stop, Verdict};

/// A carrier or a value that laws can compare. Whatever is `PartialEq` and `Debug` is one.
///
/// For a function, implement it by applying the function to generated arguments. The two sides of
/// a law get the same ones, several times over.
///
/// ```
/// use nomina::laws::{Arbitrary, Gen, Observe};
///
/// struct Predicate(Box<dyn Fn(u8) -> bool>);
///
/// impl Observe for Predicate {
///     fn observe(&self, g: &mut Gen) -> impl PartialEq + std::fmt::Debug {
///         let argument = u8::arbitrary(g);
///         (argument, self.0(argument))
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "the laws cannot compare two values of `{Self}`",
    note = "derive `PartialEq` and `Debug` for it, or if it is a function, implement `nomina::laws::Observe`"
)]
pub trait Observe {
    /// How many observations a comparison takes.
    #[doc(hidden)]
    const SAMPLES: u64 = 8;

    /// What can be seen of the value, with arguments from `g`.
    fn observe(&self, g: &mut Gen) -> impl PartialEq + Debug;
}

impl<T: PartialEq + Debug> Observe for T {
    const SAMPLES: u64 = 1;

    fn observe(&self, _: &mut Gen) -> impl PartialEq + Debug {
        self
    }
}

/// Asserts that two `T`s look alike.
pub(super) fn agree<T: Observe + 'static>(left: &dyn Any, right: &dyn Any) -> Verdict {
    (0..T::SAMPLES).try_for_each(|seed| {
        let mut sources = [seed; 2].map(|seed| Gen::from_size_and_seed(4, seed));
        let [first, second] = &mut sources;
        let (left, right) = (
            cast::<T>(left).observe(first),
            cast::<T>(right).observe(second),
        );
        match left == right {
            true => Ok(()),
            false => Err(Stop::sides(&left, &right)),
        }
    })
}

pub(super) fn cast<T: 'static>(value: &dyn Any) -> &T {
    value.downcast_ref().expect("a value stays with its sort")
}
