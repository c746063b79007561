//! Deep, huge and endless programs.

use nomina_instances::system_f::{Context, Error, Limit, Limits};

use crate::{prints, try_run};

fn limit(text: &str, limits: Limits) -> Limit {
    match try_run(text, limits) {
        Err(Error::Limit(limit, Some(_))) => limit,
        other => panic!("{other:?}"),
    }
}

#[test]
fn deep_programs_need_no_deep_stack() {
    const DEPTH: usize = 5000;
    let nest = |open: &str, core: &str, close: &str| {
        format!("{}{core}{}", open.repeat(DEPTH), close.repeat(DEPTH))
    };
    let (record, record_type) = (nest("{", "1", "}"), nest("{", "Nat", "}"));
    let arrows = nest("Nat -> ", "Nat", "");
    let cases = [
        (nest("(", "1", ")"), "1 : Nat".to_owned()),
        (nest("succ (", "0", ")"), format!("{DEPTH} : Nat")),
        (format!("({})", nest("unit; ", "1", "")), "1 : Nat".into()),
        (
            format!("let x = 0 in {}", nest("let x = succ x in ", "x", "")),
            format!("{DEPTH} : Nat"),
        ),
        (
            format!("({}", nest("lambda X. ", "1)", " [Nat]")),
            "1 : Nat".into(),
        ),
        (
            format!("{record} as {record_type}"),
            format!("{record} : {record_type}"),
        ),
        (
            format!("let {} = {record} in x", nest("{", "x", "}")),
            "1 : Nat".into(),
        ),
        (
            nest("lambda x:Nat. ", "x", ""),
            format!("({}) : {arrows}", nest("lambda x:Nat. ", "x", "")),
        ),
    ];
    let run = move || {
        for (text, expected) in cases {
            let output = try_run(&format!("{text};"), Limits::default()).unwrap();
            assert!(output == expected, "{}", &text[..40]);
        }
        // Climbing the chain of bounds at each use would pass the limit on steps.
        let chain = nest("lambda X<:X. let y = succ inert[X] in ", "y;", "");
        let output = try_run(&format!("X <: Nat; {chain}"), Limits::default()).unwrap();
        assert!(output.ends_with("All X<:X. Nat"));
        let commands = try_run(&nest("X <: X; ", "", ""), Limits::default()).unwrap();
        assert_eq!(commands.lines().count(), DEPTH);
    };
    let small = std::thread::Builder::new().stack_size(512 << 10);
    small.spawn(run).unwrap().join().unwrap();
}

#[test]
fn the_limits_are_exact() {
    let mut limits = Limits::default();
    (limits.max_steps, limits.max_depth, limits.max_size) = (2, 3, 8);
    let output = try_run("pred (pred 12); pred (pred 12);", limits);
    assert_eq!(output.as_deref(), Ok("10 : Nat\n10 : Nat"));
    assert_eq!(limit("100;", limits), Limit::Size(8));
    assert_eq!(limit("(((1)));", limits), Limit::Depth(3));
    limits.max_depth = 4;
    assert_eq!(limit("pred (pred (pred 12));", limits), Limit::Steps(2));
}

#[test]
fn each_binder_of_a_chain_is_a_level_until_the_chain_ends() {
    let mut limits = Limits::default();
    limits.max_depth = 4;
    let chain = "lambda X. let x = 1 in lambda y:X. x;";
    assert!(try_run(&chain.repeat(2), limits).is_ok());
    let longer = format!("lambda Y. {chain}");
    assert_eq!(limit(&longer, limits), Limit::Depth(4));

    let mut context = Context::with_limits(&limits);
    let mut check = |text: &str| context.type_of(&text.trim_end_matches(';').parse().unwrap());
    assert_eq!(check(&longer), Err(Limit::Depth(4).into()));
    assert_eq!(check(chain).unwrap().to_string(), "All X. X -> Nat");
}

#[test]
fn endless_programs_stop() {
    let mut limits = Limits::default();
    (limits.max_steps, limits.max_depth) = (5000, 1000);
    assert_eq!(limit("fix (lambda n:Nat. n);", limits), Limit::Steps(5000));
    assert_eq!(
        limit("fix (lambda n:Nat. succ n);", limits),
        Limit::Depth(1000)
    );
}

#[test]
fn a_value_of_exponential_size_can_be_used_but_not_printed() {
    let doubled = format!("let x = 7 in {}", "let x = {x, x} in ".repeat(80));
    let path = format!("{doubled} (if true then x else x){};", ".2".repeat(80));
    prints(&[(&path, "7 : Nat")]);

    let limits = Limits::default();
    assert_eq!(
        limit(&format!("{doubled} x;"), limits),
        Limit::Size(limits.max_size)
    );
    let error = try_run(&format!("{doubled} succ x;"), limits).unwrap_err();
    assert!(error.to_string().contains("too large to show"), "{error}");
}

#[test]
fn a_numeral_may_be_huge_but_not_endless() {
    let (nines, zeros) = ("9".repeat(2000), "0".repeat(2000));
    prints(&[(&format!("succ {nines};"), &format!("1{zeros} : Nat"))]);
    let error = try_run(&"9".repeat(100_001), Limits::default()).unwrap_err();
    assert!(
        error.to_string().contains("at most 100000 digits"),
        "{error}"
    );
}
