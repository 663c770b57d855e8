//! What an accepting state accepts, and under which conditions.

use crate::id::{ContextId, ModeId, RuleId};

/// A set of assertions about the end of a match. The bits are part of the runtime's table format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Anchors(u8);

impl Anchors {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const TEXT_END: Self = Self(1);
    pub(crate) const LINE_END: Self = Self(2);
    pub(crate) const LINE_END_CRLF: Self = Self(4);
    pub(crate) const WORD_ASCII: Self = Self(8);
    pub(crate) const WORD_UNICODE: Self = Self(16);

    pub(crate) fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn includes(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub(crate) fn bits(self) -> u8 {
        self.0
    }
}

/// What has been matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Goal {
    Rule(RuleId),
    /// The trailing context at whose start state the walk began.
    Context,
}

/// A match that counts if its anchors and its rule's contexts hold. Candidates sort by priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Candidate {
    pub(crate) goal: Goal,
    pub(crate) anchors: Anchors,
    pub(crate) contexts: Contexts,
}

impl Candidate {
    pub(crate) fn rule(&self) -> Option<RuleId> {
        match self.goal {
            Goal::Rule(rule) => Some(rule),
            Goal::Context => None,
        }
    }

    /// Whether it holds whatever follows.
    pub(crate) fn is_certain(&self) -> bool {
        self.anchors == Anchors::NONE && self.contexts == Contexts::default()
    }

    /// Whether it holds wherever `other` does.
    pub(crate) fn is_implied_by(&self, other: &Self) -> bool {
        let implied = |own: Option<ContextId>, other| own.is_none() || own == other;
        other.anchors.includes(self.anchors)
            && implied(self.contexts.followed_by, other.contexts.followed_by)
            && implied(
                self.contexts.not_followed_by,
                other.contexts.not_followed_by,
            )
    }
}

/// The candidates that can win: those up to the first certain one.
pub(crate) fn contenders(candidates: &[Candidate]) -> &[Candidate] {
    let certain = candidates.iter().position(Candidate::is_certain);
    &candidates[..certain.map_or(candidates.len(), |index| index + 1)]
}

/// The trailing contexts of one rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Contexts {
    pub(crate) followed_by: Option<ContextId>,
    pub(crate) not_followed_by: Option<ContextId>,
}

/// Where a token starts, as far as start anchors care. Each place is a case of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    Anywhere,
    LineStart,
    TextStart,
}

impl Place {
    pub(crate) const ALL: [Self; 3] = [Self::Anywhere, Self::LineStart, Self::TextStart];
}

/// The order of an automaton's start states: three places for each mode, then the contexts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StartLayout {
    pub(crate) modes: usize,
}

impl StartLayout {
    pub(crate) fn modes(self) -> impl Iterator<Item = ModeId> {
        (0..self.modes).map(ModeId::new)
    }

    pub(crate) fn token(self, mode: ModeId, place: Place) -> usize {
        mode.index() * Place::ALL.len() + place as usize
    }

    /// How many of the start states begin tokens.
    pub(crate) fn token_count(self) -> usize {
        self.modes * Place::ALL.len()
    }

    pub(crate) fn context(self, context: ContextId) -> usize {
        self.token_count() + context.index()
    }
}
