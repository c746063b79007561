//! `nomina system-f`: checking and running programs of System F with subtyping.

use std::{
    path::PathBuf,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

use clap::{Args, Subcommand};
use nomina_instances::{
    source::Source,
    system_f::{self, Error, Limit, Limits},
};

use crate::{
    input, memory,
    outcome::{Answer, Failure, Outcome},
    output::Output,
};

/// How often the memory is measured while a command runs.
const PATIENCE: Duration = Duration::from_millis(50);

/// How many results may wait to be printed.
const LEAD: usize = 16;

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
    /// The most mebibytes that the commands may take, once they are read
    #[arg(long, value_name = "MIB", default_value_t = memory::MAX)]
    max_memory: usize,
}

impl Command {
    pub fn run(self, output: &mut Output) -> Outcome {
        let (Action::Run(arguments) | Action::Check(arguments)) = &self.action;
        let source = input::read(&arguments.file)?;
        let mut session = match self.action {
            Action::Run(_) => system_f::run(&source, arguments.limits()),
            Action::Check(_) => system_f::check(&source, arguments.limits()),
        };
        // One step can take any amount of memory, so this thread watches while another works.
        let (before, mut running) = (memory::in_use(), session.next_span());
        let (sender, lines) = mpsc::sync_channel(LEAD);
        let worker = thread::spawn(move || {
            while let Some(line) = session.next()
                && sender.send((line, session.next_span())).is_ok()
            {}
        });
        loop {
            match (lines.recv_timeout(PATIENCE), running) {
                (Ok((line, next)), _) => {
                    output.line(line.map_err(|error| failure(&error, &source))?)?;
                    output.flush()?;
                    running = next;
                }
                (Err(RecvTimeoutError::Timeout), Some(span)) => {
                    let taken = memory::in_use().saturating_sub(before);
                    memory::check(taken, arguments.max_memory, &source, span)?;
                }
                (Err(RecvTimeoutError::Timeout), None) => {}
                (Err(RecvTimeoutError::Disconnected), _) => break,
            }
        }
        worker.join().expect("no command panics");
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
