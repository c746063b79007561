//! `nomina term subst`.

use std::path::PathBuf;

use clap::Args;
use nomina_instances::{
    source::Source,
    term::{self, Assignments},
};

use crate::{
    input,
    outcome::{Answer, Failure, Outcome},
    output::Output,
};

/// Print each term after a parallel substitution, which captures nothing
#[derive(Args)]
#[command(
    after_help = "Example:\n  echo 'inp(x. out(y, sum()))' | nomina term subst ccs.sig - 'y=plus(x, zero)'"
)]
pub struct Command {
    /// A signature file
    #[arg(value_name = "SIG")]
    signature: PathBuf,
    /// A file of terms, or - for standard input
    file: PathBuf,
    /// A variable, and the term to put for it
    #[arg(value_name = "NAME=TERM", required = true)]
    assignments: Vec<String>,
    /// Give up on a result with more than this many variables and operations
    #[arg(long, value_name = "N", default_value_t = 12_000_000)]
    max_size: u64,
}

impl Command {
    pub fn run(self, output: &mut Output) -> Outcome {
        let signature = term::parse_signature(&input::read(&self.signature)?)?;
        let argument = |text: &String| Source::new("<argument>", text);
        let arguments: Vec<_> = self.assignments.iter().map(argument).collect();
        let assignments = Assignments::parse(&signature, &arguments)?;
        let source = input::read(&self.file)?;
        for term in term::parse(&signature, &source) {
            let (term, span) = term?;
            let term = (assignments.apply(&term))
                .map_err(|error| Failure::rejected(source.error(span, error.to_string())))?;
            if nomina::size(&term) > self.max_size {
                let message = format!("the result has more than {} nodes", self.max_size);
                return Err(Failure::limit(source.error(span, message), "--max-size"));
            }
            output.line(term::print(&signature, term))?;
        }
        Ok(Answer::Yes)
    }
}
