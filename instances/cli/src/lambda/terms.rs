//! Printing one result for each term of a file.

use std::path::Path;

use nomina_instances::lambda::{self, LimitReached, Term};

use super::limits;
use crate::{
    input, memory,
    outcome::{Answer, Outcome},
    output::Output,
    parallel,
};

/// What is printed for one term.
pub struct Report {
    /// The line for standard output.
    pub result: String,
    /// A line for standard error, which follows the place of the term.
    pub remark: Option<String>,
}

impl Report {
    pub fn of(result: impl ToString) -> Self {
        Report {
            result: result.to_string(),
            remark: None,
        }
    }
}

/// Prints the report of each term in `file`, up to the first limit or syntax error.
pub fn for_each(
    file: &Path,
    output: &mut Output,
    work: impl Fn(&Term) -> Result<Report, LimitReached> + Send + Sync + 'static,
) -> Outcome {
    for_each_within(file, usize::MAX, output, work)
}

/// [`for_each`], for work that may fill memory, and may take `max_memory` mebibytes a term.
///
/// Arguments that wait unevaluated can grow by any amount in a step, and are no part of a result,
/// so neither the limit on steps nor that on size bounds them.
pub fn for_each_within(
    file: &Path,
    max_memory: usize,
    output: &mut Output,
    work: impl Fn(&Term) -> Result<Report, LimitReached> + Send + Sync + 'static,
) -> Outcome {
    let source = input::read(file)?;
    let mut terms = Vec::new();
    let parsed = lambda::parse(&source).try_for_each(|term| term.map(|term| terms.push(term)));
    let work = move |(term, span)| (work(&term), span);
    let spans: Vec<_> = terms.iter().map(|&(_, span)| span).collect();
    let before = memory::in_use();
    let watch = |index: usize, at_work: usize| {
        let taken = memory::in_use().saturating_sub(before) / at_work;
        memory::check(taken, max_memory, &source, spans[index])
    };
    parallel::in_order(
        terms,
        "terms",
        output,
        work,
        watch,
        |(report, span), output| {
            let report = report.map_err(|limit| limits::reached(limit, &source, span))?;
            output.line(report.result)?;
            let (name, line) = (source.name(), source.line(span.start));
            report.remark.map_or(Ok(()), |remark| {
                output.remark(format_args!("{name}:{line}: {remark}"))
            })
        },
    )?;
    parsed?;
    Ok(Answer::Yes)
}
