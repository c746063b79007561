//! `nomina term check`.

use std::path::PathBuf;

use clap::Args;
use nomina_instances::term::{self, ReadError};

use crate::{
    input,
    outcome::{Answer, Failure, Outcome},
    output::Output,
};

/// Print the sort of each term, or where and why it has none
#[derive(Args)]
#[command(after_help = "Example:\n  echo 'inp(x. out(x, sum()))' | nomina term check ccs.sig -")]
pub struct Command {
    /// A signature file
    #[arg(value_name = "SIG")]
    signature: PathBuf,
    /// A file of terms, or - for standard input
    file: PathBuf,
}

impl Command {
    pub fn run(self, output: &mut Output) -> Outcome {
        let signature = term::parse_signature(&input::read(&self.signature)?)?;
        let source = input::read(&self.file)?;
        let mut answer = Answer::Yes;
        for term in term::parse(&signature, &source) {
            let printed = match term {
                Ok((term, _)) => output.line(term.sort()),
                Err(ReadError::IllSorted(error)) => {
                    answer = Answer::No;
                    output.remark(format_args!("error: {error}"))
                }
                Err(error) => Err(error.into()),
            };
            match printed {
                Err(Failure::ClosedPipe) => break,
                printed => printed?,
            }
        }
        Ok(answer)
    }
}
