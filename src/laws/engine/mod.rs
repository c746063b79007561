//! Trying a law on many inputs, and shrinking those that break it. Nothing here knows of names.

mod case;
mod runner;
mod supply;

pub(crate) use case::{Case, Stop, Verdict};
pub(crate) use runner::{Law, Settings};
pub(crate) use supply::{Supply, below, one_in};
