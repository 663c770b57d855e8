//! Errors and warnings about a grammar, as values.

pub(crate) mod list;
pub(crate) mod spelling;
pub(crate) mod width;

use std::fmt;
use std::ops::Range;

use crate::id::RuleId;

/// The pattern that a diagnostic is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Site {
    /// A subpattern, by the order in which it was added.
    Subpattern(usize),
    /// A rule's own pattern.
    Rule(RuleId),
    /// A rule's `followed_by` context.
    FollowedBy(RuleId),
    /// A rule's `not_followed_by` context.
    NotFollowedBy(RuleId),
    /// A rule's `except`.
    Except(RuleId),
    /// A rule's `preceded_by`.
    PrecededBy(RuleId),
    /// A rule's `not_preceded_by`.
    NotPrecededBy(RuleId),
    /// The closer in a rule's `until`.
    Closer(RuleId),
    /// The escape in a rule's `until`.
    Escape(RuleId),
}

impl Site {
    /// The rule that the pattern belongs to, unless it is a subpattern.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Subpattern(_) => None,
            Self::Rule(rule)
            | Self::FollowedBy(rule)
            | Self::NotFollowedBy(rule)
            | Self::Except(rule)
            | Self::PrecededBy(rule)
            | Self::NotPrecededBy(rule)
            | Self::Closer(rule)
            | Self::Escape(rule) => Some(rule),
        }
    }
}

/// The kind of a mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    /// The pattern is not a regular expression that lexgen supports.
    Syntax,
    /// A subpattern is unknown, defined twice or recursive.
    Subpattern,
    /// An anchor stands where it is not supported.
    Anchor,
    /// The rule matches the empty string.
    MatchesEmpty,
    /// The rule matches no text.
    MatchesNothing,
    /// Other rules win wherever this one matches.
    NeverWins,
    /// A limit on nesting or size is passed.
    TooLarge,
    /// The rule matches ASCII text, but other rules win on all of that. Always a warning.
    NeverWinsOnAscii,
    /// The rule waits for a byte-order mark that the lexer passes over. Always a warning.
    LeadingBom,
    /// A `(?&name)` in a class stands for its own characters. Always a warning.
    SubpatternInClass,
    /// A group that is captured or referred to is missing, or can match more than once.
    Capture,
    /// A closer or an escape cannot do its job, or cannot be searched in linear time.
    Delimiter,
}

/// A mistake in a grammar. `Display` explains it and says what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    site: Site,
    problem: Problem,
    message: String,
    excerpt: Option<String>,
    help: Option<String>,
    /// For a rule that can never win, the earlier rules that match all it does.
    pub(crate) hidden_by: Vec<RuleId>,
    is_warning: bool,
}

impl Diagnostic {
    /// The pattern at fault.
    pub fn site(&self) -> Site {
        self.site
    }

    /// The kind of mistake.
    pub fn problem(&self) -> Problem {
        self.problem
    }

    pub(crate) fn new(site: Site, problem: Problem, message: impl Into<String>) -> Self {
        Self {
            site,
            problem,
            message: message.into(),
            excerpt: None,
            help: None,
            hidden_by: Vec::new(),
            is_warning: false,
        }
    }

    /// The first line of the explanation.
    pub(crate) fn message(&self) -> &str {
        &self.message
    }

    /// The same mistake, blamed on another pattern.
    pub(crate) fn at(self, site: Site) -> Self {
        Self { site, ..self }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    /// Lets the grammar compile in spite of this.
    pub(crate) fn into_warning(self) -> Self {
        Self {
            is_warning: true,
            ..self
        }
    }

    pub(crate) fn is_warning(&self) -> bool {
        self.is_warning
    }

    pub(crate) fn into_help(self) -> String {
        self.help.unwrap_or_default()
    }

    /// Quotes `regex` with carets under `place`.
    pub(crate) fn caret(self, regex: &str, place: Range<usize>) -> Self {
        Self {
            excerpt: excerpt(regex, place),
            ..self
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        if let Some(excerpt) = &self.excerpt {
            write!(f, "\n{excerpt}")?;
        }
        if let Some(help) = &self.help {
            write!(f, "\nhelp: {help}")?;
        }
        Ok(())
    }
}

impl std::error::Error for Diagnostic {}

/// Characters of a pattern shown on each side of a caret.
const MARGIN: usize = 40;

fn excerpt(regex: &str, place: Range<usize>) -> Option<String> {
    let before = regex.get(..place.start)?.rsplit('\n').next()?;
    let marked = regex.get(place.clone())?.split('\n').next()?;
    let after = regex
        .get(place.start + marked.len()..)?
        .split('\n')
        .next()?;
    let before = visible(
        before
            .chars()
            .skip(before.chars().count().saturating_sub(MARGIN)),
    );
    let marked = visible(marked.chars().take(MARGIN));
    let after = visible(after.chars().take(MARGIN));
    let indent = " ".repeat(width::cells(&before));
    let carets = "^".repeat(width::cells(&marked).max(1));
    Some(format!("    {before}{marked}{after}\n    {indent}{carets}"))
}

/// Escapes the characters that would move a terminal's cursor, or take no cell of their own.
pub(crate) fn visible(text: impl Iterator<Item = char>) -> String {
    text.map(|c| {
        if c.is_control() || !c.is_ascii() && c.escape_debug().len() > 1 {
            c.escape_default().to_string()
        } else {
            c.to_string()
        }
    })
    .collect()
}
