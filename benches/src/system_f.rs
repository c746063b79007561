//! System F programs that nest n binders.

use std::thread;

use nomina_instances::{
    source::Source,
    system_f::{self, Context, Limits, Session, Term},
};

use crate::harness::{Corpus, Table, time};

const N: usize = 1000;

/// A program with n binders, and how its last line of output ends.
type Shape = fn(usize) -> (String, String);

/// The programs that are one term.
const TERMS: [(&str, Shape); 7] = [
    ("n nested lets", lets),
    ("n nested lets, all used at the end", lets_all_used),
    ("n nested record patterns", patterns),
    ("n nested unpackings", unpackings),
    ("n nested type abstractions", type_abstractions),
    ("the same, applied to n types", type_applications),
    ("n type variables, each bounding the next", bounds),
];

pub fn tables(_: &Corpus) -> Vec<Table> {
    vec![
        TERMS.into_iter().fold(
            Table::growth("System F: check a term that is already read"),
            checking,
        ),
        table("System F: read, check and print", system_f::check),
        table("System F: read, check, evaluate and print", system_f::run),
    ]
}

fn checking(table: Table, (label, shape): (&str, Shape)) -> Table {
    table.shape(label, N, move |n| {
        let (text, ending) = shape(n);
        time(
            || text.trim_end_matches(';').parse::<Term>().expect("a term"),
            |term| on_new_stack(|| Context::new().type_of(term)),
            |_, ty| assert!(matches!(ty, Ok(ty) if ty.to_string().ends_with(&ending))),
        )
    })
}

fn table(title: &str, command: fn(&Source, &Limits) -> Session) -> Table {
    let add = |table: Table, (label, shape): (&str, Shape)| {
        table.shape(label, N, move |n| {
            let (text, ending) = shape(n);
            time(
                || Source::new("nested.f", &text),
                |source| on_new_stack(|| command(source, &Limits::default()).last()),
                |_, last| assert!(matches!(last, Some(Ok(line)) if line.ends_with(&ending))),
            )
        })
    };
    let table = TERMS.into_iter().fold(Table::growth(title), add);
    add(table, ("n definitions", definitions))
}

/// Both sizes then pay for the pages of their stack, as a run of the command does. On one thread,
/// only the smaller would fit in the pages that its earlier runs have touched.
fn on_new_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    // Reading its own clock makes the thread's time count for the process before it has exited.
    let work = || (work(), cpu_time::ThreadTime::now().as_duration()).0;
    thread::scope(|scope| scope.spawn(work).join().expect("the case does not panic"))
}

/// The pieces for 1 to n, each given its number and the one before.
fn chain(n: usize, piece: fn(usize, usize) -> String) -> String {
    (1..=n).map(|i| piece(i, i - 1)).collect()
}

fn lets(n: usize) -> (String, String) {
    let lets = chain(n, |i, j| format!("let x{i} = succ x{j} in "));
    (format!("let x0 = 0 in {lets} iszero x{n};"), "Bool".into())
}

fn lets_all_used(n: usize) -> (String, String) {
    let lets = chain(n, |i, _| format!("let x{i} = {i} in "));
    let uses = chain(n, |i, _| format!("x{i}, "));
    (format!("{lets} {{{uses} unit}};"), "Nat, Unit}".into())
}

fn patterns(n: usize) -> (String, String) {
    let lets = chain(n, |i, j| {
        format!("let {{a=x{i}:Nat, b={{y{i}:Nat}}}} = {{a=y{j}, b={{x{j}}}}} in ")
    });
    let text = format!("let {{x0, y0}} = {{0, 1}} in {lets} iszero x{n};");
    (text, "Bool".into())
}

fn unpackings(n: usize) -> (String, String) {
    let lets = chain(n, |i, j| {
        format!("let {{X{i}, x{i}}} = {{*Nat, succ x{j}}} as {{Some X<:Nat, X}} in ")
    });
    (format!("let x0 = 0 in {lets} iszero x{n};"), "Bool".into())
}

fn abstractions(n: usize) -> String {
    chain(n, |i, _| format!("lambda X{i}. lambda x{i}:X{i}. ")) + "x1"
}

fn type_abstractions(n: usize) -> (String, String) {
    let ending = format!("X{n} -> X1{}", ")".repeat(n - 1));
    (abstractions(n) + ";", ending)
}

fn type_applications(n: usize) -> (String, String) {
    let arguments = " [Nat] 0".repeat(n - 1);
    let text = format!("({}) [Bool] true {arguments};", abstractions(n));
    (text, "Bool".into())
}

fn bounds(n: usize) -> (String, String) {
    let binders = chain(n, |i, j| {
        format!("lambda X{i}<:X{j}. let y = succ inert[X{i}] in ")
    });
    (format!("lambda X0<:Nat. {binders} y;"), ". Nat".into())
}

fn definitions(n: usize) -> (String, String) {
    let definitions = chain(n, |i, j| format!("x{i} = succ x{j};\n"));
    (format!("x0 = 0; {definitions} iszero x{n};"), "Bool".into())
}
