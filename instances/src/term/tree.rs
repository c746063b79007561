//! Terms as they are written, before their sorts are known.
//!
//! ```text
//! line  = input (":" name)?
//! input = (name ".")* (name | name "(" row ")" | "[" row "]" | string)
//! row   = (input ("," input)*)?
//! ```

use nomina::deep;

use super::tokens::{Word, line_goes_on, string, word};
use crate::source::{Diagnostic, Scanner, Span};

/// Each level takes stack, so a bound on the levels is a bound on memory.
const MAX_NESTING: usize = 1_200_000;

pub(super) struct Tree<'s> {
    pub(super) binders: Vec<Word<'s>>,
    pub(super) head: Head<'s>,
    pub(super) children: Vec<Tree<'s>>,
    /// Of what follows the binders.
    pub(super) span: Span,
}

pub(super) enum Head<'s> {
    /// A variable, a constant or a number.
    Bare(&'s str),
    Applied(&'s str),
    List,
    String(String),
}

impl Drop for Tree<'_> {
    fn drop(&mut self) {
        deep(|| self.children.clear());
    }
}

/// A whole term, and the sort that is written after it.
pub(super) struct Line<'s> {
    pub(super) tree: Tree<'s>,
    pub(super) sort: Option<Word<'s>>,
}

pub(super) fn line<'s>(scanner: &mut Scanner<'s>) -> Result<Line<'s>, Diagnostic> {
    let tree = input(scanner, 0)?;
    let sort = match line_goes_on(scanner) && scanner.eat(":") {
        true if line_goes_on(scanner) => Some(word(scanner, "a sort")?),
        true => return Err(scanner.expected_after("a sort", "the end of the line")),
        false => None,
    };
    match line_goes_on(scanner) {
        true => Err(scanner.expected("the end of the line")),
        false => Ok(Line { tree, sort }),
    }
}

fn input<'s>(scanner: &mut Scanner<'s>, nesting: usize) -> Result<Tree<'s>, Diagnostic> {
    let mut tree = opening(scanner, nesting)?;
    let close = match tree.head {
        Head::Bare(_) | Head::String(_) => return Ok(tree),
        Head::Applied(_) => ")",
        Head::List => "]",
    };
    while !scanner.eat(close) {
        if !tree.children.is_empty() && !scanner.eat(",") {
            return Err(unclosed(scanner, close));
        }
        tree.children.push(deep(|| input(scanner, nesting + 1))?);
    }
    tree.children.shrink_to_fit();
    tree.span = scanner.span_from(tree.span.start);
    Ok(tree)
}

/// An input up to its opening bracket, if it has one.
fn opening<'s>(scanner: &mut Scanner<'s>, nesting: usize) -> Result<Tree<'s>, Diagnostic> {
    let mut binders = Vec::new();
    loop {
        let start = scanner.offset();
        let head = if nesting > MAX_NESTING {
            let message = format!("the term is nested more than {MAX_NESTING} deep");
            return Err(scanner.source().error(start..start, message));
        } else if scanner.eat("[") {
            Head::List
        } else if scanner.at("\"") {
            Head::String(string(scanner)?)
        } else {
            let name = word(scanner, "a term")?;
            let goes_on = nesting > 0 || line_goes_on(scanner);
            if goes_on && scanner.eat(".") {
                binders.push(name);
                continue;
            } else if goes_on && scanner.eat("(") {
                Head::Applied(name.text)
            } else {
                Head::Bare(name.text)
            }
        };
        binders.shrink_to_fit();
        return Ok(Tree {
            binders,
            head,
            children: Vec::new(),
            span: scanner.span_from(start),
        });
    }
}

fn unclosed(scanner: &Scanner<'_>, close: &str) -> Diagnostic {
    let expected = format!("`,` or `{close}`");
    match line_goes_on(scanner) {
        true => scanner.expected(expected),
        false => scanner.expected_after(expected, "the end of the line"),
    }
}
