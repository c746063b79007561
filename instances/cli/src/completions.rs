//! `nomina completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::{
    Arguments,
    outcome::{Answer, Outcome},
    output::Output,
};

/// Print a completion script for a shell
#[derive(Args)]
#[command(after_help = "Example:\n  source <(nomina completions bash)")]
pub struct Command {
    /// The shell that is to read the script
    shell: Shell,
}

impl Command {
    pub fn run(self, output: &mut Output) -> Outcome {
        // The generator panics if it cannot write, so it does not get the real output.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "nomina", &mut script);
        output.text(String::from_utf8_lossy(&script))?;
        Ok(Answer::Yes)
    }
}
