//! Walking a block of input as eight lanes at once, which hides the latency of each table look-up.
//!
//! The walk leaves a mark at each position: none, or what kind of token ended just before that byte.
//! A mark says only what token runs from the mark before it to itself. That is true of the input
//! wherever the walk began, so a lane that guessed wrong does no harm.

use crate::engine::lanes::{Entry, Walk};

pub(super) const LANES: usize = 8;

/// Lane lengths that have code of their own, longest first. None is a power of two, which would
/// put all lanes in the same cache sets.
pub(super) const LANE_LENGTHS: [usize; 5] = [2008, 1016, 504, 248, 120];

pub(super) const MAX_BLOCK: usize = LANES * LANE_LENGTHS[0];

/// With less input than this, the `match` code is done before lanes would be.
pub(super) const MIN_BLOCK: usize = LANES * LANE_LENGTHS[LANE_LENGTHS.len() - 1];

type FixedWalk<W> = fn(W, &[u8], &mut [u8]) -> [Entry; LANES];

/// Marks `block`, whose length is a multiple of `LANES`, and returns the last entry of each lane.
#[inline(never)]
pub(super) fn walk<W: Walk>(rows: W, block: &[u8], marks: &mut [u8]) -> [Entry; LANES] {
    let walks: [FixedWalk<W>; LANE_LENGTHS.len()] = [
        walk_fixed::<W, { LANE_LENGTHS[0] }>,
        walk_fixed::<W, { LANE_LENGTHS[1] }>,
        walk_fixed::<W, { LANE_LENGTHS[2] }>,
        walk_fixed::<W, { LANE_LENGTHS[3] }>,
        walk_fixed::<W, { LANE_LENGTHS[4] }>,
    ];
    let length = block.len() / LANES;
    match LANE_LENGTHS.iter().position(|&fixed| fixed == length) {
        Some(index) => walks[index](rows, block, marks),
        None => walk_lanes(rows, block, marks, length),
    }
}

/// With a constant length, all sixteen addresses come from two registers.
#[inline(never)]
fn walk_fixed<W: Walk, const LENGTH: usize>(
    rows: W,
    block: &[u8],
    marks: &mut [u8],
) -> [Entry; LANES] {
    walk_lanes(rows, block, marks, LENGTH)
}

#[inline(always)]
fn walk_lanes(rows: impl Walk, block: &[u8], marks: &mut [u8], length: usize) -> [Entry; LANES] {
    let (block, marks) = (&block[..LANES * length], &mut marks[..LANES * length]);
    let mut entries = [Entry::UNKNOWN; LANES];
    let mut step = |entry: &mut Entry, position: usize| {
        // SAFETY: each entry starts as `UNKNOWN`, and then comes from `rows`.
        *entry = unsafe { rows.next(*entry, block[position]) };
        marks[position] = entry.mark();
    };
    // Each lane takes two steps in a row, since stores to one cache line retire faster.
    for pair in 0..length / 2 {
        for (lane, entry) in entries.iter_mut().enumerate() {
            step(entry, lane * length + 2 * pair);
            step(entry, lane * length + 2 * pair + 1);
        }
    }
    if length % 2 == 1 {
        for (lane, entry) in entries.iter_mut().enumerate() {
            step(entry, lane * length + length - 1);
        }
    }
    entries
}
