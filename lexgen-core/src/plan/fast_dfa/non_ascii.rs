//! What a DFA over valid UTF-8 does with all the characters that share a first byte.
//!
//! Where they all lead to one state, the fast DFA needs none of the states inside the character.

use crate::byte_set::ByteSet;
use crate::dfa::TokenDfa;
use crate::id::StateId;

/// A state that inspects the characters behind more first bytes than this is a Unicode table in
/// disguise, and leaves everything outside ASCII to the tables.
const MAX_MIXED_LEADS: usize = 4;

/// The sets of bytes that play different parts in UTF-8.
pub(crate) fn byte_roles() -> impl Iterator<Item = ByteSet> {
    [
        0x00..=0x7F,
        0xC2..=0xDF,
        0xE0..=0xEF,
        0xF0..=0xF4,
        0xE0..=0xE0,
        0xED..=0xED,
        0xF0..=0xF0,
        0xF4..=0xF4,
    ]
    .into_iter()
    .map(ByteSet::range)
}

/// How many bytes follow `byte` in its character, if it starts one of several bytes.
pub(crate) fn tail_length(byte: u8) -> Option<u8> {
    matches!(byte, 0xC2..=0xF4).then(|| byte.leading_ones() as u8 - 1)
}

/// Where the characters with one first byte lead.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fate {
    /// All to this state, which may be `DEAD`.
    Same(StateId),
    Mixed,
}

/// How a state treats the characters outside ASCII.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Habit {
    /// It needs the tables.
    Inspects,
    /// It loops on all the characters of some first byte. So it can loop on continuation bytes
    /// too, which valid text never puts at the start of a character.
    Swallows,
    Other,
}

pub(crate) struct NonAscii<'a> {
    dfa: &'a TokenDfa,
    /// One first byte of each class.
    leads: Vec<u8>,
    /// For states inside a character.
    fates: Vec<Option<Fate>>,
    habits: Vec<Option<Habit>>,
}

impl<'a> NonAscii<'a> {
    pub(crate) fn new(dfa: &'a TokenDfa, bytes: &[u8]) -> Self {
        let leads = bytes
            .iter()
            .copied()
            .filter(|&byte| tail_length(byte).is_some())
            .collect();
        Self {
            dfa,
            leads,
            fates: vec![None; dfa.len()],
            habits: vec![None; dfa.len()],
        }
    }

    pub(crate) fn habit(&mut self, state: StateId) -> Habit {
        if let Some(habit) = self.habits[state.index()] {
            return habit;
        }
        let (mut mixed, mut habit) = (0, Habit::Other);
        for index in 0..self.leads.len() {
            match self.fate(state, self.leads[index]) {
                Fate::Mixed => mixed += 1,
                Fate::Same(target) if target == state => habit = Habit::Swallows,
                Fate::Same(_) => {}
            }
            if mixed > MAX_MIXED_LEADS {
                habit = Habit::Inspects;
                break;
            }
        }
        self.habits[state.index()] = Some(habit);
        habit
    }

    /// The one state, if any, that swallows characters coming from `state`.
    pub(crate) fn swallower(&mut self, state: StateId) -> StateId {
        if self.habit(state) == Habit::Swallows {
            return state;
        }
        let found =
            (0..self.leads.len()).find_map(|index| match self.fate(state, self.leads[index]) {
                Fate::Same(target) if target.is_live() && self.habit(target) == Habit::Swallows => {
                    Some(target)
                }
                _ => None,
            });
        found.unwrap_or(StateId::DEAD)
    }

    pub(crate) fn fate(&mut self, state: StateId, lead: u8) -> Fate {
        let (inside, left) = (self.dfa.next(state, lead), tail_length(lead).unwrap_or(0));
        match lead {
            0xE0 => self.common_fate(inside, 0xA0..=0xBF, left),
            0xED => self.common_fate(inside, 0x80..=0x9F, left),
            0xF0 => self.common_fate(inside, 0x90..=0xBF, left),
            0xF4 => self.common_fate(inside, 0x80..=0x8F, left),
            _ => self.fate_inside(inside, left),
        }
    }

    /// The fate of a character that has led to `state` and has `left` more bytes.
    fn fate_inside(&mut self, state: StateId, left: u8) -> Fate {
        if left == 0 || !state.is_live() {
            return Fate::Same(state);
        }
        let fate =
            self.fates[state.index()].unwrap_or_else(|| self.common_fate(state, 0x80..=0xBF, left));
        self.fates[state.index()] = Some(fate);
        fate
    }

    fn common_fate(
        &mut self,
        state: StateId,
        bytes: std::ops::RangeInclusive<u8>,
        left: u8,
    ) -> Fate {
        if !state.is_live() {
            return Fate::Same(state);
        }
        let dfa = self.dfa;
        let mut fates = bytes.map(|byte| self.fate_inside(dfa.next(state, byte), left - 1));
        fates
            .next()
            .filter(|&first| fates.all(|fate| fate == first))
            .unwrap_or(Fate::Mixed)
    }
}
