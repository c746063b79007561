//! `nomina lambda develop`.

use std::path::PathBuf;

use clap::Args;
use nomina_instances::lambda::{self, Budget};

use super::terms::{self, Report};
use crate::{outcome::Outcome, output::Output};

/// Contract all the redexes of each term at once: Takahashi's complete development
#[derive(Args)]
#[command(after_help = r"Example:
  echo '(\f.f ((\x.x) a)) (\y.y)' | nomina lambda develop -")]
pub struct Command {
    /// A file of terms, or - for standard input
    file: PathBuf,
    /// Give up on a result of more than this many variables, applications and abstractions
    #[arg(long, value_name = "N", default_value_t = Budget::MAX_SIZE)]
    max_size: u64,
}

impl Command {
    pub fn run(self, output: &mut Output) -> Outcome {
        let budget = Budget::default().with_max_size(self.max_size);
        terms::for_each(&self.file, output, move |term| {
            lambda::develop(term, &budget).map(Report::of)
        })
    }
}
