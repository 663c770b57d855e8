//! A rule set as plain data: all that the attributes on an enum can say.

use std::collections::{BTreeMap, BTreeSet};

use crate::trace::Fault;

/// What a lexer reads, or what the `.` of a pattern stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Unit {
    #[default]
    Character,
    Byte,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Case {
    #[default]
    Exact,
    Ignore,
    IgnoreAscii,
}

/// What a match yields. Variants are numbered.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Output {
    #[default]
    Skip,
    Variant(usize),
    /// A variant that holds the token's text.
    Slice(usize),
    /// A variant with an optional field for each named group of its rules, and for `body`.
    Groups(usize),
}

#[derive(Clone, Debug)]
pub struct Until {
    pub closer: String,
    pub escape: Option<String>,
    pub is_nested: bool,
}

/// What a mode does where no rule matches.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CatchAll {
    Fallback,
    Otherwise(Change),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Push(usize),
    Pop,
    Switch(usize),
}

/// Each callback first notes its call in the extras.
#[derive(Clone, Copy, Debug)]
pub enum Callback {
    Count,
    /// Bumps up to the next space, or to the end of the input.
    BumpToSpace,
    /// The same, but it searches on a clone of the scanner.
    BumpByClone,
    /// Gives back the last character or byte, unless it is the only one.
    GiveBackLast,
    /// Gives back like `GiveBackLast`, and bumps over that again.
    GiveBackAndRetake,
    /// Rejects a token of odd length.
    RejectOdd,
    /// Skips a token of odd length.
    SkipOdd,
    /// The model of a real lexer's callback. It gets the token and the text after it.
    Model(fn(&[u8], &[u8]) -> Effect),
}

/// What a callback makes of its token.
#[derive(Clone, Copy, Debug)]
pub struct Effect {
    pub length: usize,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, Debug)]
pub enum Verdict {
    Keep,
    Fail(Fault),
    Skip,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub regex: String,
    /// The unit of the pattern and of its contexts.
    pub unit: Unit,
    pub case: Case,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub except: Option<String>,
    pub preceded_by: Option<String>,
    pub not_preceded_by: Option<String>,
    pub until: Option<Until>,
    pub modes: Vec<usize>,
    pub change: Option<Change>,
    pub callback: Option<Callback>,
    pub output: Output,
}

impl Rule {
    /// A rule of the initial mode, with no options.
    pub fn new(regex: impl Into<String>) -> Self {
        Self {
            regex: regex.into(),
            modes: vec![0],
            ..Self::default()
        }
    }

    /// The names of its groups, in order.
    pub fn groups(&self) -> impl Iterator<Item = &str> {
        let names = self.regex.split("(?<").skip(1);
        names.filter_map(|rest| Some(rest.split_once('>')?.0))
    }

    pub fn contexts(&self) -> impl Iterator<Item = &String> + Clone {
        self.followed_by.iter().chain(&self.not_followed_by)
    }
}

/// Rules in order of priority, so the skips come last.
#[derive(Clone, Debug, Default)]
pub struct RuleSet {
    pub unit: Unit,
    pub keep_bom: bool,
    pub has_unmatched: bool,
    /// The modes in which the `eof` variant applies.
    pub eof_modes: Vec<usize>,
    pub rules: Vec<Rule>,
    /// By mode.
    pub catch_alls: BTreeMap<usize, CatchAll>,
    /// Whether the variants are written last to first, with `order` to put them right.
    pub is_reordered: bool,
}

impl RuleSet {
    /// The name and the pattern of each subpattern that the rules use.
    pub(crate) fn subpatterns(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        crate::subpatterns::used(
            self.rules
                .iter()
                .flat_map(|rule| rule.contexts().chain([&rule.regex])),
        )
    }

    /// The fields of the variant `Output::Groups(variant)`.
    pub fn fields(&self, variant: usize) -> BTreeSet<&str> {
        let rules = self
            .rules
            .iter()
            .filter(|rule| rule.output == Output::Groups(variant));
        rules
            .flat_map(|rule| rule.groups().chain(rule.until.as_ref().map(|_| "body")))
            .collect()
    }

    pub fn fallback_modes(&self) -> Vec<usize> {
        let fallbacks = self
            .catch_alls
            .iter()
            .filter(|(_, kind)| **kind == CatchAll::Fallback);
        fallbacks.map(|(&mode, _)| mode).collect()
    }

    pub fn mode_count(&self) -> usize {
        let modes = self.rules.iter().flat_map(|rule| &rule.modes);
        modes.max().map_or(1, |last| last + 1)
    }
}

impl Unit {
    /// Whether a token can end at `offset`.
    pub fn is_boundary(self, input: &[u8], offset: usize) -> bool {
        self == Self::Byte || !matches!(input.get(offset), Some(0x80..=0xBF))
    }

    /// The offset of the last character or byte of `token`.
    pub fn start_of_last(self, token: &[u8]) -> usize {
        (0..token.len())
            .rfind(|&offset| self.is_boundary(token, offset))
            .unwrap_or(0)
    }
}
