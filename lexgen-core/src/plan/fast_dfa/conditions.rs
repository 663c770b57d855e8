//! Deciding trailing context and end anchors from the next byte alone, where that is enough.

use crate::byte_set::ByteSet;
use crate::candidate::{Anchors, Candidate};
use crate::compile::Automaton;
use crate::id::{ContextId, RuleId};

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
        match byte {
            b'_' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => Self::Word,
            0..=127 => Self::NotWord,
            _ => Self::Unknown,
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
        let boundary = (self.before != Side::Unknown).then(|| self.before != Side::of(self.next));
        // Before a line feed, the answer depends on whether the match ends in a carriage return.
        let crlf_end = (self.next != b'\n').then_some(self.next == b'\r');
        let answers = [
            (Anchors::TEXT_END, Some(false)),
            (Anchors::LINE_END, Some(self.next == b'\n')),
            (Anchors::LINE_END_CRLF, crlf_end),
            (Anchors::WORD_ASCII, boundary),
            (Anchors::WORD_UNICODE, boundary),
        ];
        all(answers.map(|(anchor, answer)| {
            if anchors.includes(anchor) {
                answer
            } else {
                Some(true)
            }
        }))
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
