//! When a walk of the tables leaps over the inside of a string or a comment.

use super::tables::{Row, Tables};

/// A leap costs about as much as this many single steps.
const COST: usize = 8;

/// After a leap that did not pay, as in text full of escapes, the walk takes this many steps.
const REST: usize = 32;

#[derive(Default)]
pub(super) struct Leaper {
    /// No leap starts before this position.
    due: usize,
}

impl Leaper {
    /// The position after some bytes, or none, that lead from the state of `row` back to it.
    #[inline(always)]
    pub(super) fn pass(
        &mut self,
        tables: &Tables,
        row: Row,
        bytes: &[u8],
        position: usize,
    ) -> usize {
        if !row.has_leap() || position < self.due {
            return position;
        }
        let end = tables.leap(row, bytes, position);
        if end - position < COST {
            self.due = end + REST;
        }
        end
    }
}
