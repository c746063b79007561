//! Commands and programs.

use nomina::prelude::*;

use super::{Parsed, Parser};
use crate::source::Source;
use crate::system_f::error::Error;
use crate::system_f::limits::Limits;
use crate::system_f::syntax::{Command, Program};
use crate::system_f::tokens;

/// The commands up to the end of `source` or up to the first error, and that error.
pub(in crate::system_f) fn program(source: &Source, limits: Limits) -> (Program, Option<Error>) {
    let (mut parser, mut commands, mut error) = (Parser::new(source, limits), Vec::new(), None);
    while error.is_none() && !parser.scanner.at_end() {
        let start = parser.scanner.offset();
        let command = parser.command();
        let span = parser.scanner.span_from(start);
        match command.and_then(|command| parser.expect(";").map(|()| command)) {
            Ok(command) => commands.push((span, command)),
            Err(failure) => error = Some(failure.within(span)),
        }
    }
    let then = |rest, (span, command)| Program::Then(Ignore(span), Abs::new(command, rest));
    (commands.into_iter().rfold(Program::End, then), error)
}

impl Parser<'_> {
    fn command(&mut self) -> Parsed<Command> {
        if let Some(name) = tokens::type_name(&mut self.scanner) {
            return Ok(if self.eat("=") {
                Command::DefineType(Name::new(name), Embed(self.bare_type()?))
            } else {
                Command::AssumeType(Name::new(name), Embed(self.bound()?))
            });
        }
        if let Some((ty, x)) = self.package_binders()? {
            return Ok(Command::Unpack(ty, x, Embed(self.term()?)));
        }
        if let Some(name) = self.attempt(|s| tokens::term_name(s).filter(|_| s.eat("="))) {
            return Ok(Command::Define(Name::new(name), Embed(self.term()?)));
        }
        if let Some(name) = self.attempt(|s| tokens::term_name(s).filter(|_| tokens::at_colon(s))) {
            self.expect(":")?;
            return Ok(Command::Assume(Name::new(name), Embed(self.bare_type()?)));
        }
        Ok(Command::Evaluate(Embed(self.term()?)))
    }
}
