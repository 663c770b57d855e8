//! Large Unicode classes as bitmaps, so that identifiers in any script stay in the `match` code.
//!
//! After `a`, the rule `\p{XID_Start}\p{XID_Continue}*` leads back to the same state on most
//! characters, by way of hundreds of states. One test of a bitmap replaces those. The runtime's
//! `format::character_set` describes it. Characters of four bytes are left to the tables.

use std::ops::RangeInclusive;

use crate::byte_set::ByteSet;
use crate::candidate::Candidate;
use crate::dfa::TokenDfa;
use crate::id::{StateId, id, intern};
use crate::plan::format::character_set::{BLOCK, BLOCKS};

/// The first bytes of the characters that a set can hold.
const LEADS: RangeInclusive<u8> = 0xC2..=0xEF;

/// A set takes 1 to 3 KB. That is worth it for an alphabet, but not for the blanks of `\s`.
const MIN_MEMBERS: usize = 32;

/// States with different edges to examine. That bounds build time and the size of the sets.
const MAX_EXAMINED: usize = 12;

id! {
    /// The index of a set in the plan.
    pub struct CharacterSetId
}

/// A set in the runtime's format.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CharacterSet(pub Vec<u8>);

/// A set, and the state that its members lead to.
type Edge = (CharacterSetId, StateId);

#[derive(Default)]
pub(crate) struct CharacterSets {
    sets: Vec<CharacterSet>,
    /// Where each of `LEADS` led from a state that was examined, and what came of that.
    examined: Vec<(Vec<StateId>, Option<Edge>)>,
    is_disabled: bool,
}

impl CharacterSets {
    /// For a DFA that has no use for sets.
    pub(crate) fn disabled() -> Self {
        Self {
            is_disabled: true,
            ..Self::default()
        }
    }

    pub(crate) fn into_list(self) -> Vec<CharacterSet> {
        self.sets
    }

    /// Of the characters that begin with one of `leads`, those that take `state` to its commonest
    /// target. That must accept, since backing up counts bytes and characters differ in length.
    pub(crate) fn find(&mut self, dfa: &TokenDfa, state: StateId, leads: ByteSet) -> Option<Edge> {
        if self.is_disabled {
            return None;
        }
        let mut inside = Vec::with_capacity(LEADS.len());
        for lead in LEADS {
            inside.push(if leads.contains(lead) {
                dfa.next(state, lead)
            } else {
                StateId::DEAD
            });
        }
        if let Some((_, edge)) = self.examined.iter().find(|(known, _)| *known == inside) {
            return *edge;
        }
        if self.examined.len() == MAX_EXAMINED {
            return None;
        }
        let edge = self.examine(dfa, &inside);
        self.examined.push((inside, edge));
        edge
    }

    fn examine(&mut self, dfa: &TokenDfa, inside: &[StateId]) -> Option<Edge> {
        let blocks = states_before_last_byte(dfa, inside);
        let target = commonest_target(dfa, &blocks)?;
        let set = encode(dfa, &blocks, target);
        let index = intern(&mut self.sets, set);
        Some((CharacterSetId::new(index), target))
    }
}

fn continuation(offset: usize) -> u8 {
    0x80 | offset as u8
}

/// For each block, the state that its characters reach with one byte to go.
fn states_before_last_byte(dfa: &TokenDfa, inside: &[StateId]) -> Vec<StateId> {
    let mut blocks = vec![StateId::DEAD; BLOCKS];
    for (lead, &state) in LEADS.zip(inside) {
        if lead < 0xE0 {
            blocks[usize::from(lead & 0x1F)] = state;
            continue;
        }
        for offset in 0..BLOCK {
            // After 0xE0, the dead half would stand for the blocks of two-byte characters.
            let next = dfa.next(state, continuation(offset));
            if next.is_live() {
                blocks[usize::from(lead & 0x0F) * BLOCK + offset] = next;
            }
        }
    }
    blocks
}

fn commonest_target(dfa: &TokenDfa, blocks: &[StateId]) -> Option<StateId> {
    let mut counts = vec![0; dfa.len()];
    for equal in blocks.chunk_by(|a, b| a == b) {
        for offset in 0..BLOCK {
            let target = dfa.next(equal[0], continuation(offset));
            if target.is_live() {
                counts[target.index()] += equal.len();
            }
        }
    }
    let accepts = |&state: &StateId| dfa.label(state).first().is_some_and(Candidate::is_certain);
    let frequent = dfa
        .states()
        .filter(|state| counts[state.index()] >= MIN_MEMBERS);
    frequent
        .filter(accepts)
        .max_by_key(|state| counts[state.index()])
}

fn encode(dfa: &TokenDfa, blocks: &[StateId], target: StateId) -> CharacterSet {
    let (mut bytes, mut bitmaps) = (Vec::new(), vec![0_u64]);
    for equal in blocks.chunk_by(|a, b| a == b) {
        let mut bits = 0;
        for offset in 0..BLOCK {
            bits |= u64::from(dfa.next(equal[0], continuation(offset)) == target) << offset;
        }
        let number = bitmaps
            .iter()
            .position(|&known| known == bits)
            .unwrap_or(bitmaps.len());
        // Once the numbers have run out, a block is empty, and so left to the tables.
        let number = u8::try_from(number).unwrap_or(0);
        if usize::from(number) == bitmaps.len() {
            bitmaps.push(bits);
        }
        bytes.resize(bytes.len() + equal.len(), number);
    }
    bytes.extend(bitmaps.iter().flat_map(|bits| bits.to_le_bytes()));
    CharacterSet(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::testing::automaton;

    /// The set for the first character of `regex`.
    fn set(regex: &str) -> Option<CharacterSet> {
        let (dfa, mut sets) = (automaton(&[regex]).minimal, CharacterSets::default());
        sets.find(&dfa, dfa.starts[0], ByteSet::range(0x80..=0xFF))?;
        sets.into_list().pop()
    }

    #[test]
    fn equal_blocks_are_stored_once() {
        let CharacterSet(bytes) = set(r"[\u{400}-\u{47F}\u{4E00}-\u{4E3F}]").unwrap();
        let full = Vec::from_iter((0..BLOCKS).filter(|&block| bytes[block] == 1));
        assert_eq!(full, [0x400 / BLOCK, 0x440 / BLOCK, 0x4E00 / BLOCK]);
        assert_eq!(bytes[BLOCKS..], [[0; 8], [0xFF; 8]].concat());
    }

    #[test]
    fn a_few_characters_or_ones_that_end_no_token_get_no_set() {
        assert_eq!(set(r"\s+"), None);
        assert_eq!(set(r"\p{L}!"), None);
    }
}
