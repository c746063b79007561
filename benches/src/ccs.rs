//! Bisimilarity and model checking, each from the text of a file to the verdict.

use nomina_instances::ccs::{
    Bisimilarity, Definitions, Limits, Lts, State, Strength, Truth, explore, satisfies,
};

use crate::harness::{Corpus, Sample, Table, case, time};

pub fn tables(_: &Corpus) -> Vec<Table> {
    let weak = |tasks| {
        [case(move || {
            compare(&scheduler(tasks), Strength::Weak, true)
        })]
    };
    let schedulers = Table::ratios("Weak bisimilarity of Milner's scheduler", &["nomina"])
        .row("10 tasks", weak(10))
        .row("13 tasks", weak(13));

    let growth = Table::growth("CCS on chains of n states")
        .shape("strong bisimilarity, with a formula", 20_000, |n| {
            compare(&chains(n), Strength::Strong, false)
        })
        .shape("weak bisimilarity, with a formula", 20_000, |n| {
            compare(&chains(n), Strength::Weak, false)
        })
        .shape("a least fixed point", 20_000, |n| {
            let formula = "X min= [[a]]X; X"
                .parse()
                .expect("the formula is well formed");
            let check = |file: &mut String| {
                let (lts, [p, _]) = system(file);
                satisfies(&lts, p, &formula).expect("the system is within the limits")
            };
            time(
                || chains(n),
                check,
                |_, truth| assert_eq!(*truth, Truth::True),
            )
        });
    vec![schedulers, growth]
}

/// `P` is a ring of cyclers, each of which starts its task and passes on the turn, with all but
/// the starts hidden. `Q` is its specification: the tasks start in order.
fn scheduler(tasks: usize) -> String {
    let each = |separator: &str, item: &dyn Fn(usize) -> String| {
        Vec::from_iter((0..tasks).map(item)).join(separator)
    };
    let cyclers = each("\n", &|i| {
        let pass = format!("'turn{}", (i + 1) % tasks);
        format!(
            "Ready{i} = start{i}.(finish{i}.{pass}.Idle{i} + {pass}.finish{i}.Idle{i});
             Idle{i} = turn{i}.Ready{i};"
        )
    });
    let ring = each(" | ", &|i| {
        format!("{}{i}", if i == 0 { "Ready" } else { "Idle" })
    });
    let turns = each(", ", &|i| format!("turn{i}"));
    let finishes = each(", ", &|i| format!("finish{i}"));
    let tasks = each(" + ", &|i| format!("'finish{i}.Tasks"));
    let starts = each(".", &|i| format!("start{i}"));
    format!(
        r"{cyclers}
          Tasks = {tasks};
          P = (({ring}) \ {{{turns}}} | Tasks) \ {{{finishes}}};
          Q = {starts}.Q;"
    )
}

/// Two counters that differ in their last step, so that refinement takes a round for each state.
fn chains(states: usize) -> String {
    let steps = states / 2;
    format!(
        "Count(i, last) = if i < last then a.tau.Count(i + 1, last) else 0;
         P = Count(0, {steps});
         Q = Count(0, {steps} + 1);"
    )
}

fn system(file: &str) -> (Lts, [State; 2]) {
    let definitions: Definitions = file.parse().expect("the file is well formed");
    let processes = ["P", "Q"].map(|name| definitions.parse_process(name).expect("it is defined"));
    explore(&definitions, processes.each_ref(), &Limits::default()).expect("the states are few")
}

fn compare(file: &str, strength: Strength, bisimilar: bool) -> Sample {
    let distinguish = |_: &mut ()| {
        let (lts, [p, q]) = system(file);
        let formula = Bisimilarity::new(&lts, strength).and_then(|it| it.distinguish(p, q));
        formula.expect("the system is within the limits")
    };
    time(
        || (),
        distinguish,
        |_, formula| assert_eq!(formula.is_none(), bisimilar),
    )
}
