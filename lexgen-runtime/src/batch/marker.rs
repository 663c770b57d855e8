//! Choosing the next block and the walk that marks it.

use super::extract::padded;
use super::pacing;
use super::pack::{GROUP, InstructionSet};
use super::walk::{LANE_LENGTHS, LANES, MAX_BLOCK, Mended, Table};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::wide;
use crate::engine::lanes::LaneTable;

/// With less input than this, the `match` code is done before lanes would be.
pub(super) const MIN_BLOCK: usize = LANES * LANE_LENGTHS[LANE_LENGTHS.len() - 1];

/// The marks of a block.
pub(super) struct Block<'a> {
    /// Whole groups. Those past what could be marked are 0.
    pub(super) marks: &'a [u8],
    pub(super) length: usize,
    /// Steps taken to mend the seams.
    pub(super) mending: usize,
}

pub(super) struct Marker {
    set: InstructionSet,
    forced_length: Option<usize>,
    marks: [u8; MAX_BLOCK + GROUP],
    /// The marks of 64 lanes are too many for the stack.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    wide_marks: alloc::vec::Vec<u8>,
}

impl Marker {
    #[inline(always)]
    pub(super) fn new(set: InstructionSet, forced_length: Option<usize>) -> Self {
        Self {
            set,
            forced_length: forced_length.map(|length| length.clamp(1, LANE_LENGTHS[0])),
            marks: [0; _],
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            wide_marks: alloc::vec::Vec::new(),
        }
    }

    /// The cost of the best walk that `_rest` allows.
    pub(super) fn rate(&self, _table: &'static LaneTable, _rest: &[u8]) -> usize {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if self.wide_block(_table, _rest).is_some() {
            return pacing::WIDE_WALK;
        }
        if self.set.has_vectors() {
            pacing::VECTOR_WALK
        } else {
            pacing::PORTABLE_WALK
        }
    }

    /// Marks the beginning of `rest`, where a token starts, unless too little is left. A large
    /// block would be a large loss on the wrong input, so it takes a caller that is confident.
    pub(super) fn mark(
        &mut self,
        table: &'static LaneTable,
        rest: &[u8],
        _is_confident: bool,
    ) -> Option<Block<'_>> {
        let rows = Table::new(table.rows)?;
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some((comb, block)) = self.wide_block(table, rest).filter(|_| _is_confident) {
            self.wide_marks
                .resize(self.wide_marks.len().max(block.len() + GROUP), 0);
            // SAFETY: `wide_block` has seen that the processor has AVX-512 with these features.
            let ends = unsafe { wide::walk(comb, block, &mut self.wide_marks) };
            let mended = rows.mend(block, &mut self.wide_marks, &ends);
            return Some(Block::new(&mut self.wide_marks, mended, block.len()));
        }
        let lengths = self
            .forced_length
            .map_or(LANE_LENGTHS, |length| [length; _]);
        let block = lengths
            .into_iter()
            .find_map(|length| rest.get(..LANES * length))?;
        let mended = rows.mark(block, &mut self.marks);
        Some(Block::new(&mut self.marks, mended, block.len()))
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    fn wide_block<'a>(
        &self,
        table: &'static LaneTable,
        rest: &'a [u8],
    ) -> Option<(&'static wide::Comb, &'a [u8])> {
        /// Shorter lanes have too many seams, and longer ones outgrow 16-bit offsets.
        const TILES: core::ops::RangeInclusive<usize> = 17..=63;
        let comb = table
            .comb
            .as_chunks()
            .0
            .try_into()
            .ok()
            .filter(|_| self.set.is_avx512())?;
        // An odd number of tiles spreads the lanes over the cache's sets.
        let tiles = (rest.len() / (wide::LANES * wide::TILE)).clamp(*TILES.start(), *TILES.end());
        let length = self.forced_length.unwrap_or(((tiles - 1) | 1) * wide::TILE);
        Some((comb, rest.get(..wide::LANES * length)?))
    }
}

impl<'a> Block<'a> {
    fn new(marks: &'a mut [u8], mended: Mended, length: usize) -> Self {
        // The first lane's guess is no guess: a token does start here, and none ends.
        marks[0] = 0;
        Self {
            marks: padded(marks, mended.length),
            mending: mended.steps,
            length,
        }
    }
}
