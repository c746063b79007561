//! The printer of terms.

use std::fmt;

use nomina::signature::{Signature, Term};

/// The term on one line. If it was read, or made by operators from what was, it reads back as
/// itself.
///
/// This is its `Display`, followed by its sort where the reader could not tell that. Two results
/// are equal if their terms are.
pub fn print(signature: &Signature, term: Term) -> impl fmt::Display + Eq + use<> {
    let with_variables = signature.sorts().filter(|s| signature.has_variables(s));
    let shows_sort = term.as_var().is_some() && with_variables.count() > 1;
    Printed { term, shows_sort }
}

#[derive(PartialEq, Eq)]
struct Printed {
    term: Term,
    shows_sort: bool,
}

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.shows_sort {
            true => write!(f, "{} : {}", self.term, self.term.sort()),
            false => self.term.fmt(f),
        }
    }
}
