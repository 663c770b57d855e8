//! The minimal DFA as compressed tables. The plan's `Tables` describes the format.

use super::cursor::Place;
use crate::simd;

/// A state of the DFA.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(u16);

impl StateId {
    pub(crate) const DEAD: Self = Self(0);
}

/// The whole automaton of a lexer.
pub struct Tables {
    classes: &'static [u8; 256],
    states: &'static [[u8; 16]],
    targets: &'static [[u8; 2]],
    starts: &'static [[u8; 2]],
    candidates: &'static [[u8; 8]],
    word_characters: &'static [[u8; 8]],
    leaps: &'static [[u8; 8]],
}

/// What the tables say of one state.
#[derive(Clone, Copy)]
pub(crate) struct Row(&'static [u8; 16]);

impl Row {
    #[inline(always)]
    fn word(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0.as_chunks().0[index])
    }

    #[inline(always)]
    fn has(self, flag: u8) -> bool {
        self.0[10] & flag != 0
    }

    /// The action of a match that holds whatever follows.
    #[inline(always)]
    pub(crate) fn action(self) -> Option<u16> {
        if self.has(1) {
            Some(self.word(3) as u16)
        } else {
            None
        }
    }

    /// Whether there are candidates with conditions.
    #[inline(always)]
    pub(crate) fn may_accept(self) -> bool {
        self.has(2)
    }

    #[inline(always)]
    pub(crate) fn has_edges(self) -> bool {
        self.has(4)
    }

    /// Whether a search can go on from here for ever without a match.
    #[inline(always)]
    pub(crate) fn can_be_doomed(self) -> bool {
        self.has(8)
    }

    /// Whether the state loops on most text, as it does inside a string or a comment.
    #[inline(always)]
    pub(crate) fn has_leap(self) -> bool {
        self.0[11] != 0
    }
}

/// A match that counts if its conditions hold.
pub(crate) struct Candidate {
    pub(crate) action: u16,
    pub(crate) followed_by: Option<StateId>,
    pub(crate) not_followed_by: Option<StateId>,
    pub(crate) anchors: u8,
}

impl Tables {
    /// Wraps the plan's byte strings.
    pub const fn new(
        classes: &'static [u8; 256],
        [states, targets, starts, candidates, word_characters, leaps]: [&'static [u8]; 6],
    ) -> Self {
        Self {
            classes,
            states: states.as_chunks().0,
            targets: targets.as_chunks().0,
            starts: starts.as_chunks().0,
            candidates: candidates.as_chunks().0,
            word_characters: word_characters.as_chunks().0,
            leaps: leaps.as_chunks().0,
        }
    }

    #[inline]
    pub(crate) fn token_start(&self, mode: u8, place: Place) -> StateId {
        self.start(usize::from(mode) * 3 + place as usize)
    }

    #[inline]
    fn start(&self, index: usize) -> StateId {
        StateId(
            self.starts
                .get(index)
                .map_or(0, |&start| u16::from_le_bytes(start)),
        )
    }

    #[inline(always)]
    pub(crate) fn row(&self, state: StateId) -> Row {
        Row(&self.states[state.0 as usize])
    }

    #[inline(always)]
    pub(crate) fn next(&self, row: Row, byte: u8) -> StateId {
        let class = self.classes[byte as usize];
        let starts = u64::from_le_bytes(row.0.as_chunks().0[0]);
        let is_own = class.wrapping_sub(row.0[8]) < row.0[9];
        let start = core::hint::select_unpredictable(is_own, starts as u32, (starts >> 32) as u32);
        StateId(u16::from_le_bytes(
            self.targets[start as usize + class as usize],
        ))
    }

    /// For a state that `has_leap`, passes over bytes that lead back to it.
    #[inline(always)]
    pub(crate) fn leap(&self, row: Row, bytes: &[u8], position: usize) -> usize {
        simd::leap(bytes, position, &self.leaps[usize::from(row.0[11]) - 1])
    }

    /// The candidates of a state that `may_accept`, best first.
    pub(crate) fn candidates(&self, row: Row) -> impl Iterator<Item = Candidate> {
        let list = &self.candidates[row.word(3) as usize..];
        let list = list
            .split_inclusive(|candidate| candidate[7] != 0)
            .next()
            .unwrap_or_default();
        list.iter().map(|bytes| {
            let number = |index: usize| u16::from_le_bytes(bytes.as_chunks().0[index]);
            let context = |index| (number(index) != 0).then(|| self.start(number(index).into()));
            Candidate {
                action: number(0),
                followed_by: context(1),
                not_followed_by: context(2),
                anchors: bytes[6],
            }
        })
    }

    /// Whether `\w` matches `c`.
    pub(crate) fn is_word_character(&self, c: char) -> bool {
        let bound = |range: &[u8; 8], index: usize| u32::from_le_bytes(range.as_chunks().0[index]);
        let index = self
            .word_characters
            .partition_point(|range| bound(range, 1) < c.into());
        self.word_characters
            .get(index)
            .is_some_and(|range| bound(range, 0) <= c.into())
    }
}
