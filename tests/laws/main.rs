//! The law suites and the generators, on lawful syntaxes. `tests/mutants.rs` has the broken ones.

mod generators;
mod reports;
mod syntaxes;

use syntaxes::*;

nomina::check_laws!(Term; cases: 100);

nomina::check_laws!(Expr, Type; patterns: Case; cases: 25; size: 10);

nomina::check_laws!(Process, Value; names: Channel; families: Process; cases: 15; size: 6);
