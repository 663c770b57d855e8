//! Skips through states that loop on almost every byte.
//!
//! Inside `"[^"\\]*"` only `"` and `\` leave the state, so a vector search for those two replaces
//! one table step for each byte. The core marks such states as *accelerated*. A search costs about
//! eight steps, so when short ones have used up what the long ones saved, we pause.

use super::tables::{Row, Tables};
use crate::simd::FindInRanges;

/// A vector search costs about as much as this many single steps.
const COST: usize = 8;

/// After a search that did not pay, as in text full of escapes, the walk takes this many steps.
const PAUSE: usize = 32;

/// Enough for a few short searches in a row, and little enough to notice when the text changes.
const MAX_CREDIT: usize = 8 * COST;

pub(super) struct Accelerator {
    find_in_ranges: FindInRanges,
    /// No search starts before this position.
    paused_until: usize,
    /// Steps that the searches so far have saved.
    credit: usize,
}

impl Accelerator {
    #[inline(always)]
    pub(super) fn new(find_in_ranges: FindInRanges) -> Self {
        Self {
            find_in_ranges,
            paused_until: 0,
            credit: 0,
        }
    }

    /// The position after some bytes, or none, that lead from the state of `row` back to it.
    #[inline(always)]
    pub(super) fn skip(
        &mut self,
        tables: &Tables,
        row: Row,
        bytes: &[u8],
        position: usize,
    ) -> usize {
        if !row.is_accelerated() || position < self.paused_until {
            return position;
        }
        let end = (self.find_in_ranges)(bytes, position, tables.loop_exits(row));
        match (self.credit + (end - position)).checked_sub(COST) {
            Some(credit) => self.credit = credit.min(MAX_CREDIT),
            None => self.paused_until = end + PAUSE,
        }
        end
    }
}
