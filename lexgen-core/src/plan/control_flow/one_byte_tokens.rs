//! One-byte tokens, such as punctuation, share one arm of the first `match`.
//!
//! Which of them comes next is hard to predict, so they are told apart by a table, not a branch.

use crate::byte_set::ByteSet;
use crate::dfa::Transition;
use crate::id::StateId;
use crate::plan::action::{Action, Exit};
use crate::plan::fast_dfa::{FastDfa, Outcome};

/// With fewer tokens than this, branches do as well as a table.
const MIN_TOKENS: usize = 3;

/// The bits of an entry in `groups` and `follows`.
const GROUPS: usize = 16;

/// Tables by byte, each of 256 little-endian 16-bit entries.
///
/// A token may go on past its first byte only if `groups[first] & follows[second]` is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShortTokens {
    /// The action of the token that is just this byte.
    pub actions: Vec<u8>,
    /// A bit for the set of bytes that can follow this one. Empty if no token goes on.
    pub groups: Vec<u8>,
    /// The bits of the sets that hold this byte.
    pub follows: Vec<u8>,
}

/// Takes the edges that lead to one-byte tokens out of `transitions`.
pub(crate) fn extract(
    hot: &FastDfa,
    transitions: &mut Vec<Transition>,
) -> Option<(ShortTokens, Vec<Transition>)> {
    let is_short = |transition: &Transition| short_action(hot, transition.target).is_some();
    if transitions
        .iter()
        .filter(|transition| is_short(transition))
        .count()
        < MIN_TOKENS
    {
        return None;
    }
    let short: Vec<_> = transitions
        .extract_if(.., |transition| is_short(transition))
        .collect();
    let (mut actions, mut groups, mut follows) = ([0; 256], [0; 256], [0; 256]);
    let mut known: Vec<ByteSet> = Vec::new();
    for transition in &short {
        let next = hot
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
            (actions[byte], groups[byte]) = (short_action(hot, transition.target)?.code(), bit);
        }
    }
    let encode = |table: [u16; 256]| table.iter().flat_map(|entry| entry.to_le_bytes()).collect();
    let [groups, follows] = [groups, follows].map(|table| {
        if known.is_empty() {
            Vec::new()
        } else {
            encode(table)
        }
    });
    Some((
        ShortTokens {
            actions: encode(actions),
            groups,
            follows,
        },
        short,
    ))
}

/// The action of a state in which a token usually ends, as it accepts and does not loop.
fn short_action(hot: &FastDfa, state: StateId) -> Option<Action> {
    const FEW: usize = 24;
    let Outcome::Accept(Exit {
        action: action @ Action::Plain(_),
        keywords: None,
    }) = *hot.label(state)
    else {
        return None;
    };
    let transitions = hot.transitions(state);
    let loops = transitions.iter().any(|edge| {
        hot.row(edge.target).contains(&edge.target) && hot.label(edge.target) == hot.label(state)
    });
    (!loops
        && transitions
            .iter()
            .map(|edge| edge.bytes.len())
            .sum::<usize>()
            <= FEW)
        .then_some(action)
}
