//! Reading and printing.

use nomina::Name;
use nomina_instances::{
    lambda::{Budget, Term, normalize, parse},
    source::Source,
};
use quickcheck::Gen;

use crate::{random, term};

fn read(text: &str) -> Vec<String> {
    let show = |parsed: Result<(Term, _), nomina_instances::source::Diagnostic>| match parsed {
        Ok((term, _)) => term.to_string(),
        Err(error) => format!("{}:{}: {}", error.line(), error.column(), error.message()),
    };
    parse(&Source::new("f", text)).map(show).collect()
}

#[test]
fn every_notation_is_read() {
    for text in [
        r"\x y.x y",
        r"\x\y.x y",
        r"\x -> \y->x y",
        "λxλy.(x)(y)",
        "λx\u{A0}y →\tx y --c",
    ] {
        assert_eq!(read(text), [r"\x.\y.x y"], "{text}");
    }
    assert_eq!(read(r"f a \x.x b"), [r"f a (\x.x b)"]);
    assert_eq!(read("let a = a; b = a; in b"), [r"(\a.(\b.b) a) a"]);
    assert_eq!(
        read("letter inner 2 _ x' 変数 e\u{301}"),
        ["letter inner 2 _ x' 変数 e\u{301}"]
    );
    assert_eq!(read("\n -- nothing\n"), [""; 0]);
}

#[test]
fn a_line_end_closes_a_complete_term_unless_the_next_line_is_indented_further() {
    assert_eq!(read("a\n b\n\n  -- c\n c\nd"), ["a b c", "d"]);
    assert_eq!(read("  a\n  b\nc\n\td"), ["a", "b", "c d"]);
    assert_eq!(read("(a\nb)\nc"), ["a b", "c"]);
    assert_eq!(read("\\x\ny.\nx\ny"), [r"\x.\y.x", "y"]);
    assert_eq!(read("let a = f\nx\nin\na\n(b)"), [r"(\a.a) (f x)", "b"]);
}

#[test]
fn an_error_gives_its_place_and_what_was_expected() {
    for (text, error) in [
        ("λx.)", "1:4: expected a term, found `)`"),
        ("(a b\n\n", "1:5: expected `)`, found the end of the input"),
        (r"\.x", "1:2: expected a name to bind, found `.`"),
        (
            r"\x (y)",
            "1:4: expected `.` or another name to bind, found `(`",
        ),
        (
            r"\in.x",
            "1:2: expected a name to bind, found the keyword `in`",
        ),
        ("let a b", "1:7: expected `=`, found `b`"),
        (
            "let a = b\n c = d in c",
            "2:4: expected `;` or `in`, found `=`",
        ),
        (
            "変数 + b",
            "1:4: expected an argument or the end of the line, found `+`",
        ),
    ] {
        assert_eq!(read(text), [error]);
    }
    assert_eq!(read("a\n)\nb"), ["a", "2:1: expected a term, found `)`"]);
}

#[test]
fn printed_terms_read_back() {
    for start in random::terms(300) {
        let reduct = normalize(&start, &mut Budget::default().with_max_steps(30));
        for it in reduct.into_iter().chain([start]) {
            assert_eq!(term(&it.to_string()), it);
        }
    }
    let keyword = Name::new("let");
    assert_eq!(
        term(&Term::lam(keyword, Term::Var(keyword)).to_string()),
        term(r"\x.x")
    );
}

#[test]
fn no_input_makes_the_reader_panic() {
    let pieces = "x|y|変|\\|λ|.|->|-|--|(|)|let |=|;| in | | |\n|\r|\t|\0|\u{FEFF}";
    let mut pieces: Vec<_> = pieces.split('|').map(str::as_bytes).collect();
    pieces.extend([&b"\xFF"[..], b"\xFE", b"\xCE"]);
    let mut random = Gen::from_size_and_seed(10, 2);
    for round in 0..10_000 {
        let bytes: Vec<_> = (0..round % 16)
            .flat_map(|_| *random.choose(&pieces).unwrap())
            .copied()
            .collect();
        for parsed in parse(&Source::from_bytes("f", &bytes)) {
            match parsed {
                Ok((it, _)) => assert_eq!(term(&it.to_string()), it),
                Err(error) => assert!(error.to_string().contains('^')),
            }
        }
    }
}
