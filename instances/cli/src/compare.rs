//! The report of the `eq` subcommands.

use std::fmt::Display;

use nomina_instances::source::{Diagnostic, Source, Span};

use crate::{
    outcome::{Answer, Outcome},
    output::Output,
};

/// Compares the terms of two files pair by pair, and prints the first pair that differs.
pub fn pair_by_pair<T: PartialEq + Display>(
    sources: [&Source; 2],
    terms: [Result<Vec<(T, Span)>, Diagnostic>; 2],
    output: &mut Output,
) -> Outcome {
    let [left, right] = terms;
    let sides = [left?, right?];
    let pairs = sides[0].len().max(sides[1].len());
    let term = |side: usize, index: usize| sides[side].get(index).map(|(term, _)| term);
    let Some(index) = (0..pairs).find(|&index| term(0, index) != term(1, index)) else {
        let plural = if pairs == 1 { "" } else { "s" };
        output.line(format_args!("equal: {pairs} pair{plural}"))?;
        return Ok(Answer::Yes);
    };
    let mut report = format!("not equal: pair {} differs", index + 1);
    for (source, terms) in sources.iter().zip(&sides) {
        let name = source.name();
        report += &match terms.get(index) {
            Some((term, span)) => format!("\n{name}:{}: {term}", source.line(span.start)),
            None => format!("\n{name}: no term is left"),
        };
    }
    output.verdict(Answer::No, report)
}
