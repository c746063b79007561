//! What a run found.

use std::fmt;

#[derive(Clone)]
pub(crate) enum Outcome {
    /// With the number of cases that met the premise.
    Passed(usize),
    /// With the reason.
    Skipped(String),
    Failed(Failure),
}

/// What became of each law of a [`Suite`](super::Suite). `Display` shows all of it.
#[derive(Clone)]
#[must_use = "a report does not fail a test by itself: call `assert_ok`, or look at it"]
pub struct Report {
    pub(crate) outcomes: Vec<(&'static str, Outcome)>,
}

impl Report {
    /// Whether no law failed, and one at least was checked.
    pub fn is_ok(&self) -> bool {
        self.failures().next().is_none() && self.passed().next().is_some()
    }

    /// Panics with the report, unless it [is ok](Report::is_ok).
    #[track_caller]
    pub fn assert_ok(&self) {
        assert!(self.is_ok(), "{self}");
    }

    /// The names of the laws that held.
    pub fn passed(&self) -> impl Iterator<Item = &'static str> + '_ {
        let passed = |(_, outcome): &&(_, Outcome)| matches!(outcome, Outcome::Passed(_));
        self.outcomes.iter().filter(passed).map(|(law, _)| *law)
    }

    /// The names of the laws that were not checked, each with the reason.
    pub fn skipped(&self) -> impl Iterator<Item = (&'static str, &str)> {
        (self.outcomes.iter()).filter_map(|(law, outcome)| match outcome {
            Outcome::Skipped(reason) => Some((*law, reason.as_str())),
            _ => None,
        })
    }

    /// The laws that failed.
    pub fn failures(&self) -> impl Iterator<Item = &Failure> {
        (self.outcomes.iter()).filter_map(|(_, outcome)| match outcome {
            Outcome::Failed(failure) => Some(failure),
            _ => None,
        })
    }

    /// The failure of the law with this name, if it failed.
    pub fn failure(&self, law: &str) -> Option<&Failure> {
        self.failures().find(|failure| failure.law == law)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.outcomes.iter().map(|(law, _)| law.len()).max();
        for (law, outcome) in &self.outcomes {
            write!(f, "{law:0$}  ", width.unwrap_or(0))?;
            match outcome {
                Outcome::Passed(cases) => writeln!(f, "ok, {cases} cases")?,
                Outcome::Skipped(reason) => writeln!(f, "not checked: {reason}")?,
                Outcome::Failed(_) => writeln!(f, "FAILED")?,
            }
        }
        for failure in self.failures() {
            writeln!(f, "\n{failure}")?;
        }
        write!(
            f,
            "\n{} passed, {} failed, {} not checked",
            self.passed().count(),
            self.failures().count(),
            self.skipped().count()
        )
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A law that is false on some inputs, or whose premise was hardly ever met.
///
/// `Display` shows the law, the shrunk inputs, both sides and the seed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub(crate) law: &'static str,
    pub(crate) statement: &'static str,
    pub(crate) subject: String,
    pub(crate) inputs: Vec<(&'static str, String)>,
    pub(crate) evidence: Vec<(String, String)>,
    pub(crate) seed: u64,
}

impl Failure {
    /// The law's name, such as `subst_fresh`.
    pub fn law(&self) -> &'static str {
        self.law
    }

    /// The shrunk inputs as `Debug` shows them, each with its letter in the law's statement.
    pub fn inputs(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.inputs.iter().map(|(l, text)| (*l, text.as_str()))
    }

    /// The [seed](super::Suite::seed) with which the same suite finds this failure again.
    pub fn seed(&self) -> u64 {
        self.seed
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "the law {} fails for {}", self.law, self.subject)?;
        writeln!(f, "    {}", self.statement)?;
        for (label, text) in &self.inputs {
            writeln!(f, "  {label:>6} = {text}")?;
        }
        for (label, text) in &self.evidence {
            writeln!(f, "  {label:>7}: {text}")?;
        }
        write!(f, "  reproduce with NOMINA_SEED={}", self.seed)
    }
}

impl std::error::Error for Failure {}
