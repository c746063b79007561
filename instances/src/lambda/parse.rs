//! The reader.
//!
//! ```text
//! term   = atom+ binder? | binder
//! atom   = name | "(" term ")"
//! binder = ("\" name+)+ ("." | "->") term
//!        | "let" name "=" term (";" name "=" term)* ";"? "in" term
//! ```

use std::{iter, str::FromStr};

use nomina::{Name, deep};

use super::Term;
use crate::source::{Diagnostic, Lexicon, Scanner, Source, Span};

pub(super) const KEYWORDS: [&str; 2] = ["let", "in"];

const LEXICON: Lexicon = Lexicon::new()
    .line_comment("--")
    .names(in_name, in_name)
    .keywords(&KEYWORDS);

/// Each level takes stack, so a bound on the levels is a bound on memory.
const MAX_NESTING: usize = 4_000_000;

fn in_name(c: char) -> bool {
    c != 'λ' && Lexicon::is_name_character(c)
}

/// The terms of a file with their places, up to and including the first error.
///
/// A line end closes a term, unless the term is incomplete there or the next line is indented
/// further than its first. `let x = a in b` is read as `(\x.b) a`.
///
/// ```
/// use nomina_instances::{lambda::parse, source::Source};
///
/// let source = Source::new("demo.lam", "f\n  x\nλx y. x -- the second term");
/// let terms: Vec<_> = parse(&source).map(|term| term.unwrap().0.to_string()).collect();
/// assert_eq!(terms, ["f x", r"\x.\y.x"]);
/// ```
pub fn parse(source: &Source) -> impl Iterator<Item = Result<(Term, Span), Diagnostic>> {
    let mut parser = Parser::new(source);
    let mut failed = false;
    iter::from_fn(move || {
        let term = (!failed && !parser.scanner.at_end()).then(|| parser.line())?;
        failed = term.is_err();
        Some(term)
    })
}

impl FromStr for Term {
    type Err = Diagnostic;

    /// Reads exactly one term, in which line ends count as spaces.
    fn from_str(text: &str) -> Result<Term, Diagnostic> {
        let source = Source::new("<text>", text);
        let mut parser = Parser::new(&source);
        let term = parser.term(Layout::Free)?;
        if parser.scanner.at_end() {
            Ok(term)
        } else {
            Err(parser
                .scanner
                .expected("an argument or the end of the term"))
        }
    }
}

/// What a line end means where a term could stop.
#[derive(Clone, Copy)]
enum Layout {
    /// Nothing, because a `)` or an `in` is still to come.
    Free,
    /// The end of the term, unless the next line is indented further than this.
    Margin(usize),
}

struct Parser<'s> {
    scanner: Scanner<'s>,
    nesting: usize,
}

impl<'s> Parser<'s> {
    fn new(source: &'s Source) -> Self {
        Parser {
            scanner: Scanner::new(source, &LEXICON),
            nesting: 0,
        }
    }

    fn line(&mut self) -> Result<(Term, Span), Diagnostic> {
        let start = self.scanner.offset();
        let layout = Layout::Margin(self.scanner.indentation().unwrap_or(0));
        let term = self.term(layout)?;
        if self.scanner.at_end() || self.is_closed(layout) {
            Ok((term, self.scanner.span_from(start)))
        } else {
            Err(self.scanner.expected("an argument or the end of the line"))
        }
    }

    fn is_closed(&self, layout: Layout) -> bool {
        match layout {
            Layout::Free => false,
            Layout::Margin(margin) => self
                .scanner
                .indentation()
                .is_some_and(|next| next <= margin),
        }
    }

    fn term(&mut self, layout: Layout) -> Result<Term, Diagnostic> {
        if self.nesting == MAX_NESTING {
            return Err(self
                .scanner
                .expected(format_args!("at most {MAX_NESTING} levels of nesting")));
        }
        self.nesting += 1;
        let term = deep(|| self.application(layout));
        self.nesting -= 1;
        term
    }

    fn application(&mut self, layout: Layout) -> Result<Term, Diagnostic> {
        let mut term = self
            .operand(layout)?
            .ok_or_else(|| self.scanner.expected("a term"))?;
        while !self.is_closed(layout)
            && let Some(argument) = self.operand(layout)?
        {
            term = Term::app(term, argument);
        }
        Ok(term)
    }

    /// An atom or a binder, if one is next. A binder leaves no operand after it.
    fn operand(&mut self, layout: Layout) -> Result<Option<Term>, Diagnostic> {
        let start = self.scanner.offset();
        if let Some(name) = self.scanner.name() {
            Ok(Some(Term::Var(Name::new(name))))
        } else if self.scanner.eat("(") {
            let term = self.term(Layout::Free)?;
            self.close(")", "(", start).map(|()| Some(term))
        } else if self.eat_lambda() {
            self.abstraction(layout).map(Some)
        } else if self.scanner.eat("let") {
            self.definitions(layout, start).map(Some)
        } else {
            Ok(None)
        }
    }

    fn eat_lambda(&mut self) -> bool {
        self.scanner.eat("\\") || self.scanner.eat("λ")
    }

    fn abstraction(&mut self, layout: Layout) -> Result<Term, Diagnostic> {
        let mut names = vec![self.binding_name()?];
        while ![".", "->", "→"].iter().any(|dot| self.scanner.eat(dot)) {
            if !self.eat_lambda() && self.scanner.peek_name().is_none() {
                return Err(self.scanner.expected("`.` or another name to bind"));
            }
            names.push(self.binding_name()?);
        }
        let body = self.term(layout)?;
        Ok(names
            .into_iter()
            .rfold(body, |body, name| Term::lam(name, body)))
    }

    fn definitions(&mut self, layout: Layout, start: usize) -> Result<Term, Diagnostic> {
        let mut definitions = Vec::new();
        loop {
            let name = self.binding_name()?;
            self.scanner.expect("=")?;
            definitions.push((name, self.term(Layout::Free)?));
            if !self.scanner.eat(";") || self.scanner.at("in") {
                break;
            }
        }
        self.close("in", "let", start)?;
        let body = self.term(layout)?;
        let define = |body, (name, value)| Term::app(Term::lam(name, body), value);
        Ok(definitions.into_iter().rfold(body, define))
    }

    fn binding_name(&mut self) -> Result<Name<Term>, Diagnostic> {
        self.scanner.expect_name("a name to bind").map(Name::new)
    }

    /// Takes `closer`. Its absence may show many lines after the mistake, so the error points back.
    fn close(&mut self, closer: &str, opener: &str, start: usize) -> Result<(), Diagnostic> {
        if self.scanner.eat(closer) {
            return Ok(());
        }
        let or_more = if opener == "let" { "`;` or " } else { "" };
        let line = self.scanner.source().line(start);
        let error = self.scanner.expected(format_args!("{or_more}`{closer}`"));
        Err(error.with_note(format!("the `{opener}` on line {line} is still open")))
    }
}
