//! The benchmarks: `cargo run --release -p nomina-benches -- [SECTION…] [--corpus FOLDER]`.
//!
//! A section is a module with a `tables` function, and a line in [`SECTIONS`].

mod growth;
mod harness;
mod peers;

use std::process::ExitCode;

use harness::Section;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const SECTIONS: &[Section] = &[
    // Ratios to unbound, moniker and lambda_calculus.
    ("peers", peers::tables),
    // Time and memory at n and at 10n.
    ("growth", growth::tables),
];

fn main() -> ExitCode {
    harness::main(SECTIONS)
}
