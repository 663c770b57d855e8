//! The text of a pattern, before it is parsed.

/// How a rule treats letter case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Case {
    /// Letters match only as written.
    #[default]
    Exact,
    /// Unicode simple case folding.
    Ignore,
    /// Only `A` to `Z` and `a` to `z` are folded.
    IgnoreAscii,
}

/// A regular expression in the syntax of the `regex` crate, or a literal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pattern {
    /// A regular expression; a literal is escaped.
    pub(crate) regex: String,
    /// Whether `.` and classes stand for characters or for bytes.
    pub(crate) unicode: bool,
}

impl Pattern {
    /// A regular expression over characters.
    pub fn regex(regex: &str) -> Self {
        Self {
            regex: regex.to_owned(),
            unicode: true,
        }
    }

    /// Exactly this text.
    pub fn literal(text: &str) -> Self {
        Self {
            regex: regex_syntax::escape(text),
            unicode: true,
        }
    }

    /// A regular expression over bytes: `.` and `\xFF` each match one byte.
    pub fn byte_regex(regex: &[u8]) -> Self {
        let (mut text, mut escaping) = (String::new(), false);
        for &byte in regex {
            let is_escaped = std::mem::take(&mut escaping);
            if byte.is_ascii() {
                escaping = byte == b'\\' && !is_escaped;
                text.push(char::from(byte));
            } else {
                // The byte gets a backslash of its own.
                text.truncate(text.len() - usize::from(is_escaped));
                text.push_str(&format!("\\x{byte:02X}"));
            }
        }
        Self {
            regex: text,
            unicode: false,
        }
    }

    /// Exactly these bytes.
    pub fn byte_literal(bytes: &[u8]) -> Self {
        let mut regex = Vec::new();
        for &byte in bytes {
            if regex_syntax::is_meta_character(char::from(byte)) {
                regex.push(b'\\');
            }
            regex.push(byte);
        }
        Self::byte_regex(&regex)
    }
}

#[cfg(test)]
mod tests {
    use super::Pattern;

    #[test]
    fn a_backslash_before_a_high_byte_escapes_it() {
        assert_eq!(Pattern::byte_regex(b"\\\xFF").regex, r"\xFF");
        assert_eq!(Pattern::byte_regex(b"\\\\\xFF").regex, r"\\\xFF");
        assert_eq!(Pattern::byte_literal(b"\\\xFF").regex, r"\\\xFF");
    }
}
