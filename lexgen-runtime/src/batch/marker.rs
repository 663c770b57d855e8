//! Choosing the length of the next block, and the walk that marks it.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::extract::padded;
use super::resynchronize::resynchronize;
use super::walk::{self, LANE_LENGTHS, LANES, MAX_BLOCK};
use super::wide_walk::{self, TILE, WideWalk};
use crate::engine::lanes::{ByByte, Displaced, LaneTable, Rows, Walk};
use crate::format::mark;
use crate::simd::lanes::{GROUP, InstructionSet};

/// Tiles in one of 64 lanes. With fewer there are too many lane boundaries, and with more the
/// offsets outgrow 16 bits.
const TILES: RangeInclusive<usize> = 17..=63;

/// Shorter blocks are only for the end of an input: they would not show what lanes can do.
const MIN_TRIAL: usize = 4 << 10;

/// The marks of a block.
pub(super) struct Block<'a> {
    /// Whole groups. Past what could be marked there are none.
    pub(super) marks: &'a [u8],
    pub(super) length: usize,
}

pub(super) struct Marker {
    set: InstructionSet,
    forced_length: Option<usize>,
    marks: [u8; MAX_BLOCK + GROUP],
    /// The marks of 64 lanes are too many for the stack.
    wide_marks: Vec<u8>,
}

impl Marker {
    #[inline(always)]
    pub(super) fn new(set: InstructionSet, forced_length: Option<usize>) -> Self {
        Self {
            set,
            forced_length: forced_length.map(|length| length.clamp(1, LANE_LENGTHS[1])),
            marks: [mark::NONE; _],
            wide_marks: Vec::new(),
        }
    }

    /// Marks up to about `most` bytes of `rest`, where a token starts, unless too little is left.
    pub(super) fn mark(
        &mut self,
        table: &LaneTable,
        rest: &[u8],
        most: usize,
    ) -> Option<Block<'_>> {
        let rest = &rest[..rest.len().min(most.max(MIN_TRIAL))];
        match table.rows()? {
            Rows::ByByte(rows) => match table.displaced().zip(self.wide_block(rest)) {
                Some((displaced, block)) => self.mark_wide(rows, displaced, block),
                None => self.mark_narrow(rows, rest),
            },
            Rows::ByClass(rows) => self.mark_narrow(rows, rest),
        }
    }

    fn mark_narrow(&mut self, rows: impl Walk, rest: &[u8]) -> Option<Block<'_>> {
        let lengths = self
            .forced_length
            .map_or(LANE_LENGTHS, |length| [length; _]);
        let block = lengths
            .into_iter()
            .find_map(|length| rest.get(..LANES * length))?;
        let ends = walk::walk(rows, block, &mut self.marks);
        // SAFETY: the entries have come from a walk of these rows.
        let marked = unsafe { resynchronize(rows, block, &mut self.marks, &ends) };
        Some(Block::new(&mut self.marks, marked, block.len()))
    }

    fn wide_block<'a>(&self, rest: &'a [u8]) -> Option<&'a [u8]> {
        let tiles = (rest.len() / (wide_walk::LANES * TILE)).clamp(*TILES.start(), *TILES.end());
        // An odd number of tiles spreads the lanes over the cache's sets.
        let length = self.forced_length.unwrap_or(((tiles - 1) | 1) * TILE);
        rest.get(..wide_walk::LANES * length)
            .filter(|_| self.set.is_wide())
    }

    fn mark_wide(&mut self, rows: ByByte, table: &Displaced, block: &[u8]) -> Option<Block<'_>> {
        let marks = &mut self.wide_marks;
        marks.resize(marks.len().max(block.len() + GROUP), mark::NONE);
        let ends = self.set.run_wide(WideWalk {
            table,
            block,
            marks,
        })?;
        // SAFETY: `entry_of` gives only entries of these rows.
        let marked =
            unsafe { resynchronize(rows, block, marks, &ends.map(|row| rows.entry_of(row))) };
        Some(Block::new(marks, marked, block.len()))
    }
}

impl<'a> Block<'a> {
    fn new(marks: &'a mut [u8], marked: usize, length: usize) -> Self {
        // The first lane's guess is no guess: a token does start here, and none ends.
        marks[0] = mark::NONE;
        Self {
            marks: padded(marks, marked),
            length,
        }
    }
}
