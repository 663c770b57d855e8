//! Accelerated states: those in which a walk of the tables can skip ahead with a vector search.
//!
//! Inside `"[^"\\]*"` only `"` and `\` leave the state, so a search for those two replaces one step
//! for each byte. Starting a search costs as much as several steps, so only a state that loops on
//! most of ASCII is accelerated.

use crate::byte_set::ByteSet;
use crate::compile::Automaton;
use crate::dfa::TokenDfa;
use crate::grammar::Encoding;
use crate::id::StateId;
use crate::plan::fast_dfa::non_ascii::{Destination, NonAscii};
use crate::plan::format::loop_exit::RANGES;

/// Of the 128 ASCII bytes, how many may end the loop. The inside of a JSON string has 34.
const MAX_ASCII_STOPS: usize = 48;

/// The first and last byte of each range that ends a loop.
type Exits = [[u8; 2]; RANGES];

/// The distinct sets of bytes that end the loops of an automaton.
pub(crate) struct AcceleratedStates<'a> {
    dfa: &'a TokenDfa,
    /// For a text lexer.
    non_ascii: Option<NonAscii<'a>>,
    all_exits: Vec<Exits>,
}

impl<'a> AcceleratedStates<'a> {
    pub(crate) fn new(automaton: &'a Automaton) -> Self {
        let dfa = &automaton.minimal;
        Self {
            dfa,
            non_ascii: (automaton.encoding == Encoding::Utf8).then(|| NonAscii::new(dfa, &[])),
            all_exits: Vec::new(),
        }
    }

    /// The number of the state's exits, from 1. It has none once the numbers have run out.
    pub(crate) fn number(&mut self, state: StateId) -> Option<u8> {
        let exits = self.exits(state)?;
        let known = self.all_exits.iter().position(|other| *other == exits);
        let number = u8::try_from(known.unwrap_or(self.all_exits.len()) + 1).ok()?;
        if known.is_none() {
            self.all_exits.push(exits);
        }
        Some(number)
    }

    pub(crate) fn into_bytes(self) -> Vec<u8> {
        self.all_exits.as_flattened().as_flattened().to_vec()
    }

    fn exits(&mut self, state: StateId) -> Option<Exits> {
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
        let mut exits = [[0xFE; 2]; RANGES];
        for (index, range) in stops.iter().enumerate() {
            *exits.get_mut(index)? = [*range.start(), *range.end()];
        }
        Some(exits)
    }
}

/// A search starts between characters of valid text, so it meets a later byte of a character only
/// after passing the first.
fn first_bytes_that_leave(non_ascii: &mut NonAscii, state: StateId) -> ByteSet {
    (0xC2..=0xF4)
        .filter(|&lead| non_ascii.destination(state, lead) != Destination::Same(state))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::testing::automaton;

    /// The ranges that end the loop of the state after the first byte of `regex`.
    fn exits(regex: &str) -> Option<Exits> {
        let automaton = automaton(&[regex]);
        let state = automaton
            .minimal
            .next(automaton.minimal.starts[0], regex.as_bytes()[0]);
        AcceleratedStates::new(&automaton).exits(state)
    }

    #[test]
    fn a_string_is_accelerated_but_a_word_is_not() {
        assert_eq!(exits(r#""[^"\\]*""#).unwrap()[..2], [*b"\"\"", *b"\\\\"]);
        assert_eq!(exits("_[a-z]*"), None);
    }

    #[test]
    fn a_character_outside_ascii_ends_the_loop_by_its_first_byte() {
        assert_eq!(exits(r"#[^\u{2028}]*").unwrap()[0], [0xE2; 2]);
    }
}
