//! Printing and parsing.

use nomina::prelude::*;
use nomina_instances::source::Source;
use nomina_instances::system_f::{Limits, Term, Type};

use crate::generate::Generator;
use crate::try_run;

#[test]
fn printed_terms_and_types_parse_back() {
    for seed in 0..400 {
        let mut generator = match seed % 2 {
            0 => Generator::closed(seed),
            _ => Generator::open(seed, false),
        };
        let (term, _) = generator.typed_term();
        let ty = generator.context().type_of(&term).unwrap();
        assert_eq!(ty.to_string().parse().as_ref(), Ok(&*ty), "{ty}");
        for term in std::iter::successors(Some(term), Term::step)
            .step_by(4)
            .take(3)
        {
            assert_eq!(term.to_string().parse().as_ref(), Ok(&term), "{term}");
        }
    }
}

#[test]
fn awkward_terms_parse_back() {
    let texts = [
        "(1).1 (2.).a (1.5e-09).2",
        "f {*A, x} as All X. X [B] ({*A, x} as B).1",
        "(f x) as A -> B (y as C).l",
        "(fix f) x (succ x).l (pred x y) (timesfloat x y z)",
        "lambda :: :Nat. let {- =- :Nat} = {2=inert[{+ :A}], 1=::} in -",
        r#""\"\\\n\t\000\013\255\u{2028}変""#,
    ];
    for text in texts {
        let term: Term = text.parse().unwrap();
        assert_eq!(term.to_string().parse().as_ref(), Ok(&term), "{term}");
    }
}

#[test]
fn a_bound_name_is_never_printed_as_a_keyword() {
    let ty = Type::All(Type::Top.into(), Abs::bind("Nat", |x| Type::Var(x).into()));
    assert_eq!(ty.to_string(), "All Nat'. Nat'");
}

#[test]
fn the_grammar_groups_as_fullfsub_does() {
    let same = [
        ("f x [A] y.a.1", "((f x) [A]) ((y.a).1)"),
        ("f x as A -> B -> C", "f (x as (A -> (B -> C)))"),
        ("x as {a:A}.a", "(x as {a:A}).a"),
        ("succ x.a y", "(succ (x.a)) y"),
        ("lambda x:All X. X. x y", "lambda z:(All Y<:Top. Y). (z y)"),
        ("(a; b; c)", "(lambda _:Unit. (lambda _:Unit. c) b) a"),
        ("letrec f:A = f in f", "let g = fix (lambda h:A. h) in g"),
        ("{a, b}.01", "{1=a, 2=b}.1"),
    ];
    for (text, grouped) in same {
        assert_eq!(text.parse::<Term>().unwrap(), grouped.parse().unwrap());
    }
}

#[test]
fn every_product_of_floats_reads_back() {
    let floats = [
        "0.",
        "5e-324",
        "0.1",
        "1e+12",
        "1.7976931348623157e+308",
        "#inf",
        "#nan",
    ];
    for (a, b) in floats.iter().flat_map(|a| floats.map(|b| (a, b))) {
        let term: Term = format!("{{timesfloat {a} {b}}}").parse().unwrap();
        let value = term.evaluate(&Limits::default()).unwrap();
        assert_eq!(value.to_string().parse(), Ok(value));
    }
}

/// `NOMINA_FUZZ` sets the number of inputs, for a longer run.
#[test]
fn damaged_programs_never_panic() {
    let samples = [
        include_str!("../../../examples/data/bounded.f"),
        include_str!("../../../examples/data/counter.f"),
        r#"X; x:X; {Y,y} = inert[{Some Z<:X, Z}]; (unit; "a\n\065"); fix (lambda +:Float. 1.e-3);"#,
    ];
    let pieces = samples.map(|text| text.split_inclusive(|c: char| !c.is_alphanumeric()));
    let pieces: Vec<Vec<&str>> = pieces.map(Iterator::collect).into();
    let mut spare = pieces.concat();
    spare.extend([
        "\"", "\\", "'", "/*", "*/", "\0", "\u{FFFD}", "変", "Ä", "_", "1.", "e+", "-",
    ]);
    let mut limits = Limits::default();
    (limits.max_steps, limits.max_size) = (200, 10_000);

    let (mut random, mut accepted) = (Generator::closed(0), 0);
    let count = std::env::var("NOMINA_FUZZ").map_or(1500, |count| count.parse().unwrap());
    for _ in 0..count {
        let mut text = pieces[random.below(pieces.len())].clone();
        for _ in 0..=random.below(3) {
            let (at, piece) = (random.below(text.len()), spare[random.below(spare.len())]);
            match random.below(7) {
                0 => text.truncate(at + 1),
                1 | 2 => text.insert(at, piece),
                3 | 4 => text[at] = piece,
                _ => text[at] = "",
            }
        }
        let text = text.concat();
        match try_run(&text, limits) {
            Ok(_) => accepted += 1,
            Err(error) => {
                let line = error.diagnostic(&Source::new("test.f", &text)).line();
                assert!(line <= text.lines().count() + 1, "{text}");
            }
        }
    }
    assert!(0 < accepted && accepted < count, "{accepted}");
}
