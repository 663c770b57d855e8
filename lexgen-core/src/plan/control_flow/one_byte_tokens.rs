//! One-byte tokens, such as punctuation, share one arm of the first `match`.
//!
//! Which of them comes next is hard to predict, so they are told apart by a table, not a branch.

use crate::byte_set::ByteSet;
use crate::dfa::Transition;
use crate::id::StateId;
use crate::plan::action::{Action, Exit};
use crate::plan::fast_dfa::{FastDfa, Outcome};
use crate::plan::format::one_byte_token::{ENTRIES, GROUPS};

/// With fewer tokens than this, branches do as well as a table.
const MIN_TOKENS: usize = 3;

/// The tables that the runtime's `format::one_byte_token` describes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OneByteTokens {
    /// The action of the token that is just this byte.
    pub actions: Vec<u8>,
    /// A bit for the set of bytes that can follow this one. Empty if no token goes on.
    pub groups: Vec<u8>,
    /// The bits of the sets that hold this byte.
    pub follows: Vec<u8>,
}

/// Takes the edges that lead to one-byte tokens out of `transitions`.
pub(crate) fn extract(
    fast: &FastDfa,
    transitions: &mut Vec<Transition>,
) -> Option<(OneByteTokens, Vec<Transition>)> {
    let is_one_byte = |transition: &Transition| one_byte_action(fast, transition.target).is_some();
    if transitions
        .iter()
        .filter(|transition| is_one_byte(transition))
        .count()
        < MIN_TOKENS
    {
        return None;
    }
    let one_byte: Vec<_> = transitions
        .extract_if(.., |transition| is_one_byte(transition))
        .collect();
    let (mut actions, mut groups, mut follows) = ([0; ENTRIES], [0; ENTRIES], [0; ENTRIES]);
    let mut known: Vec<ByteSet> = Vec::new();
    for transition in &one_byte {
        let next = fast
            .transitions(transition.target)
            .iter()
            .fold(ByteSet::default(), |all, edge| all.union(edge.bytes));
        if !next.is_empty() && !known.contains(&next) {
            known.push(next);
        }
        // Sets past the last bit share it, which only sends more tokens the long way.
        let bit = known
            .iter()
            .position(|set| *set == next)
            .map_or(0, |group| 1u16 << group.min(GROUPS - 1));
        next.iter()
            .for_each(|byte| follows[usize::from(byte)] |= bit);
        for byte in transition.bytes.iter().map(usize::from) {
            (actions[byte], groups[byte]) = (one_byte_action(fast, transition.target)?.code(), bit);
        }
    }
    let encode =
        |table: [u16; ENTRIES]| table.iter().flat_map(|entry| entry.to_le_bytes()).collect();
    let [groups, follows] = [groups, follows].map(|table| {
        if known.is_empty() {
            Vec::new()
        } else {
            encode(table)
        }
    });
    Some((
        OneByteTokens {
            actions: encode(actions),
            groups,
            follows,
        },
        one_byte,
    ))
}

/// The action of a state in which a token usually ends, as it accepts and does not loop.
fn one_byte_action(fast: &FastDfa, state: StateId) -> Option<Action> {
    const FEW: usize = 24;
    let Outcome::Accept(Exit {
        action: action @ Action::Plain(_),
        keywords: None,
    }) = *fast.label(state)
    else {
        return None;
    };
    let transitions = fast.transitions(state);
    let loops = transitions.iter().any(|edge| {
        fast.row(edge.target).contains(&edge.target) && fast.label(edge.target) == fast.label(state)
    });
    (!loops
        && transitions
            .iter()
            .map(|edge| edge.bytes.len())
            .sum::<usize>()
            <= FEW)
        .then_some(action)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::fast_dfa::testing::fast_dfa;

    /// The first bytes of the tokens that go into the tables.
    fn tabled(regexes: &[&str]) -> Vec<u8> {
        let fast = fast_dfa(regexes);
        let extracted = extract(&fast, &mut fast.transitions(fast.starts[0]));
        extracted
            .iter()
            .flat_map(|(_, edges)| edges)
            .flat_map(|edge| edge.bytes.iter())
            .collect()
    }

    #[test]
    fn punctuation_is_tabled_but_not_what_loops() {
        assert_eq!(tabled(&[",", ";", "<", "<=", "[0-9]+"]), b",;<");
    }

    #[test]
    fn too_few_tokens_keep_their_branches() {
        assert_eq!(tabled(&[",", ";", "[0-9]+"]), b"");
    }
}
