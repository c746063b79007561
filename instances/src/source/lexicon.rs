//! What tells the tokens of one language from those of another.

/// The comments, names and keywords of a language, for a [`Scanner`](super::Scanner).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexicon {
    pub(super) line_comment: Option<&'static str>,
    pub(super) block_comment: Option<(&'static str, &'static str)>,
    pub(super) starts_name: fn(char) -> bool,
    pub(super) continues_name: fn(char) -> bool,
    pub(super) keywords: &'static [&'static str],
}

impl Lexicon {
    /// No comments and no keywords. A name is a Unicode letter or `_`, then any characters for
    /// which [`Lexicon::is_name_character`] holds.
    pub const fn new() -> Self {
        Lexicon {
            line_comment: None,
            block_comment: None,
            starts_name: |c| c.is_alphabetic() || c == '_',
            continues_name: Lexicon::is_name_character,
            keywords: &[],
        }
    }

    /// Whether `c` is a Unicode letter, digit or combining mark, `_` or `'`.
    pub fn is_name_character(c: char) -> bool {
        c.is_alphanumeric() || c == '\'' || unicode_ident::is_xid_continue(c)
    }

    /// Makes `opener` start a comment that runs to the end of its line.
    pub const fn line_comment(mut self, opener: &'static str) -> Self {
        self.line_comment = Some(opener);
        self
    }

    /// Makes `opener` and `closer` enclose a comment. Such comments nest.
    pub const fn block_comment(mut self, opener: &'static str, closer: &'static str) -> Self {
        self.block_comment = Some((opener, closer));
        self
    }

    /// Says which characters may start a name, and which may follow.
    pub const fn names(mut self, first: fn(char) -> bool, later: fn(char) -> bool) -> Self {
        (self.starts_name, self.continues_name) = (first, later);
        self
    }

    /// Says which words are not names.
    pub const fn keywords(mut self, keywords: &'static [&'static str]) -> Self {
        self.keywords = keywords;
        self
    }

    /// The name or keyword that `text` starts with.
    pub(super) fn word<'t>(&self, text: &'t str) -> Option<&'t str> {
        let later = text.strip_prefix(self.starts_name)?;
        Some(&text[..text.len() - later.trim_start_matches(self.continues_name).len()])
    }

    /// What follows the blanks and comments that `text` starts with. An unclosed comment stays.
    pub(super) fn skip_blanks<'t>(&self, mut text: &'t str) -> &'t str {
        loop {
            text = text.trim_start_matches(is_blank);
            if self
                .line_comment
                .is_some_and(|opener| text.starts_with(opener))
            {
                text = &text[text.find('\n').unwrap_or(text.len())..];
            } else if let Some(after) = self.skip_block_comment(text) {
                text = after;
            } else {
                return text;
            }
        }
    }

    fn skip_block_comment<'t>(&self, text: &'t str) -> Option<&'t str> {
        let (opener, closer) = self.block_comment?;
        let (mut text, mut depth) = (text.strip_prefix(opener)?, 1_usize);
        while depth > 0 {
            if let Some(after) = text.strip_prefix(closer) {
                (text, depth) = (after, depth - 1);
            } else if let Some(after) = text.strip_prefix(opener) {
                (text, depth) = (after, depth + 1);
            } else {
                text = text.strip_prefix(|_| true)?;
            }
        }
        Some(text)
    }
}

/// Pasted text brings zero-width spaces, and joined files bring byte-order marks.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')
}
