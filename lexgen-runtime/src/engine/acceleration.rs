//! Skips through states that loop on almost every byte.
//!
//! Inside `"[^"\\]*"` only `"` and `\` leave the state, so a vector search for those two replaces
//! one table step for each byte. The core marks such states as *accelerated*. A search costs about
//! eight steps, so after a short one we pause.

use super::tables::{Row, Tables};

/// A vector search costs about as much as this many single steps.
const COST: usize = 8;

/// After a search that did not pay, as in text full of escapes, the walk takes this many steps.
const PAUSE: usize = 32;

#[derive(Default)]
pub(super) struct Accelerator {
    /// No search starts before this position.
    paused_until: usize,
}

impl Accelerator {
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
        let end = tables.end_of_loop(row, bytes, position);
        if end - position < COST {
            self.paused_until = end + PAUSE;
        }
        end
    }
}
