//! `nomina term`.

mod check;
mod eq;
mod subst;

use clap::Subcommand;
use nomina_instances::term::ReadError;

use crate::{
    outcome::{Failure, Outcome},
    output::Output,
};

/// Check, compare and substitute in the terms of any signature
#[derive(Subcommand)]
#[command(after_help = AFTER_HELP)]
pub enum Command {
    Check(check::Command),
    Eq(eq::Command),
    Subst(subst::Command),
}

const AFTER_HELP: &str = "A signature file declares sorts, those with variables, and operations:
  sort exp proc
  var exp
  op zero : exp
  op inp : exp.proc -> proc     -- binds an exp variable in a proc
  op out : exp, proc -> proc
  op sum : proc* -> proc        -- any number of inputs
Terms are written `inp(x. out(x, sum()))`, one a line.

Example:
  echo 'inp(x. out(x, sum()))' | nomina term check ccs.sig -";

impl Command {
    pub fn run(self, output: &mut Output) -> Outcome {
        match self {
            Command::Check(command) => command.run(output),
            Command::Eq(command) => command.run(output),
            Command::Subst(command) => command.run(output),
        }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::IllSorted(error) => Failure::rejected(error),
            error => Failure::input(error),
        }
    }
}
