//! A walk of the tables without backtracking: as far as the edges go, noting no match on the way.
//!
//! Most tokens end in the state where the walk stops, so this is tried first. If that state does
//! not accept, the full search starts over.

use super::acceleration::Accelerator;
use super::tables::{Row, StateId, Tables};
use crate::simd::FindInRanges;

/// The last state of a walk, and the position that it has no edge for.
pub(super) struct Stop {
    pub(super) state: StateId,
    pub(super) position: usize,
}

/// Walks from `state` at `position`. With `IS_UTF8` it takes whole characters.
#[inline(never)]
pub(super) fn greedy_walk<const IS_UTF8: bool>(
    tables: &Tables,
    bytes: &[u8],
    mut state: StateId,
    mut position: usize,
    find_in_ranges: FindInRanges,
) -> Stop {
    let mut accelerator = Accelerator::new(find_in_ranges);
    loop {
        let row = tables.row(state);
        // Without its cuts, a lazy rule would lead the walk far past the end of the token.
        if row.has_cuts() {
            return Stop { state, position };
        }
        // Only on entering a state: a call in the loop below would slow every identifier.
        position = accelerator.skip(tables, row, bytes, position);
        let (mut next, mut after) = step::<IS_UTF8>(tables, row, bytes, position);
        // While the state stays the same, no character has to wait for the one before it.
        while next == state && next != StateId::DEAD {
            position = after;
            (next, after) = step::<IS_UTF8>(tables, row, bytes, position);
        }
        if next == StateId::DEAD {
            return Stop { state, position };
        }
        (state, position) = (next, after);
    }
}

/// The state and position after one character.
#[inline(always)]
fn step<const IS_UTF8: bool>(
    tables: &Tables,
    row: Row,
    bytes: &[u8],
    position: usize,
) -> (StateId, usize) {
    let Some(&first) = bytes.get(position) else {
        return (StateId::DEAD, position);
    };
    let go_on = |state, offset| {
        bytes
            .get(position + offset)
            .map_or(StateId::DEAD, |&byte| tables.next(tables.row(state), byte))
    };
    let state = tables.next(row, first);
    if !IS_UTF8 || first < 0x80 {
        return (state, position + 1);
    }
    let state = go_on(state, 1);
    if first < 0xE0 {
        return (state, position + 2);
    }
    let state = go_on(state, 2);
    if first < 0xF0 {
        (state, position + 3)
    } else {
        (go_on(state, 3), position + 4)
    }
}
