//! Runs sections and prints their tables.
//!
//! A section only describes its tables. Each cell is a [`Case`] that runs in a process of its own,
//! so it has its own peak memory, inherits no warm cache, and can be stopped when it is too slow.
//! That process asks the section for its tables again, so costly set-up belongs inside the cases.
//!
//! ```text
//! pub fn tables(_: &Corpus) -> Vec<Table> {
//!     let sort = |n| time(|| shuffled(n), |v| v.sort(), |v, ()| assert!(v.is_sorted()));
//!     vec![Table::growth("Sorting").shape("shuffled", 100_000, sort)]
//! }
//! ```

mod corpus;
mod isolate;
mod program;
mod table;
mod timing;

use std::{
    io::{self, Write},
    path::PathBuf,
    process::ExitCode,
    time::Duration,
};

use clap::{CommandFactory, Parser, error::ErrorKind};

pub use corpus::Corpus;
pub use program::time_program;
pub use table::{Case, Table, case};
pub use timing::{Sample, time};

/// The name of a section, and what describes its tables.
pub type Section = (&'static str, fn(&Corpus) -> Vec<Table>);

/// Measure nomina against its peers, and against itself at ten times the size
#[derive(Parser)]
#[command(after_help = "Example:\n  cargo run --release -p nomina-benches -- peers")]
struct Options {
    /// The sections to run [default: all]
    sections: Vec<String>,
    /// Take inputs from this folder, in place of the built-in workloads
    #[arg(long, value_name = "FOLDER")]
    corpus: Option<PathBuf>,
    /// Run only the rows whose table title or label holds this text
    #[arg(
        long,
        value_name = "TEXT",
        default_value = "",
        hide_default_value = true
    )]
    only: String,
    /// Measure the cells of each row in turn this many times, and keep the best
    #[arg(long, value_name = "N", default_value_t = 3)]
    rounds: u32,
    /// Stop a case after this much processor time
    #[arg(long, value_name = "SECONDS", default_value_t = 20)]
    timeout: u64,
    /// Be the process of one case, given by its section, table, row and column
    #[arg(long, hide = true, value_delimiter = ',')]
    case: Vec<usize>,
}

pub fn main(sections: &[Section]) -> ExitCode {
    let options = Options::parse();
    let refuse = |message: String| {
        Options::command()
            .error(ErrorKind::InvalidValue, message)
            .exit()
    };
    let names: Vec<_> = sections.iter().map(|&(name, _)| name).collect();
    if let Some(name) = options
        .sections
        .iter()
        .find(|name| !names.contains(&name.as_str()))
    {
        refuse(format!(
            "no section is called `{name}`; there are: {}",
            names.join(", ")
        ));
    }
    if let Some(folder) = options.corpus.as_ref().filter(|folder| !folder.is_dir()) {
        refuse(format!("{} is not a folder", folder.display()));
    }
    let corpus = Corpus::new(options.corpus.clone());

    if let [section, table, row, column] = options.case[..] {
        let table = || sections[section].1(&corpus).swap_remove(table);
        let case = || table().case(row, column)();
        isolate::serve(case, table().stack(), Duration::from_secs(options.timeout));
        return ExitCode::SUCCESS;
    }
    if cfg!(debug_assertions) {
        eprintln!("warning: this is a debug build; pass --release for figures that mean something");
    }
    let mut code = ExitCode::SUCCESS;
    for (section, (name, tables)) in sections.iter().enumerate() {
        if !options.sections.is_empty() && !options.sections.iter().any(|chosen| chosen == name) {
            continue;
        }
        for (index, table) in tables(&corpus).iter().enumerate() {
            let text = table.render(&options.only, options.rounds, |row, column| {
                let outcome = isolate::run([section, index, row, column], options.timeout);
                if matches!(outcome, Err(isolate::Stopped::Failed)) {
                    code = ExitCode::FAILURE;
                }
                outcome
            });
            if write!(io::stdout(), "{text}").is_err() {
                return code;
            }
        }
    }
    code
}
