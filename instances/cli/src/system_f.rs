//! `nomina system-f`: checking and running programs of System F with subtyping.

use std::{path::PathBuf, sync::Arc};

use clap::{Args, Subcommand};
use nomina_instances::{
    source::Source,
    system_f::{self, Error, Limit, Limits},
};

use crate::{
    input,
    memory::{self, Guard},
    outcome::{Answer, Failure, Outcome},
    output::Output,
};

/// Check and run System F with subtyping, in the syntax of Pierce's fullfsub
#[derive(Args)]
#[command(after_help = RUN_EXAMPLE)]
pub struct Command {
    #[command(subcommand)]
    action: Action,
}

const RUN_EXAMPLE: &str = "Example:
  $ echo '(lambda X. lambda x:X. x) [Nat] 3;' | nomina system-f run -
  3 : Nat";

const CHECK_EXAMPLE: &str = "Example:
  $ echo 'lambda X<:{a:Nat}. lambda r:X. r.a;' | nomina system-f check -
  All X<:{a:Nat}. X -> Nat";

#[derive(Subcommand)]
enum Action {
    /// Print the value and type of each term, and a line for each definition
    #[command(after_help = RUN_EXAMPLE)]
    Run(Arguments),
    /// Print the types alone, and evaluate nothing
    #[command(after_help = CHECK_EXAMPLE)]
    Check(Arguments),
}

#[derive(Args)]
struct Arguments {
    /// Commands that each end in `;`, or - for standard input
    file: PathBuf,
    /// The most reductions for one command; above the default, also the most subtyping rules
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_steps)]
    max_steps: u64,
    /// The deepest nesting of the input, and of recursion while it runs
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_depth)]
    max_depth: usize,
    /// The most bytes printed for one command
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_size)]
    max_size: usize,
    /// The most mebibytes that the process may hold
    #[arg(long, value_name = "MIB", default_value_t = memory::MAX)]
    max_memory: usize,
}

impl Command {
    pub fn run(self, output: &mut Output) -> Outcome {
        let (Action::Run(arguments) | Action::Check(arguments)) = &self.action;
        let source = Arc::new(input::read(&arguments.file)?);
        let guard = Guard::start(arguments.max_memory, &source, output);
        let mut session = match self.action {
            Action::Run(_) => system_f::run(&source, &arguments.limits()),
            Action::Check(_) => system_f::check(&source, &arguments.limits()),
        };
        loop {
            if let Some(span) = session.next_span() {
                guard.work_on(span);
            }
            let Some(line) = session.next() else { break };
            output.line(line.map_err(|error| failure(&error, &source))?)?;
            output.flush()?;
        }
        Ok(Answer::Yes)
    }
}

impl Arguments {
    fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.max_steps = self.max_steps;
        limits.max_depth = self.max_depth;
        limits.max_size = self.max_size;
        limits
    }
}

fn failure(error: &Error, source: &Source) -> Failure {
    let diagnostic = error.diagnostic(source);
    match error {
        Error::Type(_) => Failure::rejected(diagnostic),
        Error::Limit(Limit::Depth(_), _) => Failure::limit(diagnostic, "--max-depth"),
        Error::Limit(Limit::Size(_), _) => Failure::limit(diagnostic, "--max-size"),
        Error::Limit(..) => Failure::limit(diagnostic, "--max-steps"),
        _ => Failure::input(diagnostic),
    }
}
