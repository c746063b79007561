//! `nomina lambda develop`, `cps` and `debruijn`, and the engine `nbe`.

use crate::support::{corpus_files, nomina};

#[test]
#[ignore = "needs the corpus"]
fn evaluation_gives_every_normal_form_of_the_corpus() {
    for expected in corpus_files("lambda", ".nf.lam") {
        let file = expected.replace(".nf.lam", ".lam");
        let normal = nomina(&["lambda", "nf", &file, "--engine", "nbe"], "").success();
        nomina(&["lambda", "eq", "-", &expected], normal).success();
    }
}

#[test]
fn the_default_engine_shares_arguments() {
    let input = r"(\x.f x x) ((\y.y) a)";
    nomina(&["lambda", "nf", "-", "--stats"], input).fails(0, &["2 steps"]);
    nomina(&["lambda", "nf", "-", "--stats", "--engine=subst"], input).fails(0, &["3 steps"]);
}

#[test]
fn a_development_may_be_too_large() {
    let doubling = format!("let {} in a", ["a = a a"; 70].join("; "));
    nomina(&["lambda", "develop", "-"], doubling).fails(3, &["--max-size"]);
}

#[test]
fn cps_captures_no_name_like_its_own() {
    let cps = |strategy| nomina(&["lambda", "cps", "-", "--strategy", strategy], "k m").success();
    assert_eq!(cps("cbn"), "\\k'.k (\\m'.m' m k')\n");
    let expected = r"\a.(\b.b k) (\f.(\c.c m) (\v.f v a))";
    let file = crate::support::scratch("lambda-cps.lam", expected);
    nomina(&["lambda", "eq", "-", &file], cps("cbv")).success();
}

#[test]
fn debruijn_keeps_indices_and_numeric_names_apart() {
    let input = "\\x.\\y.x y z\n(\\x.\\x.x) (\\y.y 0)";
    let output = nomina(&["lambda", "debruijn", "-"], input).success();
    assert_eq!(output, "\\.\\.1 0 z\n(\\.\\.0) (\\.0 \"0\")\n");
}
