//! Clause form: growth from 1 MB to 10 MB of TPTP, and time beside E's.

use std::{
    env, fs,
    io::{self, Write},
    process::{self, Command},
};

use fastrand::Rng;
use nomina_instances::{
    fol::{Limits, Problem},
    source::Source,
};

use crate::harness::{Corpus, Sample, Table, case, time, time_program};

const MEGABYTE: usize = 1_000_000;

/// E also simplifies clauses against each other, and takes too long on more bytes than these.
const BESIDE_E: usize = 100_000;

/// The most memory that a byte of input may cost.
const BYTES_PER_BYTE: u64 = 100;

/// What writes a problem of about so many bytes.
type Workload = fn(usize) -> String;

const WORKLOADS: [(&str, Workload); 4] = [
    ("rules of an ontology", rules),
    ("random formulas", random_formulas),
    ("clauses", clauses),
    ("one long formula", one_formula),
];

pub fn tables(_: &Corpus) -> Vec<Table> {
    let mut growth = Table::growth("Clause form of n bytes of TPTP, in under 100n bytes of memory");
    let mut ratios = Table::ratios(
        "Clause form of 100 kB of TPTP",
        &["nomina", "eprover --cnf", "with --no-preprocessing"],
    );
    let has_e = Command::new("eprover").arg("--version").output().is_ok();
    for (label, workload) in WORKLOADS {
        growth = growth.shape(label, MEGABYTE, move |bytes| with_nomina(workload, bytes));
        let e = |flags| case(move || with_e(&workload(BESIDE_E), flags)).filter(|_| has_e);
        let ours = case(move || with_nomina(workload, BESIDE_E));
        ratios = ratios.row(label, [ours, e(&[]), e(&["--no-preprocessing"])]);
    }
    vec![growth, ratios]
}

/// All that `nomina fol cnf` does: decoding, reading, clausifying and printing.
fn with_nomina(workload: Workload, bytes: usize) -> Sample {
    let limits = Limits::default();
    let work = |text: &mut String| {
        let problem = Problem::read(&Source::new("workload", text), None, &limits).unwrap();
        let clauses = problem.clausify(&limits).unwrap();
        // A bare sink would skip the formatting.
        write!(io::BufWriter::new(io::sink()), "{clauses}").unwrap();
        clauses
    };
    let sample = time(
        || workload(bytes),
        work,
        |_, clauses| assert!(clauses.statements().len() > bytes / 1000),
    );
    // Below a megabyte, the pieces in which memory comes from the system are most of it.
    let per_byte = sample.memory / bytes as u64;
    assert!(
        bytes < MEGABYTE || per_byte < BYTES_PER_BYTE,
        "{per_byte} bytes of memory for each byte of input"
    );
    sample
}

fn with_e(text: &str, flags: &[&str]) -> Sample {
    let path = env::temp_dir().join(format!("nomina-bench-{}.p", process::id()));
    fs::write(&path, text).unwrap();

    let sample = time_program(
        Command::new("eprover")
            .args(["--cnf", "--cpu-limit=60"])
            .args(flags)
            .arg(&path),
    );
    fs::remove_file(path).unwrap();
    sample
}

/// Numbered pieces, until there are `bytes` of them.
fn fill(bytes: usize, mut piece: impl FnMut(&mut Rng, usize) -> String) -> String {
    let (mut text, mut rng, mut count) = (String::new(), Rng::with_seed(1), 0);
    while text.len() < bytes {
        text += &piece(&mut rng, count);
        count += 1;
    }
    text
}

fn rules(bytes: usize) -> String {
    fill(bytes, |rng, i| {
        let [a, b, c] = [(); 3].map(|()| rng.usize(..=i));
        let rule = match i % 3 {
            0 => format!(
                "![X]: (instance(X, class{a}) => ?[Y]: (instance(Y, class{b}) & part{c}(Y, X)))"
            ),
            1 => format!(
                "![X, Y]: (part{a}(X, Y) <=> (part{b}(Y, X) & ![Z]: (part{c}(Z, X) => Z != Y)))"
            ),
            _ => format!("subclass(class{a}, class{b})"),
        };
        format!("fof(rule{i}, axiom, {rule}).\n")
    })
}

fn random_formulas(bytes: usize) -> String {
    fill(bytes, |rng, i| {
        format!("fof(f{i}, axiom, ![X0]: {}).\n", formula(rng, 5, 1))
    })
}

fn clauses(bytes: usize) -> String {
    fill(bytes, |rng, i| {
        let [a, b, c] = [(); 3].map(|()| atom(rng, 3));
        format!("cnf(c{i}, axiom, ~{a} | ~{b} | {c}).\n")
    })
}

fn one_formula(bytes: usize) -> String {
    let parts = fill(bytes, |rng, _| {
        format!("(![X0]: {}) &\n", formula(rng, 3, 1))
    });
    format!("fof(all, axiom, {parts} p).\n")
}

fn formula(rng: &mut Rng, depth: usize, variables: usize) -> String {
    let part = |rng: &mut Rng, variables| formula(rng, depth - 1, variables);
    match rng.usize(..10) {
        _ if depth == 0 => atom(rng, variables),
        0 => format!("~{}", part(rng, variables)),
        1 => format!("![X{variables}]: {}", part(rng, variables + 1)),
        2 => format!("?[X{variables}]: {}", part(rng, variables + 1)),
        kind => {
            let connective = ["&", "&", "|", "|", "=>", "=>", "<=>"][kind - 3];
            format!(
                "({} {connective} {})",
                part(rng, variables),
                part(rng, variables)
            )
        }
    }
}

fn atom(rng: &mut Rng, variables: usize) -> String {
    let [x, y] = [(); 2].map(|()| rng.usize(..variables));
    format!("p{}(X{x}, f{}(X{y}))", rng.usize(..500), rng.usize(..50))
}
