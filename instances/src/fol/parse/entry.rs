//! Cutting a file into entries that are safe to give to the `tptp` crate.
//!
//! The crate recurses on the machine's stack, and knows only ASCII blanks. One
//! pass over the tokens of an entry measures its depth and blanks its comments.

use tptp::common::{AtomicWord, Name};

use crate::fol::Error;
use crate::fol::problem::Dialect;
use crate::source::{Diagnostic, Lexicon, Scanner, Source, Span};

/// TPTP's block comments do not nest, as those of a `Lexicon` do.
static LEXICON: Lexicon = Lexicon::new().line_comment("%").names(
    |c| c.is_ascii_alphanumeric() || c == '$',
    |c| c.is_ascii_alphanumeric() || "_$".contains(c),
);

/// The crate tries each parenthesis that opens a type twice, in quadratic time.
const MAX_TYPE_PARENTHESES: usize = 32;

/// One `fof(…).` or the like.
pub struct Entry<'s> {
    /// `None` for an include.
    pub dialect: Option<Dialect>,
    /// From the `(` after the keyword on (for an include, from the keyword on),
    /// with spaces for comments, so that offsets carry over to the source.
    pub text: String,
    /// A scanner at the start of `text`.
    start: Scanner<'s>,
    pub role: &'s str,
    pub depth: usize,
    /// The grammar of `tff` lacks the common `~ a = b`. Such negations are
    /// blanked, and these are the offsets of the equations that they negate.
    negated: Vec<usize>,
}

impl<'s> Entry<'s> {
    pub fn source(&self) -> &'s Source {
        self.start.source()
    }

    /// The place in the source of a part of `self.text`.
    pub fn span(&self, part: &str) -> Span {
        let start = self.start.offset() + (part.as_ptr().addr() - self.text.as_ptr().addr());
        Span::from(start..start + part.len())
    }

    /// The token that holds `part`, of which the crate has cut off the quotes or dollars.
    pub fn widened(&self, part: &str, before: usize, after: usize) -> &str {
        let start = self.span(part).start - self.start.offset();
        &self.text[start - before..start + part.len() + after]
    }

    pub fn word(&self, word: &AtomicWord<'_>) -> &str {
        match word {
            AtomicWord::Lower(word) => self.widened(word.0, 0, 0),
            AtomicWord::SingleQuoted(word) => self.widened(word.0, 1, 1),
        }
    }

    pub fn name(&self, name: &Name<'_>) -> &str {
        match name {
            Name::AtomicWord(word) => self.word(word),
            Name::Integer(number) => self.widened(number.0, 0, 0),
        }
    }

    /// Whether a `~` has been taken from before the equation that starts with `token`.
    pub fn is_negated(&self, token: &str) -> bool {
        self.negated.binary_search(&self.span(token).start).is_ok()
    }

    /// A scanner at the token that holds the byte `offset` of `self.text`, and how far in that is.
    pub fn token_at(&self, offset: usize) -> (Scanner<'s>, usize) {
        let mut scanner = self.start.clone();
        loop {
            let before = scanner.clone();
            let start = before.offset() - self.start.offset();
            match token(&mut scanner) {
                Ok(token) if !token.is_empty() && start + token.len() <= offset => {}
                _ => return (before, start),
            }
        }
    }
}

pub struct Entries<'s> {
    scanner: Scanner<'s>,
    max_depth: usize,
}

/// What is known of the text inside one pair of brackets.
#[derive(Default)]
struct Level {
    /// The depth just inside the bracket.
    base: usize,
    /// The `~` that stand before the last term.
    negations: Span,
}

impl<'s> Entries<'s> {
    pub fn new(source: &'s Source, max_depth: usize) -> Self {
        let scanner = Scanner::new(source, &LEXICON);
        Entries { scanner, max_depth }
    }

    pub fn next(&mut self) -> Result<Option<Entry<'s>>, Error> {
        skip_block_comments(&mut self.scanner)?;
        if self.scanner.at_end() {
            return Ok(None);
        }
        let dialect = self.dialect()?;
        let mut entry = Entry {
            dialect,
            text: String::new(),
            start: self.scanner.clone(),
            role: "",
            depth: 0,
            negated: Vec::new(),
        };
        self.measure(&mut entry)?;
        entry.negated.sort_unstable();
        // The crate's parsers stream, and decide nothing at the end of their input.
        entry.text.push('\0');
        Ok(Some(entry))
    }

    /// Takes the keyword of a formula.
    fn dialect(&mut self) -> Result<Option<Dialect>, Diagnostic> {
        let scanner = &mut self.scanner;
        let dialect = match scanner.peek_name() {
            Some("include") => return Ok(None),
            Some("cnf") => Dialect::Cnf,
            Some("fof") => Dialect::Fof,
            Some("tff") => Dialect::Tff,
            Some(other @ ("thf" | "tcf" | "tpi" | "qmf" | "input_formula" | "input_clause")) => {
                let message =
                    format!("the dialect {other} is not supported: expected fof, cnf or tff");
                return Err(scanner
                    .source()
                    .error(scanner.offset()..scanner.offset() + other.len(), message));
            }
            _ => return Err(scanner.expected("`fof`, `cnf`, `tff` or `include`")),
        };
        token(scanner)?;
        Ok(Some(dialect))
    }

    /// Copies tokens up to the full stop. It is left to the crate to judge them.
    fn measure(&mut self, entry: &mut Entry<'s>) -> Result<(), Error> {
        let (source, origin) = (self.scanner.source(), self.scanner.offset());
        let (mut level, mut outer) = (Level::default(), Vec::new());
        let (mut depth, mut commas, mut previous) = (0, 0, "");
        let (mut first_tilde, mut type_parentheses) = (None, None);
        loop {
            let at = self.scanner.offset();
            let token = token(&mut self.scanner)?;
            entry
                .text
                .extend(std::iter::repeat_n(' ', at - origin - entry.text.len()));
            entry.text.push_str(token);

            let tildes = Span::from(first_tilde.take().unwrap_or(at)..at);
            match token {
                "" | "." => return Ok(()),
                "(" | "[" => {
                    if !is_word(previous) {
                        level.negations = Span::default();
                    }
                    depth += 1;
                    let inner = Level {
                        base: depth,
                        negations: Span::default(),
                    };
                    outer.push(std::mem::replace(&mut level, inner));
                }
                ")" | "]" => {
                    depth = level.base.saturating_sub(1);
                    level = outer.pop().unwrap_or_default();
                }
                "~" => (depth, first_tilde) = (depth + 1, Some(tildes.start)),
                ":" => depth += 1,
                // These end the scope of every `~` and quantifier on their level.
                "&" | "|" | "," => depth = level.base,
                "=" | "!=" => lift_negations(entry, std::mem::take(&mut level.negations)),
                word if is_word(word) => level.negations = tildes,
                _ => {}
            }

            commas += usize::from(token == ",");
            if previous == "," && commas == 1 {
                entry.role = token;
            }
            type_parentheses = match token {
                ":" if previous != "]" => Some(0),
                "(" => type_parentheses.map(|count| count + 1),
                _ => None,
            };
            if type_parentheses > Some(MAX_TYPE_PARENTHESES) {
                let message =
                    format!("a type opens with more than {MAX_TYPE_PARENTHESES} parentheses");
                return Err(source.error(at..at + 1, message).into());
            }
            if depth > self.max_depth {
                let message = format!("nested deeper than the limit of {} levels", self.max_depth);
                return Err(Error::TooDeep(source.error(at..at + 1, message)));
            }
            (entry.depth, previous) = (entry.depth.max(depth), token);
        }
    }
}

/// Moves the `~` in `span`, which ends where an equation starts, from the text to `negated`.
fn lift_negations(entry: &mut Entry<'_>, span: Span) {
    if span.start < span.end {
        let range = span.start - entry.start.offset()..span.end - entry.start.offset();
        if entry.text[range.clone()].matches('~').count() % 2 == 1 {
            entry.negated.push(span.end);
        }
        entry
            .text
            .replace_range(range.clone(), &" ".repeat(range.len()));
    }
}

fn is_word(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_alphanumeric() || "$'\"+-".contains(c))
}

/// Takes the next token, which is empty at the end of the file.
fn token<'s>(scanner: &mut Scanner<'s>) -> Result<&'s str, Diagnostic> {
    let length = match scanner.rest().as_bytes() {
        [] => 0,
        [b'\'' | b'"', ..] => quoted_length(scanner)?,
        [b'<', b'=' | b'~', b'>', ..] => 3,
        [b'<' | b'!', b'=', ..] | [b'=', b'>', ..] | [b'~', b'&' | b'|', ..] => 2,
        number @ [b'0'..=b'9' | b'+' | b'-', ..] => {
            let continues = |pair: &&[u8]| match pair {
                [b'.' | b'/' | b'+' | b'-', next] => next.is_ascii_digit(),
                _ => pair[0].is_ascii_alphanumeric(),
            };
            1 + number[1..].windows(2).take_while(continues).count()
        }
        _ => match scanner.peek_name() {
            Some(word) => word.len(),
            None => scanner.rest().chars().next().map_or(0, char::len_utf8),
        },
    };
    let token = scanner.take(length);
    skip_block_comments(scanner)?;
    Ok(token)
}

fn quoted_length(scanner: &Scanner<'_>) -> Result<usize, Diagnostic> {
    let (text, start) = (scanner.rest().as_bytes(), scanner.offset());
    let error =
        |at, message: &str| Err(scanner.source().error(start + at..start + at + 1, message));
    let (quote, mut length) = (text[0], 1);
    loop {
        length += match text[length..] {
            [byte, ..] if byte == quote => return Ok(length + 1),
            [b'\\', byte, ..] if byte == quote || byte == b'\\' => 2,
            [b'\\', ..] => return error(length, "expected a quote or `\\` after this `\\`"),
            [] | [b'\n', ..] => return error(0, "this quote is not closed on its line"),
            [b' '..=b'~', ..] => 1,
            _ => return error(length, "TPTP allows only printable ASCII between quotes"),
        };
    }
}

fn skip_block_comments(scanner: &mut Scanner<'_>) -> Result<(), Diagnostic> {
    while let Some(comment) = scanner.rest().strip_prefix("/*") {
        let Some(length) = comment.find("*/") else {
            let opener = scanner.offset()..scanner.offset() + 2;
            return Err(scanner
                .source()
                .error(opener, "this comment is never closed: expected `*/`"));
        };
        scanner.take(length + "/**/".len());
    }
    Ok(())
}
