//! Misuse of the macros and types does not compile, and the error says what to write instead.
//!
//! After a deliberate change of a message, `TRYBUILD=overwrite cargo test --test ui` stores it.

#[test]
#[ignore = "needs Rust 1.95, whose messages it compares word for word"]
fn misuse_gets_a_helpful_error() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
