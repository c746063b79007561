//! Where the inputs of a law come from.

use std::rc::Rc;

use quickcheck::{Arbitrary, Gen};

/// A number in `0..bound`, or zero if there is none.
pub(crate) fn below(g: &mut Gen, bound: usize) -> usize {
    // `u64::arbitrary` favours extremes, and `choose` is the only uniform draw that `Gen` offers.
    const BYTES: [u8; 256] = {
        let (mut bytes, mut i) = ([0; 256], 0);
        while i < 256 {
            bytes[i] = i as u8;
            i += 1;
        }
        bytes
    };
    let mut digit = |base: usize| g.choose(&BYTES[..base]).map_or(0, |&b| usize::from(b));
    match bound {
        ..=256 => digit(bound),
        _ => (0..size_of::<usize>()).fold(0, |n, _| n << 8 | digit(256)) % bound,
    }
}

pub(crate) fn one_in(g: &mut Gen, odds: usize) -> bool {
    below(g, odds) == 0
}

type Smaller<T> = Box<dyn Iterator<Item = T>>;

/// A source of values: random ones, smaller ones, and the list that an exhaustive run goes through.
#[derive(Clone)]
pub(crate) struct Supply<T> {
    random: Rc<dyn Fn(&mut Gen) -> T>,
    #[allow(clippy::type_complexity)]
    shrink: Rc<dyn Fn(&T) -> Smaller<T>>,
    listed: Rc<[T]>,
}

impl<T: Clone + 'static> Supply<T> {
    /// Values that do not shrink. An exhaustive run has none of them.
    pub(crate) fn new(random: impl Fn(&mut Gen) -> T + 'static) -> Self {
        Supply {
            random: Rc::new(random),
            shrink: Rc::new(|_| quickcheck::empty_shrinker()),
            listed: Rc::new([]),
        }
    }

    pub(crate) fn arbitrary() -> Self
    where
        T: Arbitrary,
    {
        Supply::new(T::arbitrary).shrinking(T::shrink)
    }

    /// These values and no others. There must be one at least.
    pub(crate) fn one_of(values: impl Into<Rc<[T]>>) -> Self {
        let values = values.into();
        let choices = values.clone();
        Supply::new(move |g| choices[below(g, choices.len())].clone()).listing(values)
    }

    pub(crate) fn shrinking<I>(self, shrink: impl Fn(&T) -> I + 'static) -> Self
    where
        I: IntoIterator<Item = T, IntoIter: 'static>,
    {
        Supply {
            shrink: Rc::new(move |value| Box::new(shrink(value).into_iter())),
            ..self
        }
    }

    pub(crate) fn listing(self, values: impl Into<Rc<[T]>>) -> Self {
        Supply {
            listed: values.into(),
            ..self
        }
    }

    /// The same supply, with other random values.
    pub(crate) fn drawing(&self, random: impl Fn(&mut Gen) -> T + 'static) -> Self {
        Supply {
            random: Rc::new(random),
            ..self.clone()
        }
    }

    /// The same supply, with its random values no larger than `size`.
    pub(crate) fn at_most(&self, size: usize) -> Self {
        let random = self.random.clone();
        self.drawing(move |g| {
            let seed = below(g, usize::MAX) as u64;
            random(&mut Gen::from_size_and_seed(g.size().min(size), seed))
        })
    }

    /// The supply of `into(value)`. `back` undoes `into`, for shrinking.
    pub(crate) fn map<U: Clone + 'static>(&self, into: fn(T) -> U, back: fn(&U) -> T) -> Supply<U> {
        let (random, shrink) = (self.random.clone(), self.shrink.clone());
        Supply::new(move |g| into(random(g)))
            .shrinking(move |value| shrink(&back(value)).map(into))
            .listing(self.listed.iter().cloned().map(into).collect::<Vec<_>>())
    }

    pub(crate) fn random(&self, g: &mut Gen) -> T {
        (self.random)(g)
    }

    pub(crate) fn shrink(&self, value: &T) -> Smaller<T> {
        (self.shrink)(value)
    }

    pub(crate) fn listed(&self) -> &Rc<[T]> {
        &self.listed
    }
}
