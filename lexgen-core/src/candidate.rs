//! What an accepting state accepts, and under which conditions.

use crate::anchors::{Anchors, Place};
use crate::form::Situation;
use crate::id::{ContextId, ModeId, RuleId};

/// What has been matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Goal {
    /// No token, but the end of a lazy rule whose context holds: the walk goes on without that
    /// rule's less preferred threads. See `nfa::closure`. Cuts come first in their state.
    ///
    /// In a DFA the number is the index, among the start states, of the state to go on in. In a set
    /// of NFA states it is the index of the rule's accepting state.
    Cut(usize),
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
            Goal::Cut(_) | Goal::Context => None,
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

/// Whether the state with these candidates may have to be left without reading a byte.
pub(crate) fn has_cuts(candidates: &[Candidate]) -> bool {
    matches!(
        candidates.first(),
        Some(Candidate {
            goal: Goal::Cut(_),
            ..
        })
    )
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

/// The order of an automaton's start states: three places for each mode, then each mode after each
/// further class of the look-behind, then the contexts, then
/// the targets of cuts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StartLayout {
    pub(crate) modes: usize,
    /// The kinds of character before a token that the rules tell apart. At least 1.
    pub(crate) classes_behind: usize,
}

impl StartLayout {
    pub(crate) fn modes(self) -> impl Iterator<Item = ModeId> {
        (0..self.modes).map(ModeId::new)
    }

    pub(crate) fn token(self, mode: ModeId, place: Place) -> usize {
        mode.index() * Place::ALL.len() + place as usize
    }

    pub(crate) fn situations(self) -> Vec<Situation> {
        let further = (1..self.classes_behind).map(Situation::After);
        Place::ALL
            .map(Situation::At)
            .into_iter()
            .chain(further)
            .collect()
    }

    pub(crate) fn start(self, mode: ModeId, situation: Situation) -> usize {
        match situation {
            Situation::At(place) => self.token(mode, place),
            Situation::After(class) => (Place::ALL.len() + class - 1) * self.modes + mode.index(),
        }
    }

    /// The inverse of `start`.
    pub(crate) fn locate(self, index: usize) -> (ModeId, Situation) {
        let places = Place::ALL.len();
        match index.checked_sub(self.modes * places) {
            None => (
                ModeId::new(index / places),
                Situation::At(Place::ALL[index % places]),
            ),
            Some(index) => (
                ModeId::new(index % self.modes),
                Situation::After(index / self.modes + 1),
            ),
        }
    }

    /// How many of the start states begin tokens.
    pub(crate) fn token_count(self) -> usize {
        self.modes * (Place::ALL.len() + self.classes_behind - 1)
    }

    pub(crate) fn context(self, context: ContextId) -> usize {
        self.token_count() + context.index()
    }
}
