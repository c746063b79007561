//! The JSON form of structures.

use nomina_instances::fol::{Error, Limits, Sort, Structure, Undefined};
use nomina_instances::source::Source;

use crate::{assert_unreadable, problem};

const PROBLEM: &str = r#"fof(a, axiom, 'p q'(f("x")) & r & f(c) != 7)."#;
const MODEL: &str = r#"{
"sorts": { "$i": ["x", 7] },
"functions": { "c": 7, "f": [["x", 7], [7, "x"]], "unused": 0 },
"predicates": { "p q": [7], "r": true }
}"#;

#[test]
fn quotes_and_brackets_may_be_left_out_and_literals_name_elements() {
    let problem = problem(PROBLEM);
    let truth = |model: &str| {
        let structure = Structure::read(&Source::new("model", model), &problem).unwrap();
        structure
            .satisfies(&problem.statements()[0], &Limits::default())
            .unwrap()
    };
    assert!(truth(MODEL));
    assert!(truth(
        &MODEL.replace(r#""p q": [7]"#, r#""'p q'": [["7"]]"#)
    ));
    assert!(!truth(&MODEL.replace("[7],", "[],")));
    assert!(!truth(&MODEL.replace("true", "false")));
}

#[test]
fn a_quantifier_needs_its_sort() {
    let problem = problem("fof(a, axiom, ?[X]: X = X).");
    let structure = Structure::read(&Source::new("model", "{}"), &problem).unwrap();
    let result = structure.satisfies(&problem.statements()[0], &Limits::default());
    assert_eq!(
        result,
        Err(Error::Undefined(Undefined::Sort(Sort::individual())))
    );
}

#[test]
fn a_structure_that_does_not_fit_is_explained() {
    let problem = problem(PROBLEM);
    for (right, wrong, place, message) in [
        ("true", "true,", ":4:40", "not JSON"),
        ("true", "1", ":4:34", "expected true or false"),
        (
            "\"functions",
            "\"function",
            ":3:1",
            "expected \"sorts\", \"functions\" or",
        ),
        (
            "\"$i\"",
            "\"i\"",
            ":2:1",
            "the problem has $i, which \"sorts\" lacks",
        ),
        (
            "\"p q\"",
            "\"p\"",
            ":4:1",
            "the problem has 'p q', which \"predicates\" lacks",
        ),
        ("[\"x\", 7] }", "[] }", ":2:18", "at least one"),
        (
            "[\"x\", 7] }",
            "[\"x\", 7, \"7\"] }",
            ":2:27",
            "has the element 7 twice",
        ),
        ("\"c\": 7", "\"c\": 8", ":3:21", "8 is not an element of $i"),
        ("\"unused\"", "\"c\"", ":3:51", "\"c\" is given twice"),
        (
            ", [7, \"x\"]",
            "",
            ":3:29",
            "no row gives the value of f(7)",
        ),
        (
            "[7, \"x\"]",
            "[\"x\", \"x\"]",
            ":3:40",
            "an earlier row gives f another value",
        ),
        (
            "[7],",
            "[[7, 7]],",
            ":4:25",
            "expected a row of the form [$i]",
        ),
        (
            "\"unused\": 0",
            "\"7\": \"x\"",
            ":3:56",
            "\"x\" and 7 must be different",
        ),
    ] {
        let source = Source::new("model", &MODEL.replace(right, wrong));
        assert_unreadable(
            &Structure::read(&source, &problem).unwrap_err(),
            &[place, message],
        );
    }
}
