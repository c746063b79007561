//! What is rejected, where, and in which words.

use nomina_instances::source::Source;
use nomina_instances::system_f::{Error, Limits};

use crate::try_run;

/// Each text has a `^` just before the place of its error.
#[track_caller]
fn rejects(is_kind: fn(&Error) -> bool, cases: &[(&str, &str)]) {
    for (marked, message) in cases {
        let (before, after) = marked.split_once('^').unwrap();
        let text = format!("{before}{after}");
        let error = try_run(&text, Limits::default()).expect_err(&text);
        let diagnostic = error.diagnostic(&Source::new("test.f", &text));
        assert!(is_kind(&error), "{diagnostic}");
        assert!(diagnostic.to_string().contains(message), "{diagnostic}");
        assert_eq!(
            diagnostic.column(),
            before.chars().count() + 1,
            "{diagnostic}"
        );
    }
}

fn ill_typed(cases: &[(&str, &str)]) {
    rejects(|error| matches!(error, Error::Type(_)), cases);
}

#[test]
fn each_premise_of_each_rule_is_checked() {
    ill_typed(&[
        ("{\"変\", ^x};", "`x` is not bound"),
        ("{let x = 1 in x, ^x};", "`x` is not bound"),
        ("f = lambda n:Nat. ^f n;", "`f` is not bound"),
        ("^1 2;", "expected a function type, found `Nat`"),
        ("(lambda x:Nat. x) ^true;", "`Nat`, found `Bool`"),
        ("^1 [Nat];", "expected a universal type"),
        ("(lambda X<:Nat. 1) [^Top];", "`Nat`, found `Top`"),
        ("if ^1 then 2 else 3;", "`Bool`, found `Nat`"),
        ("^{a=1}.b;", "the field `b`, found `{a:Nat}`"),
        ("^unit.b;", "expected a record type"),
        ("letrec f:Nat = ^true in f;", "`Nat`, found `Bool`"),
        ("^1 as Bool;", "`Bool`, found `Nat`"),
        ("(^1; 2);", "`Unit`, found `Nat`"),
        ("pred ^1.0;", "`Nat`, found `Float`"),
        ("iszero ^unit;", "`Nat`, found `Unit`"),
        ("timesfloat ^1 1.0;", "`Float`, found `Nat`"),
        ("timesfloat 1.0 ^1;", "`Float`, found `Nat`"),
        ("{*Nat, 1} as ^Nat;", "expected an existential type"),
        ("{*^Bool, 1} as {Some X<:Nat, Nat};", "`Nat`, found `Bool`"),
        ("{*Bool, ^1} as {Some X, X};", "`Bool`, found `Nat`"),
        ("{X, x} = ^1;", "expected an existential type"),
        ("let {a=x:^Bool} = {a=1} in x;", "`Bool`, found `Nat`"),
        ("let {a={b=x}} = ^{a={c=1}} in x;", "`b`, found `{c:Nat}`"),
        ("let {} = ^1 in 1;", "expected a record type"),
    ]);
}

#[test]
fn subtyping_is_that_of_the_kernel_calculus() {
    ill_typed(&[
        ("^inert[Nat->Nat] as Top->Nat;", "does not fit"),
        ("^inert[{a:Nat}] as {a:Nat, b:Nat};", "does not fit"),
        ("^inert[All X. X] as All X<:Nat. X;", "does not fit"),
        ("^inert[{Some X<:Nat, X}] as {Some X, X};", "does not fit"),
        ("^inert[A] as B;", "`B`, found `A`"),
        ("X <: Nat; ^1 as X;", "`X`, found `Nat`"),
    ]);
}

#[test]
fn an_abstract_type_stays_abstract_and_in_its_scope() {
    ill_typed(&[
        (
            "let {X, x} = {*Nat, 0} as {Some Y, Y} in ^{x};",
            "`X` escapes",
        ),
        (
            "let {X, x} = {*Nat, 0} as {Some Y, Y} in succ ^x;",
            "found `X`",
        ),
        ("{X, x} = {*Nat, 0} as {Some Y, Y}; succ ^x;", "found `X`"),
    ]);
}

#[test]
fn shadowed_names_are_told_apart() {
    let twice = "lambda X. lambda x:X. lambda X. lambda f:X->X. f ^x;";
    ill_typed(&[
        (twice, "expected a subtype of `X`, found `X'`"),
        (twice, "`X'` is the `X` bound at line 1, column 1"),
        (
            "lambda X. lambda x:X. lambda X<:Nat. succ ^x;",
            "found `X'`",
        ),
        (
            "a : A; A; ^a as A;",
            "expected a subtype of `A'`, found `A`",
        ),
        ("T = Nat; n : T; T = Bool; ^n as T;", "`T`, found `T'`"),
    ]);
}

#[test]
fn a_syntax_error_says_what_was_expected() {
    let cases = [
        ("1^", "expected `;`, found the end"),
        ("^;", "expected a term"),
        ("lambda x^. x;", "expected `:`"),
        ("lambda x:^nat. x;", "expected a type, found `nat`"),
        ("lambda x:All ^x. x. x;", "starts with a capital"),
        ("let ^in = 1 in 2;", "found the keyword `in`"),
        ("lambda _:Nat. ^_;", "expected a term"),
        ("{a=1, ^a=2};", "`a` is given twice"),
        ("{a=1,^};", "expected a term"),
        ("{a=1 ^;", "expected `,` or `}`"),
        ("{1}.^;", "expected a label"),
        ("{*Nat, 1}^;", "expected `as`"),
        ("^\"abc;", "never closed"),
        ("1; ^/* /* */", "never closed"),
        ("\"^\\256\";", "unknown escape"),
        ("\"^\\変\";", "unknown escape"),
        ("^1e+999;", "too large"),
        ("^#info;", "`#inf` or `#nan`"),
        (r#""^\u{+41}";"#, "unknown escape"),
    ];
    rejects(|error| matches!(error, Error::Syntax(_)), &cases);
}
