//! What a DFA over valid UTF-8 does with all the characters that share a first byte.
//!
//! The minimal DFA checks every byte of every character, so even `[^"]*` has several states. But
//! the input is known to be valid. Where all the characters with one first byte lead to the same
//! state, the fast DFA only has to pass over the rest of the character.

use crate::byte_set::ByteSet;
use crate::dfa::TokenDfa;
use crate::dfa::trim::reach;
use crate::id::StateId;

/// A state that tells characters apart behind more first bytes than this is at a large Unicode
/// class, and gets one edge for everything outside ASCII.
const MAX_MIXED_LEADS: usize = 4;

/// In a byte lexer, more states than this behind bytes outside ASCII mean Unicode tables.
const MAX_NON_ASCII_STATES: usize = 128;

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
pub(crate) enum Destination {
    /// All to this state, which may be `DEAD`.
    Same(StateId),
    Mixed,
}

/// How a state treats the characters outside ASCII.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Treatment {
    /// It tells many of them apart.
    UnicodeClass,
    /// It loops on all the characters of some first byte. So it can loop on continuation bytes
    /// too, which valid text never puts at the start of a character.
    Loops,
    Other,
}

pub(crate) struct NonAscii<'a> {
    dfa: &'a TokenDfa,
    /// One first byte of each class.
    leads: Vec<u8>,
    /// For states inside a character.
    destinations: Vec<Option<Destination>>,
    treatments: Vec<Option<Treatment>>,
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
            destinations: vec![None; dfa.len()],
            treatments: vec![None; dfa.len()],
        }
    }

    pub(crate) fn treatment(&mut self, state: StateId) -> Treatment {
        if let Some(treatment) = self.treatments[state.index()] {
            return treatment;
        }
        let (mut mixed, mut treatment) = (0, Treatment::Other);
        for index in 0..self.leads.len() {
            match self.destination(state, self.leads[index]) {
                Destination::Mixed => mixed += 1,
                Destination::Same(target) if target == state => treatment = Treatment::Loops,
                Destination::Same(_) => {}
            }
            if mixed > MAX_MIXED_LEADS {
                treatment = Treatment::UnicodeClass;
                break;
            }
        }
        self.treatments[state.index()] = Some(treatment);
        treatment
    }

    /// The one state, if any, that loops on characters coming from `state`.
    pub(crate) fn looping_state(&mut self, state: StateId) -> StateId {
        if self.treatment(state) == Treatment::Loops {
            return state;
        }
        let found = (0..self.leads.len()).find_map(|index| {
            match self.destination(state, self.leads[index]) {
                Destination::Same(target)
                    if target.is_live() && self.treatment(target) == Treatment::Loops =>
                {
                    Some(target)
                }
                _ => None,
            }
        });
        found.unwrap_or(StateId::DEAD)
    }

    pub(crate) fn destination(&mut self, state: StateId, lead: u8) -> Destination {
        let (inside, left) = (self.dfa.next(state, lead), tail_length(lead).unwrap_or(0));
        match lead {
            0xE0 => self.common_destination(inside, 0xA0..=0xBF, left),
            0xED => self.common_destination(inside, 0x80..=0x9F, left),
            0xF0 => self.common_destination(inside, 0x90..=0xBF, left),
            0xF4 => self.common_destination(inside, 0x80..=0x8F, left),
            _ => self.destination_inside(inside, left),
        }
    }

    /// The destination of a character that has led to `state` and has `left` more bytes.
    fn destination_inside(&mut self, state: StateId, left: u8) -> Destination {
        if left == 0 || !state.is_live() {
            return Destination::Same(state);
        }
        let destination = self.destinations[state.index()]
            .unwrap_or_else(|| self.common_destination(state, 0x80..=0xBF, left));
        self.destinations[state.index()] = Some(destination);
        destination
    }

    fn common_destination(
        &mut self,
        state: StateId,
        bytes: std::ops::RangeInclusive<u8>,
        left: u8,
    ) -> Destination {
        if !state.is_live() {
            return Destination::Same(state);
        }
        let dfa = self.dfa;
        let mut destinations =
            bytes.map(|byte| self.destination_inside(dfa.next(state, byte), left - 1));
        destinations
            .next()
            .filter(|&first| destinations.all(|destination| destination == first))
            .unwrap_or(Destination::Mixed)
    }
}

/// The states that ASCII input never reaches, if there are too many to give code to.
pub(super) fn unicode_states(dfa: &TokenDfa) -> Vec<bool> {
    let ascii: Vec<u8> = dfa
        .classes
        .representatives()
        .into_iter()
        .filter(u8::is_ascii)
        .collect();
    let successors = |state| {
        ascii
            .iter()
            .map(|&byte| dfa.next(state, byte))
            .filter(|next| next.is_live())
            .collect()
    };
    let starts = dfa.starts.iter().copied().filter(|start| start.is_live());
    let reached = reach(
        &dfa.states().map(successors).collect::<Vec<_>>(),
        starts.collect(),
    );
    let too_many = reached.iter().filter(|&&reached| !reached).count() > MAX_NON_ASCII_STATES;
    reached
        .into_iter()
        .map(|reached| too_many && !reached)
        .collect()
}
