//! `nomina term`.

use crate::support::{Run, nomina, scratch};

const CCS: &str = "examples/data/ccs.sig";

fn term(command: &str, rest: &[&str], input: impl AsRef<[u8]>) -> Run {
    nomina(&[&["term", command, CCS, "-"], rest].concat(), input)
}

#[test]
fn check_goes_on_after_an_ill_sorted_term() {
    let run = term("check", &[], "zero\nout(sum(), zero)\nsum()");
    let run = run.fails(
        1,
        &[
            "input 1 of `out`",
            "<stdin>:2:5",
            "op out : exp, proc -> proc",
        ],
    );
    assert_eq!(run.stdout, "exp\nproc\n");
}

#[test]
fn unreadable_input_is_exit_2_after_the_results_so_far() {
    let run = term("check", &[], "zero\nsum(").fails(2, &["<stdin>:2:5"]);
    assert_eq!(run.stdout, "exp\n");
    let arguments = ["term", "check", "-", "examples/data/echo.term"];
    nomina(&arguments, "op zero : exp").fails(2, &["<stdin>:1:11", "`sort exp` declares it"]);
}

#[test]
fn files_are_read_as_people_save_them() {
    let text = "\u{FEFF}plus(é,\u{A0}変)\r\n\tsum()\rzero";
    let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(term("check", &[], text).success(), "exp\nproc\nexp\n");
    assert_eq!(term("check", &[], wide).success(), "exp\nproc\nexp\n");
    assert_eq!(term("check", &[], b"zero -- caf\xE9").success(), "exp\n");
    assert_eq!(term("check", &[], "").success(), "");
}

#[test]
fn eq_compares_up_to_alpha() {
    let other = scratch("term/other.term", "zero\ninp(x. out(x, sum()))");
    let eq = |input| term("eq", &[&other], input);
    assert_eq!(
        eq("zero\ninp(y. out(y, sum()))").success(),
        "equal: 2 pairs\n"
    );
    let report = eq("zero\ninp(y. out(x, sum()))").fails(1, &[]).stdout;
    assert!(report.starts_with("not equal: pair 2 differs\n<stdin>:2: inp(y. out(x, sum()))\n"));
    eq("sum(zero)").fails(1, &["input 1 of `sum`"]);
}

#[test]
fn subst_prints_each_term_or_says_what_is_wrong() {
    let run = term(
        "subst",
        &["x=y", "y=plus(x, z)"],
        "plus(x, y)\ninp(z. out(y, sum()))",
    );
    assert_eq!(
        run.success(),
        "plus(y, plus(x, z))\ninp(z'. out(plus(x, z), sum()))\n"
    );
    term("subst", &["x=sum()"], "x").fails(1, &["`proc` has no variables"]);
    term("subst", &["x"], "x").fails(2, &["expected `=`"]);
    term("subst", &["x=plus(x, x)", "--max-size=2"], "x").fails(3, &["--max-size"]);
}
