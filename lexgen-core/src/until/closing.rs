//! The compiled form of one `until(...)`: its closer, its escape and its nested opener.

use regex_syntax::hir::Hir;

use crate::captures::group_finder::GroupFinder;
use crate::diagnostic::Site;
use crate::id::ModeId;

/// The delimiters of one rule.
#[derive(Clone, Debug)]
pub struct Closing {
    /// In the order of their roles.
    pub branches: Vec<Branch>,
    /// The groups of the opener that the branches refer to.
    pub references: GroupFinder,
}

/// What a match of a delimiter does. Where several match at one place, the first role counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is passed over.
    Escape,
    /// It ends one level.
    Closer,
    /// It begins one more level.
    Opener,
}

/// One way in which a delimiter can match.
#[derive(Clone, Debug)]
pub struct Branch {
    /// What it does.
    pub role: Role,
    /// Each is matched, as far as it can be, where the one before it ended.
    pub parts: Vec<Part>,
    /// A pattern for each part, for analyses of first bytes. That of a back-reference is only an
    /// approximation: see `branches::stand_in`.
    pub(crate) outline: Vec<Hir>,
    /// Whether a match of the patterns may still fail on the rule's options.
    pub(crate) has_conditions: bool,
    pub(crate) site: Site,
}

/// A part of a [`Branch`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The pattern that has this mode in the automaton of the delimiters.
    Pattern(ModeId),
    /// The text of the group with this index among the references.
    Reference(usize),
}
