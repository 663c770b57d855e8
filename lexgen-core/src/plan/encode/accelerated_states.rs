//! Leaps: how the tables pass over the inside of a string or a comment, sixteen bytes at a time.
//!
//! Setting one up costs as much as several single steps, so only a state that loops on most of
//! ASCII gets one.

use crate::byte_set::ByteSet;
use crate::compile::Automaton;
use crate::dfa::TokenDfa;
use crate::grammar::Encoding;
use crate::id::StateId;
use crate::plan::fast_dfa::non_ascii::{Destination, NonAscii};

/// Of the 128 ASCII bytes, how many may end a leap. The inside of a JSON string has 34.
const MAX_ASCII_STOPS: usize = 48;

/// The first and last byte of each range that ends a leap.
type Leap = [[u8; 2]; RANGES];

const RANGES: usize = 4;

/// The distinct leaps of an automaton.
pub(crate) struct Leaps<'a> {
    dfa: &'a TokenDfa,
    /// For a text lexer.
    non_ascii: Option<NonAscii<'a>>,
    leaps: Vec<Leap>,
}

impl<'a> Leaps<'a> {
    pub(crate) fn new(automaton: &'a Automaton) -> Self {
        let dfa = &automaton.minimal;
        Self {
            dfa,
            non_ascii: (automaton.encoding == Encoding::Utf8).then(|| NonAscii::new(dfa, &[])),
            leaps: Vec::new(),
        }
    }

    /// The number of the state's leap, from 1. It has none once the numbers have run out.
    pub(crate) fn number(&mut self, state: StateId) -> Option<u8> {
        let leap = self.leap(state)?;
        let known = self.leaps.iter().position(|other| *other == leap);
        let number = u8::try_from(known.unwrap_or(self.leaps.len()) + 1).ok()?;
        if known.is_none() {
            self.leaps.push(leap);
        }
        Some(number)
    }

    pub(crate) fn into_bytes(self) -> Vec<u8> {
        self.leaps.as_flattened().as_flattened().to_vec()
    }

    fn leap(&mut self, state: StateId) -> Option<Leap> {
        let leaves = |&byte: &u8| self.dfa.next(state, byte) != state;
        let ascii: ByteSet = (0..0x80).filter(leaves).collect();
        if ascii.len() > MAX_ASCII_STOPS {
            return None;
        }
        let others = match &mut self.non_ascii {
            Some(non_ascii) => first_bytes_that_leave(non_ascii, state),
            None => (0x80..=0xFF).filter(leaves).collect(),
        };
        let stops = ascii.union(others).ranges();
        // Stopping too often is harmless, and this byte is rare in any input.
        let mut leap = [[0xFE; 2]; RANGES];
        for (index, range) in stops.iter().enumerate() {
            *leap.get_mut(index)? = [*range.start(), *range.end()];
        }
        Some(leap)
    }
}

/// A leap starts between characters of valid text, so it meets a later byte of a character only
/// after passing the first.
fn first_bytes_that_leave(non_ascii: &mut NonAscii, state: StateId) -> ByteSet {
    (0xC2..=0xF4)
        .filter(|&lead| non_ascii.destination(state, lead) != Destination::Same(state))
        .collect()
}
