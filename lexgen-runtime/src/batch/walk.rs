//! Walking a block of input as eight lanes at once, which hides the latency of each table look-up.
//!
//! The walk leaves a mark at each position: 0, or what kind of token ended just before that byte.
//! A mark says only what token runs from the mark before it to itself. That is true of the input
//! wherever the walk began, so a lane that guessed wrong does no harm.

pub(super) const LANES: usize = 8;

/// Lane lengths that have code of their own, longest first. None is a power of two, which would
/// put all lanes in the same cache sets.
pub(super) const LANE_LENGTHS: [usize; 4] = [1016, 504, 248, 120];

pub(super) const MAX_BLOCK: usize = LANES * LANE_LENGTHS[0];

/// The lowest mark that is neither "none" nor "skip".
pub(super) const TRAP: u8 = 2;

/// A mark in the low byte, and the next row in the high one.
type Entry = usize;

/// The entry that leads to row 0, where a lane starts: in a token that it knows nothing about.
const LOST: Entry = 0;

/// What came of mending the seams of a block.
#[derive(Clone, Copy)]
pub(super) struct Mended {
    /// How much of the block is marked.
    pub(super) length: usize,
    pub(super) steps: usize,
}

/// One mode's table.
#[derive(Clone, Copy)]
pub(super) struct Table {
    entries: &'static [[u8; 2]],
    /// Keeps the row of an entry, and keeps it inside `entries`.
    row_mask: usize,
}

impl Table {
    #[inline]
    pub(super) fn new(bytes: &'static [u8]) -> Option<Self> {
        let entries = bytes.as_chunks().0;
        (entries.len() >= 256 && entries.len().is_power_of_two()).then(|| Self {
            entries,
            row_mask: entries.len() - 256,
        })
    }

    #[inline(always)]
    fn next(self, entry: Entry, byte: u8) -> Entry {
        // SAFETY: the index is at most `row_mask + 255`, which `new` made the last of `entries`.
        u16::from_le_bytes(unsafe {
            *self
                .entries
                .get_unchecked(entry & self.row_mask | usize::from(byte))
        })
        .into()
    }

    /// Marks `block`, whose length is a multiple of `LANES`.
    #[inline(never)]
    pub(super) fn mark(self, block: &[u8], marks: &mut [u8]) -> Mended {
        const LONGEST: usize = LANE_LENGTHS[0];
        const LONG: usize = LANE_LENGTHS[1];
        const SHORT: usize = LANE_LENGTHS[2];
        const SHORTEST: usize = LANE_LENGTHS[3];
        let length = block.len() / LANES;
        let ends = match length {
            LONGEST => self.walk_fixed::<LONGEST>(block, marks),
            LONG => self.walk_fixed::<LONG>(block, marks),
            SHORT => self.walk_fixed::<SHORT>(block, marks),
            SHORTEST => self.walk_fixed::<SHORTEST>(block, marks),
            _ => self.walk(block, marks, length),
        };
        self.mend(block, marks, &ends.map(|entry| (entry >> 8) as u8))
    }

    /// Joins lanes that ended in the rows `ends`, unless they guessed so badly that it takes too long.
    #[inline(never)]
    pub(super) fn mend(self, block: &[u8], marks: &mut [u8], ends: &[u8]) -> Mended {
        let length = block.len() / ends.len();
        let mut mender = Mender {
            table: self,
            block,
            marks,
            steps: 0,
            budget: length + 64,
        };
        let mut position = 0;
        for (lane, &row) in (1..ends.len()).zip(ends) {
            mender.budget += length / 6;
            if position < lane * length {
                position = mender.mend(Entry::from(row) << 8, lane * length);
            }
            if mender.steps > mender.budget {
                return Mended {
                    length: position,
                    steps: mender.steps,
                };
            }
        }
        Mended {
            length: block.len(),
            steps: mender.steps,
        }
    }

    /// With a constant length, all sixteen addresses come from two registers.
    #[inline(never)]
    fn walk_fixed<const LENGTH: usize>(self, block: &[u8], marks: &mut [u8]) -> [Entry; LANES] {
        self.walk(block, marks, LENGTH)
    }

    /// Returns the last entry of each lane.
    #[inline(always)]
    fn walk(self, block: &[u8], marks: &mut [u8], length: usize) -> [Entry; LANES] {
        let (block, marks) = (&block[..LANES * length], &mut marks[..LANES * length]);
        let mut entries = [LOST; LANES];
        for offset in 0..length {
            for (lane, entry) in entries.iter_mut().enumerate() {
                *entry = self.next(*entry, block[lane * length + offset]);
                marks[lane * length + offset] = *entry as u8;
            }
        }
        entries
    }
}

/// Carries the walk of each lane on into the next, until the two agree.
struct Mender<'a> {
    table: Table,
    block: &'a [u8],
    marks: &'a mut [u8],
    /// Each waits for the one before it, and so costs as much as several in the lanes.
    steps: usize,
    budget: usize,
}

impl Mender<'_> {
    /// Returns the first position where both walks start a token, or where the budget ran out.
    #[inline(always)]
    fn mend(&mut self, mut entry: Entry, mut position: usize) -> usize {
        while let Some(&byte) = self.block.get(position) {
            let previous = entry;
            entry = self.table.next(previous, byte);
            let guessed = core::mem::replace(&mut self.marks[position], entry as u8);
            if guessed != 0 && entry as u8 != 0 {
                break;
            }
            self.steps += 1;
            if self.steps > self.budget {
                break;
            }
            position += 1;
            if entry == previous && entry as u8 == 0 {
                position = self.stay(entry, position);
            }
        }
        position
    }

    /// Passes over the rest of a loop, such as a comment, in steps that need not wait.
    #[inline(always)]
    fn stay(&mut self, entry: Entry, mut position: usize) -> usize {
        while position < self.block.len() && self.table.next(entry, self.block[position]) == entry {
            self.marks[position] = 0;
            position += 1;
        }
        position
    }
}
