//! Walking 64 lanes at once, one in each byte of a vector.
//!
//! The walk of eight lanes is bound by its three memory accesses a byte. This one keeps the whole
//! table in registers, compressed as `format::row_displacement` describes. The lanes lie one after
//! the other in memory, so the input is taken in *tiles* of 16 bytes from each, which are transposed.
//!
//! There are no closures here: they would be compiled without the vector instructions.

use crate::engine::lanes::Displaced;
use crate::format::lane_table::UNKNOWN_ROW;
use crate::format::row_displacement::{self as part, NO_ROW, PART_SIZE};
use crate::simd::lanes::wide::{QUARTER, WIDTH, Wide, WideJob};

pub(super) const LANES: usize = WIDTH;

/// Bytes of each lane that are transposed and walked at a time.
pub(super) const TILE: usize = QUARTER;

/// Marks `block`, whose length is a multiple of `LANES`, and gives the last row of each lane.
pub(super) struct WideWalk<'a> {
    pub(super) table: &'a Displaced,
    pub(super) block: &'a [u8],
    pub(super) marks: &'a mut [u8],
}

impl WideJob for WideWalk<'_> {
    type Output = [u8; LANES];

    #[inline(always)]
    fn run<W: Wide>(self, wide: W) -> [u8; LANES] {
        let Self {
            table,
            block,
            marks,
        } = self;
        let length = block.len() / LANES;
        let (whole, rest) = (length - length % TILE, length % TILE);
        let mut walker = Walker {
            wide,
            table,
            rows: wide.splat(UNKNOWN_ROW),
        };
        for offset in (0..whole).step_by(TILE) {
            walker.walk_tile(&block[offset..], &mut marks[offset..], length, TILE);
        }
        if rest > 0 {
            let (mut bytes, mut tile) = ([[0; TILE]; LANES], [[0; TILE]; LANES]);
            for (bytes, lane) in bytes.iter_mut().zip(block.chunks(length)) {
                bytes[..rest].copy_from_slice(&lane[whole..]);
            }
            walker.walk_tile(bytes.as_flattened(), tile.as_flattened_mut(), TILE, rest);
            for (tile, lane) in tile.iter().zip(marks.chunks_mut(length)) {
                lane[whole..].copy_from_slice(&tile[..rest]);
            }
        }
        let mut ends = [0; LANES];
        ends.copy_from_slice(wide.split(walker.rows).as_flattened());
        ends
    }
}

struct Walker<'a, W: Wide> {
    wide: W,
    table: &'a Displaced,
    /// The current row of each lane.
    rows: W::Vector,
}

impl<W: Wide> Walker<'_, W> {
    /// Takes `steps` bytes in each of the lanes, which start `stride` bytes apart.
    #[inline(always)]
    fn walk_tile(&mut self, bytes: &[u8], marks: &mut [u8], stride: usize, steps: usize) {
        let mut tile = self.transpose(self.load_tile(bytes, stride));
        for vector in tile.iter_mut().take(steps) {
            *vector = self.step(*vector);
        }
        for ended in &mut tile {
            *ended = self.look_up(part::MARKS, *ended);
        }
        self.store_tile(self.transpose(tile), marks, stride);
    }

    /// Reads a byte in each lane. Returns the rows whose tokens ended before it, or else `NO_ROW`.
    #[inline(always)]
    fn step(&mut self, bytes: W::Vector) -> W::Vector {
        let (wide, rows) = (self.wide, self.rows);
        let (class, is_ascii) = (self.look_up(part::CLASSES, bytes), !wide.high_bits(bytes));
        let [sets_of_class, row_of_class] = halves(&self.table[part::BY_CLASS]);
        let slot = wide.wrapping_add(self.look_up(part::DISPLACEMENTS, rows), class);
        let has_edge = wide.equal(self.look_up(part::OWNERS, slot), rows);
        let has_default = wide.overlap(
            self.look_up(part::DEFAULT_SETS, rows),
            wide.look_up(sets_of_class, class),
        );
        let restart = wide.select(
            is_ascii,
            wide.look_up(row_of_class, class),
            wide.splat(UNKNOWN_ROW),
        );
        let otherwise = wide.select(
            has_default,
            self.look_up(part::DEFAULT_TARGETS, rows),
            restart,
        );
        self.rows = wide.select(has_edge, self.look_up(part::TARGETS, slot), otherwise);
        wide.select(
            is_ascii & !(has_edge | has_default),
            rows,
            wide.splat(NO_ROW),
        )
    }

    #[inline(always)]
    fn look_up(&self, part: usize, indices: W::Vector) -> W::Vector {
        let (wide, [low, high]) = (self.wide, halves(&self.table[part]));
        wide.select(
            wide.high_bits(indices),
            wide.look_up(high, indices),
            wide.look_up(low, indices),
        )
    }

    /// Vector `n` gets lanes `n`, `n + 16`, `n + 32` and `n + 48`.
    #[inline(always)]
    fn load_tile(&self, bytes: &[u8], stride: usize) -> [W::Vector; TILE] {
        assert!(fits(bytes.len(), stride));
        let mut tile = [self.wide.splat(0); TILE];
        for (first, vector) in tile.iter_mut().enumerate() {
            let mut quarters = [&[0; TILE]; 4];
            for (index, quarter) in quarters.iter_mut().enumerate() {
                // SAFETY: the lane is below `LANES`, so by the assertion its 16 bytes are in `bytes`.
                *quarter = unsafe { &*bytes.as_ptr().add((first + index * TILE) * stride).cast() };
            }
            *vector = self.wide.join(quarters);
        }
        tile
    }

    /// Undoes `load_tile`.
    #[inline(always)]
    fn store_tile(&self, tile: [W::Vector; TILE], marks: &mut [u8], stride: usize) {
        assert!(fits(marks.len(), stride));
        for (first, &vector) in tile.iter().enumerate() {
            for (index, &quarter) in self.wide.split(vector).iter().enumerate() {
                // SAFETY: the lane is below `LANES`, so by the assertion its 16 bytes are in `marks`.
                unsafe {
                    *marks
                        .as_mut_ptr()
                        .add((first + index * TILE) * stride)
                        .cast() = quarter
                };
            }
        }
    }

    /// In each quarter, swaps byte `i` of vector `j` with byte `j` of vector `i`. Four perfect
    /// shuffles of 256 items do that.
    #[inline(always)]
    fn transpose(&self, mut tile: [W::Vector; TILE]) -> [W::Vector; TILE] {
        for _ in 0..4 {
            let before = tile;
            for index in 0..TILE / 2 {
                [tile[2 * index], tile[2 * index + 1]] = self
                    .wide
                    .interleave(before[index], before[index + TILE / 2]);
            }
        }
        tile
    }
}

#[inline(always)]
fn halves(part: &[u8; PART_SIZE]) -> [&[u8; PART_SIZE / 2]; 2] {
    let halves = part.as_chunks().0;
    [&halves[0], &halves[1]]
}

/// Whether a tile of all lanes lies within `length` bytes.
#[inline(always)]
fn fits(length: usize, stride: usize) -> bool {
    stride
        .checked_mul(LANES - 1)
        .is_some_and(|last| last <= length && length - last >= TILE)
}
