//! A name as a string, which can also be the key of a map.

use std::fmt;

use num_bigint::BigUint;

const SIGILS: [char; 3] = ['@', '#', ':'];

pub(super) enum Written<'a> {
    Spelled(&'a str),
    /// With the number of binders that come before its own.
    Bound(&'a str, usize),
    /// Numbered in the order of first occurrence.
    Generated(&'a str, usize),
    Member(&'a str, BigUint),
}

impl<'a> Written<'a> {
    pub(super) fn parse(text: &'a str) -> Option<Self> {
        let Some(at) = text.rfind(SIGILS) else {
            return Some(Written::Spelled(text));
        };
        let (spelling, sigil, digits) = (&text[..at], &text[at..=at], &text[at + 1..]);
        match sigil {
            _ if !digits.bytes().all(|byte| byte.is_ascii_digit()) => None,
            "@" => Some(Written::Bound(spelling, digits.parse().ok()?)),
            "#" => Some(Written::Generated(spelling, digits.parse().ok()?)),
            _ if digits.is_empty() => Some(Written::Spelled(spelling)),
            _ => Some(Written::Member(spelling, digits.parse().ok()?)),
        }
    }
}

impl fmt::Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Written::Spelled(spelling) if spelling.contains(SIGILS) => write!(f, "{spelling}:"),
            Written::Spelled(spelling) => f.write_str(spelling),
            Written::Bound(spelling, number) => write!(f, "{spelling}@{number}"),
            Written::Generated(spelling, number) => write!(f, "{spelling}#{number}"),
            Written::Member(spelling, index) => write!(f, "{spelling}:{index}"),
        }
    }
}
