//! The `nomina` command, run as a user runs it.

mod command;
mod lambda;
mod support;
mod system_f;
