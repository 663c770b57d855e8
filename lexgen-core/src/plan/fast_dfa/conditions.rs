//! Deciding trailing context and end anchors from the next byte alone, where that is enough.
//!
//! After `1.`, the option `not_followed_by = r"\."` needs one byte of look-ahead. So the fast DFA
//! can test it with an ordinary edge, and only longer contexts are left to the tables.

use crate::anchors::{Anchors, Neighbour};
use crate::byte_set::ByteSet;
use crate::candidate::{Candidate, Goal};
use crate::compile::Automaton;
use crate::id::{ContextId, RuleId, StateId};

/// The sets of bytes that anchors tell apart.
pub(crate) fn anchor_bytes() -> [ByteSet; 3] {
    let words = (0..=127)
        .filter(|&byte| Side::of(byte) == Side::Word)
        .collect();
    [
        words,
        ByteSet::range(b'\n'..=b'\n'),
        ByteSet::range(b'\r'..=b'\r'),
    ]
}

/// What is known of the character on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Word,
    NotWord,
    Unknown,
}

impl Side {
    pub(crate) fn of(byte: u8) -> Self {
        match byte.is_ascii().then(|| Neighbour::of(byte.into())) {
            Some(Neighbour::AsciiWord) => Self::Word,
            Some(_) => Self::NotWord,
            None => Self::Unknown,
        }
    }

    /// What the character may be.
    fn possibilities(self) -> &'static [Neighbour] {
        use Neighbour::{AsciiWord, CarriageReturn, LineFeed, Other, OtherWord};
        match self {
            Self::Word => &[AsciiWord],
            Self::NotWord => &[LineFeed, CarriageReturn, Other],
            Self::Unknown => &[AsciiWord, OtherWord, LineFeed, CarriageReturn, Other],
        }
    }
}

/// A position at the end of a match, before an ASCII byte.
pub(crate) struct Position<'a> {
    pub(crate) automaton: &'a Automaton,
    pub(crate) before: Side,
    pub(crate) next: u8,
}

impl Position<'_> {
    /// The state that stands for `state` once its cuts are made, if it is sure which ones hold.
    pub(crate) fn after_cuts(&self, state: StateId) -> Option<StateId> {
        let dfa = &self.automaton.minimal;
        for candidate in dfa.label(state) {
            if let Goal::Cut(start) = candidate.goal
                && self.holds(candidate)?
            {
                return self.after_cuts(dfa.starts[start]);
            }
        }
        Some(state)
    }

    /// The first of `candidates` that holds, if it is sure that one does, and which.
    pub(crate) fn winner(&self, candidates: &[Candidate]) -> Option<RuleId> {
        for candidate in candidates {
            if self.holds(candidate)? {
                return candidate.rule();
            }
        }
        None
    }

    /// `None` if it takes more to know.
    fn holds(&self, candidate: &Candidate) -> Option<bool> {
        let followed = candidate
            .contexts
            .followed_by
            .map_or(Some(true), |context| self.follows(context));
        let barred = candidate
            .contexts
            .not_followed_by
            .map_or(Some(false), |context| self.follows(context));
        all([
            self.anchors_hold(candidate.anchors),
            followed,
            barred.map(|barred| !barred),
        ])
    }

    fn anchors_hold(&self, anchors: Anchors) -> Option<bool> {
        let after = Neighbour::of(self.next.into());
        let mut answers = self
            .before
            .possibilities()
            .iter()
            .map(|&before| anchors.hold(before, after));
        answers
            .next()
            .filter(|&first| answers.all(|answer| answer == first))
    }

    fn follows(&self, context: ContextId) -> Option<bool> {
        let dfa = &self.automaton.minimal;
        let start = dfa.starts[self.automaton.layout.context(context)];
        if !start.is_live() {
            return Some(false);
        }
        let next = dfa.next(start, self.next);
        let by_next = if next.is_live() {
            dfa.label(next)
                .iter()
                .any(Candidate::is_certain)
                .then_some(true)
        } else {
            Some(false)
        };
        let empty = dfa
            .label(start)
            .iter()
            .map(|candidate| self.anchors_hold(candidate.anchors));
        all(empty.chain([by_next]).map(|answer| answer.map(|yes| !yes))).map(|none| !none)
    }
}

/// "And" in three-valued logic.
fn all(answers: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    let mut all = Some(true);
    for answer in answers {
        if answer == Some(false) {
            return answer;
        }
        all = all.and(answer);
    }
    all
}
