//! Results on standard output; remarks and progress on standard error.

use std::{
    fmt::Display,
    io::{self, BufWriter, IsTerminal, Stdout, Write},
    time::Duration,
};

use indicatif::{ProgressBar, ProgressStyle};

use crate::outcome::{Answer, Failure, Outcome};

/// The one way in which commands print. It keeps results, remarks and the progress bar apart.
pub struct Output {
    results: BufWriter<Stdout>,
    on_terminal: bool,
    bar: ProgressBar,
}

impl Output {
    pub fn new() -> Self {
        Output {
            results: BufWriter::with_capacity(1 << 16, io::stdout()),
            on_terminal: io::stdout().is_terminal(),
            bar: ProgressBar::hidden(),
        }
    }

    /// Prints a result and a line end.
    pub fn line(&mut self, result: impl Display) -> Result<(), Failure> {
        self.text(format_args!("{result}\n"))
    }

    /// Prints a result that has its own line ends.
    pub fn text(&mut self, result: impl Display) -> Result<(), Failure> {
        let results = &mut self.results;
        let written = if self.on_terminal {
            self.bar
                .suspend(|| write!(results, "{result}").and_then(|()| results.flush()))
        } else {
            write!(results, "{result}")
        };
        written.map_err(write_failure)
    }

    /// Prints the last result of a command, whose answer stands even if nobody reads it.
    pub fn verdict(&mut self, answer: Answer, result: impl Display) -> Outcome {
        match self.line(result) {
            Ok(()) | Err(Failure::ClosedPipe) => Ok(answer),
            Err(failure) => Err(failure),
        }
    }

    /// Prints a line that is no result, such as statistics, after the results so far.
    pub fn remark(&mut self, remark: impl Display) -> Result<(), Failure> {
        self.flush()?;
        // A remark that cannot be written is no reason to withhold results.
        let _ = self.bar.suspend(|| writeln!(io::stderr(), "{remark}"));
        Ok(())
    }

    /// Hands over the results so far, ahead of work that may take long.
    pub fn flush(&mut self) -> Result<(), Failure> {
        self.results.flush().map_err(write_failure)
    }

    /// Shows a count of `things`, out of `total` if that is known, in place of any earlier one.
    ///
    /// It appears on a terminal only, and is cleared when the command ends.
    pub fn progress(&mut self, total: Option<u64>, things: &'static str) -> ProgressBar {
        let (bar, template) = match total {
            Some(total) => (
                ProgressBar::new(total),
                "{bar:30} {human_pos}/{human_len} {msg}, {elapsed}",
            ),
            None => (
                ProgressBar::no_length(),
                "{spinner} {human_pos} {msg}, {elapsed}",
            ),
        };
        let style = ProgressStyle::with_template(template).expect("both templates are well formed");
        self.bar.finish_and_clear();
        self.bar = bar.with_style(style).with_message(things);
        if !self.bar.is_hidden() {
            self.bar.enable_steady_tick(Duration::from_millis(200));
        }
        self.bar.clone()
    }

    /// Clears the progress bar and writes what is left.
    pub fn finish(mut self) -> Result<(), Failure> {
        self.bar.finish_and_clear();
        self.flush()
    }
}

fn write_failure(error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::input(format!("cannot write the output: {error}")),
    }
}
