//! What the quotes and escapes in a TPTP name mean.

/// The part of a TPTP name that identifies it: `'cat'` and `cat` are one name,
/// while `'Cat'` and `'1'` are neither a variable nor a number.
pub(super) fn identity(spelling: &str) -> &str {
    let is_lower_word = |word: &&str| {
        word.starts_with(|c: char| c.is_ascii_lowercase())
            && word.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_')
    };
    unquoted(spelling).filter(is_lower_word).unwrap_or(spelling)
}

/// What stands between the single quotes of a name that has them.
pub(super) fn unquoted(spelling: &str) -> Option<&str> {
    spelling.strip_prefix('\'')?.strip_suffix('\'')
}

/// The characters that the text between two quotes stands for.
pub(super) fn unescaped(text: &str) -> String {
    let mut characters = text.chars();
    std::iter::from_fn(|| {
        characters.next().and_then(|c| {
            if c == '\\' {
                characters.next()
            } else {
                Some(c)
            }
        })
    })
    .collect()
}
