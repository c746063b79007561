//! One try of a law. The law draws its inputs as it goes, and the case records them by label, so
//! that the law can be tried again with one of them made smaller.

use std::any::Any;
use std::fmt::Debug;
use std::rc::Rc;

use quickcheck::Gen;

use super::Supply;

/// How often a random input is drawn again for the sake of a premise.
const ATTEMPTS: usize = 40;

/// Why a case did not confirm its law.
pub(crate) enum Stop {
    /// The inputs do not meet the premise.
    Unmet,
    /// The law does not apply to this type, for this reason.
    Lacks(String),
    /// The law is false: what should have agreed, each with its label.
    Broken(Vec<(String, String)>),
}

impl Stop {
    pub(crate) fn sides(left: &dyn Debug, right: &dyn Debug) -> Self {
        Stop::broken([("left", left), ("right", right)])
    }

    pub(crate) fn broken<const N: usize>(evidence: [(&str, &dyn Debug); N]) -> Self {
        let show = |(label, value): (&str, _)| (label.to_owned(), format!("{value:?}"));
        Stop::Broken(evidence.map(show).into())
    }
}

pub(crate) type Verdict<T = ()> = Result<T, Stop>;

/// A value that was drawn, with the supply that can shrink it.
pub(super) trait Input: Any {
    fn show(&self) -> String;
    fn smaller(&self) -> Box<dyn Iterator<Item = Rc<dyn Input>>>;
}

impl<T: Clone + Debug + 'static> Input for (T, Supply<T>) {
    fn show(&self) -> String {
        format!("{:?}", self.0)
    }

    fn smaller(&self) -> Box<dyn Iterator<Item = Rc<dyn Input>>> {
        let supply = self.1.clone();
        let input = move |value| Rc::new((value, supply.clone())) as Rc<dyn Input>;
        Box::new(self.1.shrink(&self.0).map(input))
    }
}

pub(super) type Inputs = Vec<(&'static str, Rc<dyn Input>)>;

pub(super) enum Mode<'a> {
    Random(Gen),
    /// For each draw, the position to take and the length of the list. Later draws are appended.
    Listed(&'a mut Vec<(usize, usize)>),
    Replay(&'a Inputs),
}

pub(crate) struct Case<'a> {
    mode: Mode<'a>,
    pub(super) inputs: Inputs,
    /// Whether an equivalence was seen to hold with both sides false, and with both true.
    pub(super) directions: [bool; 2],
}

impl<'a> Case<'a> {
    pub(super) fn new(mode: Mode<'a>) -> Self {
        Case {
            mode,
            inputs: Vec::new(),
            directions: [false; 2],
        }
    }

    pub(crate) fn is_exhaustive(&self) -> bool {
        matches!(self.mode, Mode::Listed(_))
    }

    /// An input. No two of one case may have the same label. A failure does not show an input
    /// whose label begins with `_`.
    pub(crate) fn draw<T: Clone + Debug + 'static>(
        &mut self,
        label: &'static str,
        supply: &Supply<T>,
    ) -> Verdict<T> {
        self.seek(label, supply, |_| Ok(true))
    }

    /// An input that meets `premise`.
    pub(crate) fn draw_where<T: Clone + Debug + 'static>(
        &mut self,
        label: &'static str,
        supply: &Supply<T>,
        premise: impl Fn(&T) -> Verdict<bool>,
    ) -> Verdict<T> {
        let value = self.seek(label, supply, &premise)?;
        premise(&value)?.then_some(value).ok_or(Stop::Unmet)
    }

    /// An input, and if one can be found soon, one that meets `wish`.
    pub(crate) fn seek<T: Clone + Debug + 'static>(
        &mut self,
        label: &'static str,
        supply: &Supply<T>,
        wish: impl Fn(&T) -> Verdict<bool>,
    ) -> Verdict<T> {
        let position = self.inputs.len();
        for attempt in 1.. {
            let value = self.next(label, position, supply).ok_or(Stop::Unmet)?;
            // Recorded first, so that it is shown if `wish` panics.
            self.inputs.truncate(position);
            (self.inputs).push((label, Rc::new((value.clone(), supply.clone()))));
            if !matches!(self.mode, Mode::Random(_)) || attempt == ATTEMPTS || wish(&value)? {
                return Ok(value);
            }
        }
        Err(Stop::Unmet)
    }

    fn next<T: Clone + 'static>(
        &mut self,
        label: &str,
        position: usize,
        supply: &Supply<T>,
    ) -> Option<T> {
        match &mut self.mode {
            Mode::Random(g) => Some(supply.random(g)),
            Mode::Listed(positions) => {
                if positions.len() == position {
                    positions.push((0, supply.listed().len()));
                }
                supply.listed().get(positions[position].0).cloned()
            }
            Mode::Replay(inputs) => {
                let (_, input) = inputs.iter().find(|(known, _)| *known == label)?;
                let (value, _) = (&**input as &dyn Any).downcast_ref::<(T, Supply<T>)>()?;
                Some(value.clone())
            }
        }
    }

    /// Asserts `left ⟺ right`. Each direction has a premise, so over the whole run the sides must
    /// be seen true, and seen false.
    pub(crate) fn iff(&mut self, left: bool, right: bool) -> Verdict {
        self.directions[usize::from(left)] = true;
        match left == right {
            true => Ok(()),
            false => Err(Stop::sides(&left, &right)),
        }
    }
}
