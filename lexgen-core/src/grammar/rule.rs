//! One rule: its pattern and its options.

use super::pattern::{Case, Pattern};
use crate::id::ModeId;

/// The name under which a rule with [`Until`] captures the text between its opener and its closer.
pub const BODY: &str = "body";

/// How a token runs on after its rule's pattern, the *opener*, has won.
#[derive(Clone, Debug)]
pub struct Until {
    pub(crate) closer: Pattern,
    pub(crate) escape: Option<Pattern>,
    pub(crate) is_nested: bool,
}

impl Until {
    /// Through the first match of `closer`, in which `\k<name>` is the text of the opener's group `name`.
    pub fn new(closer: Pattern) -> Self {
        Self {
            closer,
            escape: None,
            is_nested: false,
        }
    }

    /// Makes each further match of the opener need one more closer.
    #[must_use]
    pub fn nested(self) -> Self {
        Self {
            is_nested: true,
            ..self
        }
    }

    /// Passes over each match of `escape` whole, so that no opener or closer is seen in it.
    #[must_use]
    pub fn escape(self, escape: Pattern) -> Self {
        Self {
            escape: Some(escape),
            ..self
        }
    }
}

/// The named groups of a rule whose text is wanted.
#[derive(Clone, Debug)]
pub(crate) enum Captures {
    None,
    All,
    Named(Vec<String>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RuleKind {
    Pattern,
    /// It matches any one character, and then takes those that follow while no other rule matches.
    Fallback,
    /// It matches any one character, and the caller takes that back.
    Otherwise,
}

/// A pattern, and the conditions under which it yields a token.
#[derive(Clone, Debug)]
pub struct Rule {
    pub(crate) name: String,
    pub(crate) pattern: Pattern,
    pub(crate) case: Case,
    pub(crate) followed_by: Option<Pattern>,
    pub(crate) not_followed_by: Option<Pattern>,
    pub(crate) except: Option<Pattern>,
    pub(crate) preceded_by: Option<Pattern>,
    pub(crate) not_preceded_by: Option<Pattern>,
    pub(crate) until: Option<Until>,
    pub(crate) captures: Captures,
    pub(crate) kind: RuleKind,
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
            except: None,
            preceded_by: None,
            not_preceded_by: None,
            until: None,
            captures: Captures::None,
            kind: RuleKind::Pattern,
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

    /// A rule that covers each run of characters at which no other rule matches. Add it after those.
    pub fn fallback(name: &str) -> Self {
        Self {
            kind: RuleKind::Fallback,
            ..Self::new(name, Pattern::regex("(?s:.)"))
        }
    }

    /// For the derive's `otherwise`: a rule for one character at which no other rule matches.
    #[doc(hidden)]
    pub fn __otherwise() -> Self {
        Self {
            kind: RuleKind::Otherwise,
            ..Self::fallback("otherwise")
        }
    }

    /// Sets how the pattern and those of the options treat letter case.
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

    /// Leaves out the strings that `exception` matches in full.
    #[must_use]
    pub fn except(self, exception: Pattern) -> Self {
        Self {
            except: Some(exception),
            ..self
        }
    }

    /// Lets the rule match only after a character of `class`.
    #[must_use]
    pub fn preceded_by(self, class: Pattern) -> Self {
        Self {
            preceded_by: Some(class),
            ..self
        }
    }

    /// Lets the rule match only at the start of the input, or after a character outside `class`.
    #[must_use]
    pub fn not_preceded_by(self, class: Pattern) -> Self {
        Self {
            not_preceded_by: Some(class),
            ..self
        }
    }

    /// Makes the pattern an opener: once it has won, the token runs on through a closer.
    #[must_use]
    pub fn until(self, until: Until) -> Self {
        Self {
            until: Some(until),
            ..self
        }
    }

    /// Makes the pattern's named groups available to `Scanner::capture`.
    #[must_use]
    pub fn captures(self) -> Self {
        Self {
            captures: Captures::All,
            ..self
        }
    }

    /// For the derive: captures only these groups, as far as the pattern has them.
    #[doc(hidden)]
    #[must_use]
    pub fn __capture_only(self, names: Vec<String>) -> Self {
        Self {
            captures: Captures::Named(names),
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
            && self.except == other.except
            && self.preceded_by == other.preceded_by
            && self.not_preceded_by == other.not_preceded_by
    }
}
