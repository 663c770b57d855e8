//! Correcting the marks after each lane boundary.
//!
//! A lane that starts inside a comment takes its words for tokens. The lane before it knows better,
//! so its walk is carried on across the boundary, and overwrites the marks. As soon as both walks
//! start a token at the same position they agree from there on, which is usually within a token or two.

use crate::engine::lanes::{Entry, Walk};
use crate::format::mark;

/// Steps that a block may take, besides one lane's length. Each lane adds a sixth of its own.
const SPARE_STEPS: usize = 64;
const LANE_SHARE: usize = 6;

/// Joins the lanes of `block`, which ended in the entries `ends`. Returns how much of the block is
/// now marked rightly: all of it, unless the lanes guessed so badly that this would take too long.
///
/// # Safety
///
/// The entries must have come from `rows`.
#[inline(never)]
pub(super) unsafe fn resynchronize(
    rows: impl Walk,
    block: &[u8],
    marks: &mut [u8],
    ends: &[Entry],
) -> usize {
    let (length, marks) = (block.len() / ends.len(), &mut marks[..block.len()]);
    let (mut budget, mut position) = (length + SPARE_STEPS, 0);
    for (lane, &end) in (1..ends.len()).zip(ends) {
        budget += length / LANE_SHARE;
        if position >= lane * length {
            continue;
        }
        position = lane * length;
        let mut entry = end;
        while let Some(&byte) = block.get(position) {
            let previous = entry;
            // SAFETY: the first entry is the caller's, and each further one comes from `rows`.
            entry = unsafe { rows.next(previous, byte) };
            let guessed = core::mem::replace(&mut marks[position], entry.mark());
            if guessed != mark::NONE && entry.mark() != mark::NONE {
                break;
            }
            if budget == 0 {
                return position;
            }
            (budget, position) = (budget - 1, position + 1);
            if entry == previous && entry.mark() == mark::NONE {
                // In a loop, such as a comment, no step waits for the one before it. So they are free.
                // SAFETY: as above.
                let stays = |&&byte: &&u8| unsafe { rows.next(entry, byte) } == entry;
                let end = position + block[position..].iter().take_while(stays).count();
                marks[position..end].fill(mark::NONE);
                position = end;
            }
        }
    }
    block.len()
}
