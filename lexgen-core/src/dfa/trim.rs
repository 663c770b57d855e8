//! Removal of dead and unreachable states.

use super::{Dfa, TokenDfa};
use crate::id::StateId;

/// Keeps the states that lie on a path from a start to a match.
///
/// Error spans rely on this: a walk is alive exactly while its text could still begin a token.
pub(crate) fn trim(dfa: &TokenDfa) -> TokenDfa {
    let accepting = dfa.states().filter(|&state| !dfa.label(state).is_empty());
    let useful = reach(&predecessors(dfa), accepting.collect());
    let stand_in = dfa.states().map(|state| {
        if useful[state.index()] {
            state
        } else {
            StateId::DEAD
        }
    });
    dfa.quotient(&stand_in.collect::<Vec<_>>())
}

fn predecessors<L>(dfa: &Dfa<L>) -> Vec<Vec<StateId>> {
    let mut predecessors = vec![Vec::new(); dfa.len()];
    for state in dfa.states() {
        for target in dfa.successors(state) {
            predecessors[target.index()].push(state);
        }
    }
    predecessors
}

/// Marks `seeds` and every state that a chain of `neighbours` leads to.
pub(crate) fn reach(neighbours: &[Vec<StateId>], seeds: Vec<StateId>) -> Vec<bool> {
    let mut reached = vec![false; neighbours.len()];
    let mut pending = seeds;
    while let Some(state) = pending.pop() {
        if !reached[state.index()] {
            reached[state.index()] = true;
            pending.extend_from_slice(&neighbours[state.index()]);
        }
    }
    reached
}
