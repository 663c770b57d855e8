//! Reading the minimal DFA from its compressed tables, whose layout is in `format`.

use super::anchors::Place;
use super::look_behind;
use crate::format::{candidate, loop_exit, start, state, word_character};

/// A state of the DFA.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(u16);

impl StateId {
    pub(crate) const DEAD: Self = Self(0);
}

/// The whole automaton of a lexer.
pub struct Tables {
    classes: &'static [u8; 256],
    states: &'static [[u8; state::SIZE]],
    targets: &'static [[u8; 2]],
    starts: &'static [[u8; 2]],
    candidates: &'static [[u8; candidate::SIZE]],
    /// The first and last character of each range of `\w`, if a `\b` needs them.
    word_characters: &'static [[u8; word_character::RANGE_SIZE]],
    /// For the accelerated states.
    loop_exits: &'static [[u8; loop_exit::SIZE]],
    look_behind: Option<LookBehind>,
}

/// A table for `look_behind::entry`, and that function. Lexers without the one do not link the other.
type LookBehind = (&'static [u8], fn(&[u8], &[u8]) -> u16);

/// What the tables say of one state.
#[derive(Clone, Copy)]
pub(crate) struct Row(&'static [u8; state::SIZE]);

impl Row {
    #[inline(always)]
    fn accepted(self) -> u32 {
        u32::from_le_bytes(self.0[state::ACCEPTED..].as_chunks().0[0])
    }

    #[inline(always)]
    fn has(self, flag: u8) -> bool {
        self.0[state::FLAGS] & flag != 0
    }

    /// The action of a match that holds whatever follows.
    #[inline(always)]
    pub(crate) fn action(self) -> Option<u16> {
        if self.has(state::ACCEPTS) {
            Some(self.accepted() as u16)
        } else {
            None
        }
    }

    /// Whether there are candidates with conditions.
    #[inline(always)]
    pub(crate) fn may_accept(self) -> bool {
        self.has(state::MAY_ACCEPT)
    }

    #[inline(always)]
    pub(crate) fn has_edges(self) -> bool {
        self.has(state::HAS_EDGES)
    }

    /// Whether a search can go on from here for ever without a match.
    #[inline(always)]
    pub(crate) fn can_fail_late(self) -> bool {
        self.has(state::CAN_FAIL_LATE)
    }

    /// Whether a lazy rule ends here if its context holds.
    #[inline(always)]
    pub(crate) fn has_cuts(self) -> bool {
        self.has(state::HAS_CUTS)
    }

    /// Whether the state loops on most text, as it does inside a string or a comment.
    #[inline(always)]
    pub(crate) fn is_accelerated(self) -> bool {
        self.0[state::ACCELERATION] != 0
    }
}

/// A match that counts if its conditions hold.
pub(crate) struct Candidate {
    pub(crate) action: u16,
    /// If it is a cut, and no match: the state to go on in.
    pub(crate) cut: Option<StateId>,
    pub(crate) followed_by: Option<StateId>,
    pub(crate) not_followed_by: Option<StateId>,
    pub(crate) anchors: u8,
}

impl Tables {
    /// Wraps the plan's byte strings.
    pub const fn new(
        classes: &'static [u8; 256],
        [
            states,
            targets,
            starts,
            candidates,
            word_characters,
            loop_exits,
        ]: [&'static [u8]; 6],
    ) -> Self {
        Self {
            classes,
            states: states.as_chunks().0,
            targets: targets.as_chunks().0,
            starts: starts.as_chunks().0,
            candidates: candidates.as_chunks().0,
            word_characters: word_characters.as_chunks().0,
            loop_exits: loop_exits.as_chunks().0,
            look_behind: None,
        }
    }

    /// Adds the table for rules that depend on the character before their token.
    #[must_use]
    pub const fn with_look_behind(self, table: &'static [u8]) -> Self {
        Self {
            look_behind: Some((table, look_behind::entry)),
            ..self
        }
    }

    #[inline]
    pub(crate) fn token_start(
        &self,
        mode: u8,
        place: Place,
        bytes: &[u8],
        position: usize,
    ) -> StateId {
        if let (Some((table, look_up)), Place::Anywhere) = (self.look_behind, place)
            && let entry @ 1.. = look_up(table, &bytes[..position])
        {
            return self.start(usize::from(entry) + usize::from(mode));
        }
        self.start(usize::from(mode) * start::PER_MODE + place as usize)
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
        let starts = u64::from_le_bytes(row.0[state::ROW_STARTS..].as_chunks().0[0]);
        let is_own = class.wrapping_sub(row.0[state::FIRST_OWN_CLASS]) < row.0[state::OWN_CLASSES];
        let start = core::hint::select_unpredictable(is_own, starts as u32, (starts >> 32) as u32);
        StateId(u16::from_le_bytes(
            self.targets[start as usize + class as usize],
        ))
    }

    /// For a state that `is_accelerated`, the ranges of the bytes that may leave it.
    #[inline(always)]
    pub(crate) fn loop_exits(&self, row: Row) -> &[u8; loop_exit::SIZE] {
        &self.loop_exits[usize::from(row.0[state::ACCELERATION]) - 1]
    }

    pub(crate) const fn has_conditions(&self) -> bool {
        !self.candidates.is_empty()
    }

    /// The candidates of a state that `may_accept`, best first.
    pub(crate) fn candidates(&self, row: Row) -> impl Iterator<Item = Candidate> {
        let list = &self.candidates[row.accepted() as usize..];
        let list = list
            .split_inclusive(|bytes| bytes[candidate::FLAGS] & candidate::IS_LAST != 0)
            .next()
            .unwrap_or_default();
        list.iter().map(|bytes| {
            let number = |at: usize| u16::from_le_bytes([bytes[at], bytes[at + 1]]);
            let context = |at| (number(at) != 0).then(|| self.start(number(at).into()));
            Candidate {
                action: number(candidate::ACTION),
                cut: (bytes[candidate::FLAGS] & candidate::IS_CUT != 0)
                    .then(|| StateId(number(candidate::ACTION))),
                followed_by: context(candidate::FOLLOWED_BY),
                not_followed_by: context(candidate::NOT_FOLLOWED_BY),
                anchors: bytes[candidate::ANCHORS],
            }
        })
    }

    /// Whether `\w` matches `c`.
    pub(crate) fn is_word_character(&self, c: char) -> bool {
        let bound = |range: &[u8; word_character::RANGE_SIZE], index: usize| {
            u32::from_le_bytes(range.as_chunks().0[index])
        };
        let index = self
            .word_characters
            .partition_point(|range| bound(range, 1) < c.into());
        self.word_characters
            .get(index)
            .is_some_and(|range| bound(range, 0) <= c.into())
    }
}
