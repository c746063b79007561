//! Laws with their settings, ready to run.

use std::io::Write;
use std::str::FromStr;
use std::{env, fmt};

use super::engine::{Law, Settings};
use super::report::{Outcome, Report};

/// The laws of some types, ready to run. [`suite!`](super::suite) makes one.
///
/// A run depends on its settings alone, so it finds the same every time. The environment
/// variables `NOMINA_SEED` and `NOMINA_CASES` replace the default seed and number of cases.
#[derive(Clone)]
#[must_use = "a suite does nothing until it is run"]
pub struct Suite {
    laws: Vec<Law>,
    left_out: Vec<&'static str>,
    /// Whether the laws were asked for by name, so that each is meant to apply.
    is_chosen: bool,
    pub(crate) settings: Settings,
}

impl Suite {
    /// Laws of one name become one law, with the subjects of all.
    pub(crate) fn new(laws: impl IntoIterator<Item = Law>) -> Self {
        let mut merged: Vec<Law> = Vec::new();
        for law in laws {
            match merged.iter_mut().find(|known| known.name == law.name) {
                Some(known) => known.absorb(law),
                None => merged.push(law),
            }
        }
        Suite {
            laws: merged,
            left_out: Vec::new(),
            is_chosen: false,
            settings: Settings {
                seed: setting("NOMINA_SEED").unwrap_or(0),
                cases: setting("NOMINA_CASES").unwrap_or(500),
                size: 16,
                is_exhaustive: false,
            },
        }
    }

    /// Sets the seed of the random inputs. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Sets on how many inputs each law is tried. The default is 500.
    ///
    /// A law's types and sorts share them, but that leaves none with fewer than 100.
    pub fn cases(mut self, cases: usize) -> Self {
        self.settings.cases = cases;
        self
    }

    /// Sets the [size](super::Gen::size) of the largest inputs. The default is 16.
    pub fn size(mut self, size: usize) -> Self {
        self.settings.size = size;
        self
    }

    /// Leaves out the laws with these names. They are reported as not checked.
    ///
    /// # Panics
    ///
    /// If the suite has no law of such a name.
    #[track_caller]
    pub fn except<'a>(mut self, laws: impl IntoIterator<Item = &'a str>) -> Self {
        for law in laws {
            self.left_out.push(self.find(law).name);
        }
        self
    }

    /// Keeps only the laws with these names.
    ///
    /// # Panics
    ///
    /// If the suite has no law of such a name.
    #[track_caller]
    pub fn only<'a>(mut self, laws: impl IntoIterator<Item = &'a str>) -> Self {
        let mut kept = Vec::new();
        for law in laws {
            kept.push(self.find(law).clone());
        }
        self.laws = kept;
        self.is_chosen = true;
        self
    }

    /// Checks each law.
    pub fn run(&self) -> Report {
        let outcomes = self.laws.iter().map(|law| (law.name, self.outcome(law)));
        Report {
            outcomes: outcomes.collect(),
        }
    }

    /// The body of the `#[test]` for one law.
    #[doc(hidden)]
    #[track_caller]
    pub fn __test(&self, law: &str) {
        match self.outcome(self.find(law)) {
            Outcome::Passed(_) => {}
            Outcome::Failed(failure) => panic!("{failure}"),
            Outcome::Skipped(reason) if self.is_chosen => panic!("{law} is not checked: {reason}"),
            // A running test cannot mark itself ignored. The harness hides what `eprintln!` says
            // in a test that passes, but not what goes to the stream itself.
            Outcome::Skipped(reason) => {
                let thread = std::thread::current();
                let test = thread.name().filter(|name| name.ends_with(law));
                let note = format!("note: {} is NOT CHECKED: {reason}\n", test.unwrap_or(law));
                _ = std::io::stderr().write_all(note.as_bytes());
            }
        }
    }

    fn outcome(&self, law: &Law) -> Outcome {
        match self.left_out.contains(&law.name) {
            true => Outcome::Skipped("it is left out with `except`".into()),
            false => law.run(&self.settings),
        }
    }

    #[track_caller]
    fn find(&self, name: &str) -> &Law {
        match self.laws.iter().find(|law| law.name == name) {
            Some(law) => law,
            None => panic!("no law is named `{name}`: there are {:?}", self.names()),
        }
    }

    pub(crate) fn names(&self) -> Vec<&'static str> {
        self.laws.iter().map(|law| law.name).collect()
    }
}

impl fmt::Debug for Suite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Suite")
            .field("laws", &self.names())
            .field("settings", &self.settings)
            .finish_non_exhaustive()
    }
}

fn setting<N: FromStr>(variable: &str) -> Option<N> {
    let text = env::var_os(variable).filter(|text| !text.is_empty())?;
    let number = text.to_str().and_then(|text| text.trim().parse().ok());
    Some(number.unwrap_or_else(|| panic!("{variable} must be a whole number, but is {text:?}")))
}
