//! Running the `tptp` crate's parsers, and saying why they fail.
//!
//! The grammar of `tff` contains those of `fof` and `cnf`, so it parses all
//! three. What a dialect lacks is refused afterwards, by name.

use std::cell::Cell;
use std::{panic, thread};

use nom::error::{ErrorKind, ParseError};
use tptp::top::{Annotated, Include};
use tptp::{Parse, tfx};

use super::entry::Entry;
use crate::fol::Error;
use crate::fol::problem::Dialect;
use crate::source::Diagnostic;

/// The stack that one level of nesting needs, twice over, in a build without optimization.
const STACK_PER_LEVEL: usize = 32 << 10;

/// The stack that is needed beside that.
const STACK_AT_LEAST: usize = 256 << 10;

pub enum Parsed<'a> {
    Include(Include<'a>),
    Typing(Annotated<'a, tfx::AtomTyping<'a>>),
    Formula(Annotated<'a, tfx::LogicFormula<'a>>),
}

/// Parses an entry and hands it to `consume`, on a stack that is deep enough
/// for the crate to build and drop its tree, and for `consume` to walk it.
pub fn parse<'e, T: Send>(
    entry: &'e Entry<'_>,
    consume: impl FnOnce(Parsed<'e>) -> Result<T, Error> + Send,
) -> Result<T, Error> {
    let work = || consume(attempt(entry, &entry.text).map_err(|at| explain(entry, at))?);
    let stack = entry
        .depth
        .saturating_mul(STACK_PER_LEVEL)
        .saturating_add(STACK_AT_LEAST);
    if stacker::remaining_stack().is_some_and(|left| left >= stack) {
        return work();
    }
    // Unlike a stack that grows in place, a thread reports that there is no memory for it.
    thread::scope(|scope| {
        match thread::Builder::new()
            .stack_size(stack)
            .spawn_scoped(scope, work)
        {
            Ok(thread) => thread
                .join()
                .unwrap_or_else(|payload| panic::resume_unwind(payload)),
            Err(error) => {
                let message = format!(
                    "no memory for a formula {} levels deep: {error}",
                    entry.depth
                );
                Err(entry
                    .source()
                    .error(entry.span(&entry.text[..0]), message)
                    .into())
            }
        }
    })
}

/// Parses `text` as the kind of thing that `entry` is, or gives the offset that no parser got past.
fn attempt<'a>(entry: &Entry<'_>, text: &'a str) -> Result<Parsed<'a>, usize> {
    fn run<'a, T: Parse<'a, Furthest>>(text: &'a str) -> Result<T, usize> {
        LEAST_LEFT.set(text.len());
        let parsed = T::parse(text.as_bytes());
        parsed
            .map(|(_, tree)| tree)
            .map_err(|_| text.len() - LEAST_LEFT.get())
    }
    match entry.dialect {
        None => run(text).map(Parsed::Include),
        Some(Dialect::Tff) if entry.role == "type" => run(text).map(Parsed::Typing),
        Some(_) => run(text).map(Parsed::Formula),
    }
}

thread_local! {
    /// The least input that any parser had left when it failed.
    static LEAST_LEFT: Cell<usize> = const { Cell::new(0) };
}

/// The crate drops the errors of optional parts, and with them the place of
/// the real fault. This error notes its place when it is made.
struct Furthest;

impl ParseError<&[u8]> for Furthest {
    fn from_error_kind(input: &[u8], _: ErrorKind) -> Self {
        LEAST_LEFT.set(LEAST_LEFT.get().min(input.len()));
        Furthest
    }

    fn append(_: &[u8], _: ErrorKind, other: Self) -> Self {
        other
    }
}

/// The error at `offset`. What was expected is found by trying tokens there.
fn explain(entry: &Entry<'_>, offset: usize) -> Diagnostic {
    let (scanner, start) = entry.token_at(offset);
    let before = &entry.text[..start.min(entry.text.len() - 1)];
    let fits = |token: &str| {
        let text = format!("{before} {token} \0");
        attempt(entry, &text)
            .err()
            .is_none_or(|stop| stop >= text.len() - 1)
    };
    let words = [
        ("$true & ", "a formula or term"),
        ("~ p", "a formula"),
        ("1.5", "a term"),
        (
            "$i",
            if entry.role == "type" || before.trim_end().ends_with(':') {
                "a type"
            } else {
                "a term"
            },
        ),
        ("p", "a name"),
        ("X", "a variable"),
        ("'p'", "a quoted file name"),
    ];
    let expected: Vec<String> = match words.iter().find(|(token, _)| fits(token)) {
        Some((_, what)) => vec![(*what).to_owned()],
        None => {
            let connectives: &[_] = if fits("<=>") {
                &["a connective"]
            } else {
                &["`&`", "`|`"]
            };
            let signs = ["`.`", "`)`", "`]`", "`,`", "`:`", "`*`", "`>`"]
                .iter()
                .chain(connectives);
            let fitting =
                signs.filter(|sign| !sign.starts_with('`') || fits(sign.trim_matches('`')));
            let mut fitting: Vec<_> = fitting.map(|sign| (*sign).to_owned()).collect();
            if fitting.is_empty() {
                fitting.push(if fits("[") { "`[`" } else { "`(`" }.to_owned());
            }
            fitting
        }
    };
    let error = match expected.split_last() {
        Some((last, others @ [_, ..])) => {
            scanner.expected(format_args!("{} or {last}", others.join(", ")))
        }
        _ => scanner.expected(expected.concat()),
    };
    let follows_formula = expected.iter().any(|what| what == "`)`");
    match hint(before, scanner.rest(), follows_formula) {
        Some(hint) => error.with_note(hint),
        None => error,
    }
}

fn hint(before: &str, rest: &str, follows_formula: bool) -> Option<&'static str> {
    if before.contains("$let") || rest.starts_with(['[', '{']) || rest.starts_with("==") {
        Some("the tuples, `$let` and non-classical connectives of TFX and NTF are not supported")
    } else if follows_formula
        && ["&", "|", "=>", "<=", "<~>", "~&", "~|"]
            .iter()
            .any(|c| rest.starts_with(c))
    {
        Some("binary connectives have no precedence in TPTP: add parentheses")
    } else {
        None
    }
}
