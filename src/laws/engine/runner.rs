//! Running one law.

use std::hash::BuildHasher;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use quickcheck::Gen;
use rustc_hash::FxBuildHasher;

use super::case::{Case, Inputs, Mode, Stop, Verdict};
use crate::laws::report::{Failure, Outcome};

/// However many subjects share a law's cases, each gets this many.
const FEWEST_CASES: usize = 100;
/// A premise must be met in one random case of this many, and so must that of a subject.
const RAREST_PREMISE: usize = 10;
/// Each direction of an equivalence must be tried in one random case of this many.
const RAREST_DIRECTION: usize = 200;
/// Bounds the search for smaller inputs, since a hand-written `shrink` may go round in circles.
const MOST_SHRINKS: usize = 20_000;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) seed: u64,
    pub(crate) cases: usize,
    pub(crate) size: usize,
    /// Whether to try every combination of listed inputs, instead of random ones.
    pub(crate) is_exhaustive: bool,
}

type Check = Rc<dyn Fn(&mut Case<'_>) -> Verdict>;

/// A law, and its check for each subject: a type, say, with a choice of sorts.
#[derive(Clone)]
pub(crate) struct Law {
    pub(crate) name: &'static str,
    statement: &'static str,
    subjects: Vec<(String, Check)>,
}

#[derive(Default)]
struct Count {
    tried: usize,
    met: usize,
    directions: [usize; 2],
}

impl Law {
    pub(crate) fn new(name: &'static str, statement: &'static str) -> Self {
        Law {
            name,
            statement,
            subjects: Vec::new(),
        }
    }

    /// Adds a subject. `check` must depend on nothing but what it draws.
    pub(crate) fn on(
        mut self,
        subject: impl Into<String>,
        check: impl Fn(&mut Case<'_>) -> Verdict + 'static,
    ) -> Self {
        self.subjects.push((subject.into(), Rc::new(check)));
        self
    }

    /// Takes over the subjects of another law of the same name.
    pub(crate) fn absorb(&mut self, other: Law) {
        self.subjects.extend(other.subjects);
    }

    pub(crate) fn run(&self, settings: &Settings) -> Outcome {
        let (mut total, mut lack) = (Count::default(), None);
        let fail = |subject: &str, inputs: &Inputs, evidence| {
            Outcome::Failed(Failure {
                law: self.name,
                statement: self.statement,
                subject: subject.to_owned(),
                inputs: (inputs.iter())
                    .filter(|(label, _)| !label.starts_with('_'))
                    .map(|(label, input)| (*label, input.show()))
                    .collect(),
                evidence,
                seed: settings.seed,
            })
        };
        let vacuous = |subject: &str, what: &str, met: usize, tried: usize| {
            let text = format!("{what} in {met} of {tried} cases, too few to tell");
            let help =
                "list each sort of names, and generate terms with few names, some of them free";
            let evidence = [("untested", text), ("help", help.to_owned())];
            fail(
                subject,
                &Vec::new(),
                evidence
                    .map(|(label, text)| (label.to_owned(), text))
                    .into(),
            )
        };
        let is_rare = |met: usize, tried: usize, odds: usize| match settings.is_exhaustive {
            true => met == 0,
            false => met == 0 || met < tried / odds,
        };
        let mut applicable = Vec::new();
        for (position, (subject, check)) in self.subjects.iter().enumerate() {
            match self.search(position, settings) {
                Ok(Count { met, tried, .. }) if is_rare(met, tried, RAREST_PREMISE) => {
                    return vacuous(subject, "the premise was met", met, tried);
                }
                Ok(count) => {
                    applicable.push(subject.as_str());
                    total.met += count.met;
                    (0..2).for_each(|i| total.directions[i] += count.directions[i]);
                }
                Err((inputs, Stop::Broken(evidence))) => {
                    let (inputs, evidence) = shrink(check, inputs, evidence);
                    return fail(subject, &inputs, evidence);
                }
                Err((_, Stop::Lacks(what))) => _ = lack.get_or_insert(what),
                Err((_, Stop::Unmet)) => {}
            }
        }
        if applicable.is_empty() {
            return Outcome::Skipped(lack.unwrap_or_else(|| "no type is listed for it".into()));
        }
        let sides = ["both sides were false", "both sides were true"];
        for (seen, what) in total.directions.into_iter().zip(sides) {
            // A type may hold no names of a sort, so one subject's cases are enough.
            let share = total.met / applicable.len();
            if total.directions != [0; 2] && is_rare(seen, share, RAREST_DIRECTION) {
                return vacuous(&applicable.join("; "), what, seen, total.met);
            }
        }
        Outcome::Passed(total.met)
    }

    /// Tries the cases of one subject, until one is neither confirmed nor unmet.
    fn search(&self, subject: usize, settings: &Settings) -> Result<Count, (Inputs, Stop)> {
        let check = &self.subjects[subject].1;
        let mut count = Count::default();
        let mut attempt = |mode: Mode<'_>| {
            let mut case = Case::new(mode);
            count.tried += 1;
            match guarded(check, &mut case) {
                Ok(()) => count.met += 1,
                Err(Stop::Unmet) => return Ok(()),
                Err(stop) => return Err((case.inputs, stop)),
            }
            (0..2).for_each(|i| count.directions[i] += usize::from(case.directions[i]));
            Ok(())
        };
        if settings.is_exhaustive {
            let mut positions = Vec::new();
            attempt(Mode::Listed(&mut positions))?;
            while let Some((position, length)) = positions.pop() {
                if position + 1 < length {
                    positions.push((position + 1, length));
                    attempt(Mode::Listed(&mut positions))?;
                }
            }
        } else {
            let cases =
                (settings.cases / self.subjects.len()).max(settings.cases.min(FEWEST_CASES));
            for index in 0..cases {
                // No case depends on which other laws run.
                let seed = FxBuildHasher.hash_one((settings.seed, self.name, subject, index));
                // Sizes rise again and again, so that a fault which takes a large term shows early.
                let period = cases.min(settings.size).max(1);
                let size = ((index % period + 1).saturating_mul(settings.size) / period).max(1);
                attempt(Mode::Random(Gen::from_size_and_seed(size, seed)))?;
            }
        }
        Ok(count)
    }
}

/// An operator that panics breaks the law.
fn guarded(check: &Check, case: &mut Case<'_>) -> Verdict {
    catch_unwind(AssertUnwindSafe(|| check(case))).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| panic.downcast_ref::<&str>().copied());
        let text = text.unwrap_or("no message").to_owned();
        Err(Stop::Broken(vec![("panic".to_owned(), text)]))
    })
}

/// Makes one input after another smaller, for as long as the law stays broken.
fn shrink(
    check: &Check,
    mut inputs: Inputs,
    mut evidence: Vec<(String, String)>,
) -> (Inputs, Vec<(String, String)>) {
    let mut budget = 0..MOST_SHRINKS;
    loop {
        let smaller = (0..inputs.len())
            .flat_map(|position| inputs[position].1.smaller().map(move |s| (position, s)))
            .zip(&mut budget)
            .find_map(|((position, smaller), _)| {
                let mut candidate = inputs.clone();
                candidate[position].1 = smaller;
                let mut case = Case::new(Mode::Replay(&candidate));
                match guarded(check, &mut case) {
                    Err(Stop::Broken(evidence)) => Some((case.inputs, evidence)),
                    _ => None,
                }
            });
        match smaller {
            Some(found) => (inputs, evidence) = found,
            None => return (inputs, evidence),
        }
    }
}
