//! The input of the pipeline: rules as the user wrote them.

use regex_syntax::hir::Hir;

use crate::id::{ModeId, RuleId};

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// What a lexer reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Valid UTF-8. No pattern may match anything else.
    #[default]
    Utf8,
    /// Any bytes.
    Bytes,
}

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

/// A pattern, and the conditions under which it yields a token.
#[derive(Clone, Debug)]
pub struct Rule {
    pub(crate) name: String,
    pub(crate) pattern: Pattern,
    pub(crate) case: Case,
    pub(crate) followed_by: Option<Pattern>,
    pub(crate) not_followed_by: Option<Pattern>,
    pub(crate) modes: Vec<ModeId>,
    pub(crate) is_skip: bool,
}

impl Rule {
    /// A rule of the initial mode. Diagnostics call it `name`.
    pub fn new(name: &str, pattern: Pattern) -> Self {
        Self {
            name: name.to_owned(),
            pattern,
            case: Case::Exact,
            followed_by: None,
            not_followed_by: None,
            modes: vec![ModeId::new(0)],
            is_skip: false,
        }
    }

    /// A rule for text to drop.
    pub fn skip(pattern: Pattern) -> Self {
        Self {
            is_skip: true,
            ..Self::new("skip", pattern)
        }
    }

    /// Sets how the pattern and its contexts treat letter case.
    #[must_use]
    pub fn case(self, case: Case) -> Self {
        Self { case, ..self }
    }

    /// Lets the rule match only where the text after the token starts with `context`.
    #[must_use]
    pub fn followed_by(self, context: Pattern) -> Self {
        Self {
            followed_by: Some(context),
            ..self
        }
    }

    /// Lets the rule match only where the text after the token does not start with `context`.
    #[must_use]
    pub fn not_followed_by(self, context: Pattern) -> Self {
        Self {
            not_followed_by: Some(context),
            ..self
        }
    }

    /// Sets the modes in which the rule applies. With none, its patterns are checked but never used.
    #[must_use]
    pub fn modes(self, modes: impl IntoIterator<Item = ModeId>) -> Self {
        Self {
            modes: modes.into_iter().collect(),
            ..self
        }
    }

    /// Whether both rules are written to match the same text at the same places.
    pub(crate) fn matches_like(&self, other: &Self) -> bool {
        self.pattern == other.pattern
            && self.case == other.case
            && self.modes == other.modes
            && self.followed_by == other.followed_by
            && self.not_followed_by == other.not_followed_by
    }
}

/// A named definition, used as `(?&name)`.
#[derive(Clone, Debug)]
pub(crate) struct Subpattern {
    pub(crate) name: String,
    pub(crate) pattern: Pattern,
}

/// Gives a parsed pattern the meaning that it has in another lexer generator.
pub type Rewrite = fn(&Hir) -> Hir;

/// Rules in order of priority, with the subpatterns they use.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub(crate) encoding: Encoding,
    pub(crate) keeps_bom: bool,
    pub(crate) subpatterns: Vec<Subpattern>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) rewrite: Option<Rewrite>,
}

impl Grammar {
    /// A grammar with no rules yet.
    pub fn new(encoding: Encoding) -> Self {
        Self {
            encoding,
            ..Self::default()
        }
    }

    /// Makes a lexer read a leading byte-order mark as text. Otherwise it is passed over.
    pub fn keep_bom(&mut self) {
        self.keeps_bom = true;
    }

    /// Defines `(?&name)` for every rule and for later subpatterns.
    pub fn add_subpattern(&mut self, name: &str, pattern: Pattern) {
        self.subpatterns.push(Subpattern {
            name: name.to_owned(),
            pattern,
        });
    }

    /// Adds a rule that loses ties to those added before it.
    pub fn add_rule(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule);
        RuleId::new(self.rules.len() - 1)
    }

    pub(crate) fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub(crate) fn mode_count(&self) -> usize {
        let modes = self.rules.iter().flat_map(|rule| &rule.modes);
        modes.map(|mode| mode.index() + 1).max().unwrap_or(1)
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
