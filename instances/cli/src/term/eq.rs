//! `nomina term eq`.

use std::path::PathBuf;

use clap::Args;
use nomina_instances::term;

use crate::{compare, input, outcome::Outcome, output::Output};

/// Say whether the terms of two files are alpha-equivalent, pair by pair
#[derive(Args)]
#[command(
    after_help = "Example:\n  echo 'inp(y. out(y, sum()))' | nomina term eq ccs.sig - echo.term"
)]
pub struct Command {
    /// A signature file
    #[arg(value_name = "SIG")]
    signature: PathBuf,
    /// A file of terms, or - for standard input
    left: PathBuf,
    /// The file to compare it with
    right: PathBuf,
}

impl Command {
    pub fn run(self, output: &mut Output) -> Outcome {
        let signature = term::parse_signature(&input::read(&self.signature)?)?;
        let sources = [&input::read(&self.left)?, &input::read(&self.right)?];
        let [left, right] = sources.map(|source| {
            term::parse(&signature, source)
                .map(|read| read.map(|(term, span)| (term::print(&signature, term), span)))
                .collect::<Result<_, _>>()
        });
        compare::pair_by_pair(sources, [Ok(left?), Ok(right?)], output)
    }
}
