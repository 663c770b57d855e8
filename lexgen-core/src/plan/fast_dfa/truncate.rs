//! Cutting the fast DFA down to the states that get `match` code.

use super::outcome::{FastDfa, Outcome};
use crate::id::StateId;

/// Bytes into a token at which `match` code ends, which bounds the structure of long literals.
const MAX_DEPTH: usize = 40;

/// Keeps the `budget` states nearest the starts, and leaves the rest to the tables.
pub(crate) fn truncate(fast: &FastDfa, budget: usize) -> FastDfa {
    let mut fast = fast.clone();
    let mut depths = vec![usize::MAX; fast.len()];
    fast.starts
        .iter()
        .filter(|start| start.is_live())
        .for_each(|start| depths[start.index()] = 0);
    let width = fast.classes.len();
    // States are numbered breadth first.
    for state in fast.states() {
        let (index, depth) = (state.index(), depths[state.index()]);
        if index >= budget || depth > MAX_DEPTH {
            fast.labels[index] = Outcome::UseTables;
            fast.targets[index * width..][..width].fill(StateId::DEAD);
        }
        for target in fast.successors(state) {
            depths[target.index()] = depths[target.index()].min(depth + 1);
        }
    }
    fast.quotient(&fast.states().collect::<Vec<_>>())
}
