//! The faults that clausifiers are known for, each with a result worked out by hand.

use nomina_instances::fol::{Error, Limits};

use crate::{cnf, problem, skolemize};

/// The formulas of the output of `form` for one axiom, joined by `;`.
fn of_axiom(form: fn(&str) -> String, axiom: &str) -> String {
    let output = form(&format!("fof(a, axiom, {axiom})."));
    let formulas = output
        .lines()
        .map(|line| line.split_once("axiom, ").unwrap().1);
    formulas
        .map(|rest| rest.strip_suffix(").").unwrap())
        .collect::<Vec<_>>()
        .join("; ")
}

#[test]
fn quantifiers_that_spell_their_variable_alike_stay_apart() {
    assert_eq!(of_axiom(cnf, "(![Z]: p(Z)) | (![Z]: q(Z))"), "p(Z) | q(Z1)");
    assert_eq!(of_axiom(cnf, "![X]: (p(X) | ![X]: ~p(X))"), "p(X) | ~p(X1)");
    assert_eq!(
        of_axiom(skolemize, "![Y]: (p(Y) | ?[Y]: q(Y))"),
        "![Y]: (p(Y) | q(sk1(Y)))"
    );
}

#[test]
fn polarity_decides_which_quantifiers_are_existential() {
    for (axiom, clauses) in [
        ("~ ![X]: p(X)", "~p(sk1)"),
        ("~ ?[X]: p(X)", "~p(X)"),
        ("(![X]: p(X)) => q", "~p(sk1) | q"),
        ("q <= ?[X]: p(X)", "~p(X) | q"),
        ("q <=> ?[X]: p(X)", "~q | p(sk1); q | ~p(X)"),
        ("q <~> ?[X]: p(X)", "~q | ~p(X); q | p(sk1)"),
        ("~(q <~> ![X]: p(X))", "~q | p(X); q | ~p(sk1)"),
        ("q ~| ![X]: p(X)", "~q; ~p(sk1)"),
        ("q ~& ?[X]: p(X)", "~q | ~p(X)"),
    ] {
        assert_eq!(of_axiom(cnf, axiom), clauses, "{axiom}");
    }
}

#[test]
fn new_symbols_are_new() {
    let text =
        "fof(a, axiom, ?[X]: p(X)). fof(b, axiom, ?[X]: p(X)). fof(c, axiom, sk1 | p('sk3')).";
    assert_eq!(
        cnf(text),
        "cnf(a, axiom, p(sk2)).\ncnf(b, axiom, p(sk4)).\ncnf(c, axiom, sk1 | p('sk3')).\n"
    );
    let named = of_axiom(skolemize, "def1 <=> (a <=> (b <=> c))");
    assert!(
        named.starts_with("(~def1 | def2) & (def1 | ~def2); "),
        "{named}"
    );
}

#[test]
fn skolem_terms_have_all_their_dependencies() {
    let in_scope = of_axiom(skolemize, "![X, Y]: ((![U]: p(U)) | ?[Z]: q(Y, Z))");
    assert_eq!(in_scope, "![X, Y]: ((![U]: p(U)) | q(Y, sk1(X, Y)))");
    for (axiom, clauses) in [
        (
            "![X, Y]: ?[U, V]: p(X, Y, U, V)",
            "p(X, Y, sk1(X, Y), sk2(X, Y))",
        ),
        (
            "![X]: ?[Y]: (p(X, Y) & ?[Z]: q(Y, Z))",
            "p(X, sk1(X)); q(sk1(X), sk2(X))",
        ),
        ("![X, Y]: (p(X) | ?[Z]: q(Y, Z))", "p(X) | q(Y, sk1(Y))"),
        ("~ ?[X]: ![Y]: q(X, Y)", "~q(X, sk1(X))"),
    ] {
        assert_eq!(of_axiom(cnf, axiom), clauses, "{axiom}");
    }
}

#[test]
fn truth_constants_are_simplified_by_their_tables() {
    for (axiom, form) in [
        ("p & $true", "p"),
        ("p & $false", "$false"),
        ("p | $true", "$true"),
        ("p => $false", "~p"),
        ("$false => p", "$true"),
        ("p <=> $false", "~p"),
        ("$true <~> p", "~p"),
        ("p <~> $false", "p"),
        ("$false <=> $false", "$true"),
        ("p ~| $false", "~p"),
        ("~ ![X]: ?[Y]: $true", "$false"),
    ] {
        assert_eq!(of_axiom(skolemize, axiom), form, "{axiom}");
        assert_eq!(of_axiom(cnf, axiom), form.replace("$true", ""), "{axiom}");
    }
}

#[test]
fn all_conjectures_must_be_proved() {
    let text = "fof(a, conjecture, p). cnf(b, conjecture, q(X)). fof(c, negated_conjecture, r).";
    assert_eq!(
        cnf(text),
        "cnf(b, negated_conjecture, ~p | ~q(sk1)).\ncnf(c, negated_conjecture, r).\n"
    );
}

#[test]
fn formula_names_stay_unique_and_readable() {
    let text =
        "fof(a, axiom, p & q). fof(a_1, axiom, r). fof(a_1, axiom, s). fof(7, axiom, p & q).";
    let output = problem(&cnf(text));
    let names: Vec<_> = output
        .statements()
        .iter()
        .map(|statement| &*statement.name)
        .collect();
    assert_eq!(names, ["a_2", "a_3", "a_1", "a_1_1", "'7_1'", "'7_2'"]);
}

#[test]
fn a_typed_problem_stays_typed() {
    let text = "tff(s, type, s: $tType). tff(p, type, p: (s * $i) > $o).
                tff(a, axiom, ![Y]: ?[X: s]: p(X, Y)). tff(b, conjecture, ?[X: s]: p(X, \"c\")).";
    let expected = "\
tff(type_1, type, s: $tType).
tff(type_2, type, p: (s * $i) > $o).
tff(type_3, type, sk1: $i > s).
tff(a, axiom, ![Y]: p(sk1(Y), Y)).
tff(b, negated_conjecture, ![X: s]: ~p(X, \"c\")).
";
    assert_eq!(cnf(text), expected);
}

#[test]
fn nothing_blows_up() {
    type Step = fn(String, usize) -> String;
    let shapes: [Step; 6] = [
        |rest, i| format!("(p{i} <=> {rest})"),
        |rest, i| format!("({rest} <~> p{i})"),
        |rest, i| format!("![X]: (p{i}(X) <=> ?[Y]: (r(X, Y) & {rest}))"),
        |rest, i| format!("((p{i} & q{i}) | {rest})"),
        |rest, i| format!("(p{i} | (q{i} & {rest}))"),
        |rest, i| format!("((p{i} <=> q{i}) => ~{rest})"),
    ];
    for (shape, form) in shapes
        .into_iter()
        .flat_map(|shape| [(shape, skolemize as fn(&str) -> String), (shape, cnf)])
    {
        let chain = |n: usize| {
            format!(
                "fof(a, conjecture, {}).",
                (100..100 + n).fold("q".into(), shape)
            )
        };
        let (short, long) = (form(&chain(60)).len(), form(&chain(240)).len());
        assert!(
            short < 60 * chain(60).len(),
            "{short} bytes for {}",
            chain(2)
        );
        assert!(
            long < 5 * short,
            "{short}, then {long} bytes for {}",
            chain(2)
        );
    }
}

#[test]
fn skolem_terms_too_large_to_write_are_refused() {
    let prefix: String = (0..40).map(|i| format!("![X{i}]: ?[Y{i}]: ")).collect();
    let arguments: Vec<_> = (0..40).map(|i| format!("X{i}, Y{i}")).collect();
    let problem = problem(&format!(
        "fof(wide, axiom, {prefix} p({})).",
        arguments.join(", ")
    ));
    let mut limits = Limits::default();
    assert!(problem.clone().skolemize(&limits).is_ok());
    // The Skolem terms have 1 + 2 + … + 40 = 820 arguments.
    limits.max_size = 800;
    let error = problem.skolemize(&limits).unwrap_err();
    assert!(matches!(error, Error::TooLarge { formula, limit: 800, .. } if formula == "wide"));
}
