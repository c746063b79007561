//! The benchmarks: `cargo run --release -p nomina-benches -- [SECTION…] [--corpus FOLDER]`.
//!
//! A section is a module with a `tables` function, and a line in [`SECTIONS`].

mod ccs;
mod fol;
mod growth;
mod harness;
mod infinite;
mod models;
mod peers;
mod system_f;

use std::process::ExitCode;

use harness::Section;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const SECTIONS: &[Section] = &[
    // Ratios to unbound, moniker and lambda_calculus.
    ("peers", peers::tables),
    // Normalization by evaluation, and folds.
    ("models", models::tables),
    // What finite terms pay for schemas and families.
    ("infinite", infinite::tables),
    // Time and memory at n and at 10n.
    ("growth", growth::tables),
    // Checking and running 1,000 and 10,000 nested binders.
    ("system-f", system_f::tables),
    // Clause form, by size and beside E.
    ("fol", fol::tables),
    // Bisimilarity and model checking.
    ("ccs", ccs::tables),
];

fn main() -> ExitCode {
    harness::main(SECTIONS)
}
