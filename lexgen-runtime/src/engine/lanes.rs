//! The tables for tokenizing a whole input in lanes. `format` describes them, and `batch` walks them.

#![cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "tokenizing needs a heap")
)]

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicU32};

use crate::format::action::USE_TABLES;
use crate::format::lane_table::{ROW_SHIFT, UNKNOWN_ROW};
use crate::format::mark;
use crate::format::row_displacement::{PART_SIZE, PARTS};

/// Keeps every row of a table in the fewest cache lines.
#[repr(align(64))]
pub struct Aligned<T>(pub T);

/// What a lexer needs to tokenize a whole input. A binary holds it only if it does that.
pub struct Lanes {
    // Both hold atomics, to which a constant cannot refer in Rust 1.89.
    pub(crate) tables: fn() -> &'static [LaneTable],
    pub(crate) costs: fn() -> &'static SavedCosts,
    /// `None` if the action follows from the mark.
    pub(crate) actions: Option<[u16; mark::COUNT]>,
    /// The lowest mark whose token has to be looked up among keywords.
    pub(crate) first_identifier: Option<u8>,
}

impl Lanes {
    /// For a lexer that has no lanes.
    pub const NONE: &Self = {
        static UNUSED: SavedCosts = SavedCosts::new();
        &Self::new(|| &[], || &UNUSED, &[], 0)
    };

    /// Takes the plan's tables and actions, and the number of its identifier rules.
    pub const fn new(
        tables: fn() -> &'static [LaneTable],
        costs: fn() -> &'static SavedCosts,
        actions: &[u16],
        identifiers: usize,
    ) -> Self {
        let mut padded = [USE_TABLES; mark::COUNT];
        padded
            .split_at_mut(actions.len())
            .0
            .copy_from_slice(actions);
        Self {
            tables,
            costs,
            actions: if actions.is_empty() {
                None
            } else {
                Some(padded)
            },
            first_identifier: if identifiers == 0 {
                None
            } else {
                Some((mark::COUNT - identifiers) as u8)
            },
        }
    }
}

/// Where the cost model of `batch` keeps what it has learned about a lexer, between calls.
///
/// Threads may mix their numbers up. That can only make a call slower.
#[derive(Default)]
pub struct SavedCosts([AtomicU32; Self::COUNT]);

impl SavedCosts {
    pub(crate) const COUNT: usize = 7;

    /// All zeros.
    pub const fn new() -> Self {
        Self([const { AtomicU32::new(0) }; _])
    }

    #[inline]
    pub(crate) fn load(&self) -> [u32; Self::COUNT] {
        core::array::from_fn(|index| self.0[index].load(Relaxed))
    }

    #[inline]
    pub(crate) fn store(&self, numbers: [u32; Self::COUNT]) {
        for (saved, number) in self.0.iter().zip(numbers) {
            saved.store(number, Relaxed);
        }
    }
}

/// The transitions of one mode.
pub struct LaneTable {
    rows: &'static [u8],
    classes: &'static [u8],
    displaced: &'static [u8],
    /// Whether every entry is known to lead to a row of the table. A walk then needs no bounds
    /// checks, which would be a fifth of its instructions.
    is_checked: AtomicBool,
}

/// A table compressed by row displacement.
pub(crate) type Displaced = [[u8; PART_SIZE]; PARTS];

impl LaneTable {
    /// Wraps the plan's byte strings.
    pub const fn new(
        rows: &'static [u8],
        classes: &'static [u8],
        displaced: &'static [u8],
    ) -> Self {
        Self {
            rows,
            classes,
            displaced,
            is_checked: AtomicBool::new(false),
        }
    }

    pub(crate) fn displaced(&self) -> Option<&'static Displaced> {
        self.displaced.as_chunks().0.try_into().ok()
    }

    /// The rows, ready to be walked. `None` if an entry leads out of the table.
    #[inline]
    pub(crate) fn rows(&self) -> Option<Rows> {
        let rows = match self.classes.first_chunk() {
            None => Rows::ByByte(ByByte(self.rows.as_chunks().0)),
            Some(classes) => Rows::ByClass(ByClass(self.rows.as_chunks().0, classes)),
        };
        if !self.is_checked.load(Relaxed) {
            rows.is_closed()
                .then(|| self.is_checked.store(true, Relaxed))?;
        }
        Some(rows)
    }
}

/// A table in one of its two layouts. Only `LaneTable::rows` makes one, after checking it.
#[derive(Clone, Copy)]
pub(crate) enum Rows {
    ByByte(ByByte),
    ByClass(ByClass),
}

#[derive(Clone, Copy)]
pub(crate) struct ByByte(&'static [[u8; 2]]);

#[derive(Clone, Copy)]
pub(crate) struct ByClass(&'static [[u8; 4]], &'static [u8; 256]);

impl Rows {
    /// Whether the first row, and each that an entry leads to, lies wholly in the table.
    #[cold]
    fn is_closed(self) -> bool {
        match self {
            Self::ByByte(ByByte(entries)) => {
                let last = entries
                    .iter()
                    .fold(0, |last, &entry| u16::from_le_bytes(entry).max(last));
                usize::from(last | u16::from(u8::MAX)) < entries.len()
            }
            Self::ByClass(ByClass(entries, classes)) => {
                let last = entries
                    .iter()
                    .fold(0, |last, &entry| u32::from_le_bytes(entry).max(last));
                let last_class = classes.iter().fold(0, |last, &class| class.max(last));
                ((last >> ROW_SHIFT) as usize + usize::from(last_class)) < entries.len()
            }
        }
    }
}

/// A mark in the lowest byte, and the next row above it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Entry(usize);

impl Entry {
    /// Leads to the first row, where a lane starts: in a token that it knows nothing about.
    pub(crate) const UNKNOWN: Self = Self(UNKNOWN_ROW as usize);

    #[inline(always)]
    pub(crate) fn mark(self) -> u8 {
        self.0 as u8
    }
}

/// A step of a walk.
pub(crate) trait Walk: Copy {
    /// The entry for `byte` in the row that `entry` leads to.
    ///
    /// # Safety
    ///
    /// `entry` must be `Entry::UNKNOWN`, or have come from this table.
    unsafe fn next(self, entry: Entry, byte: u8) -> Entry;
}

impl Walk for ByByte {
    #[inline(always)]
    unsafe fn next(self, entry: Entry, byte: u8) -> Entry {
        let index = with_low_byte(entry.0, byte);
        // SAFETY: the entry is of this table, so `is_closed` has seen that its whole row is there.
        Entry(u16::from_le_bytes(unsafe { *self.0.get_unchecked(index) }).into())
    }
}

#[inline(always)]
fn with_low_byte(mut word: usize, byte: u8) -> usize {
    // On x86 this can be one load into the low byte of a register, but the optimizer makes three
    // instructions of it if it knows that the high bits are zero.
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    // SAFETY: the assembly is only a comment, so it keeps every promise of its options.
    unsafe {
        core::arch::asm!("/* {0} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags))
    };
    word = word & !usize::from(u8::MAX) | usize::from(byte);
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    // SAFETY: as above.
    unsafe {
        core::arch::asm!("/* {0} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags))
    };
    word
}

impl ByByte {
    /// An entry that leads to the row with this number, or to the unknown row if there is none.
    pub(crate) fn entry_of(self, row: u8) -> Entry {
        let first = usize::from(row) << ROW_SHIFT;
        if (first | usize::from(u8::MAX)) < self.0.len() {
            Entry(first)
        } else {
            Entry::UNKNOWN
        }
    }
}

impl Walk for ByClass {
    #[inline(always)]
    unsafe fn next(self, entry: Entry, byte: u8) -> Entry {
        let index = (entry.0 >> ROW_SHIFT) + usize::from(self.1[usize::from(byte)]);
        // SAFETY: as for `ByByte`.
        Entry(u32::from_le_bytes(unsafe { *self.0.get_unchecked(index) }) as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::LaneTable;

    #[test]
    fn a_table_that_leads_out_of_itself_is_refused() {
        assert!(LaneTable::new(&[0; 512], &[], &[]).rows().is_some());
        assert!(LaneTable::new(&[1; 512], &[], &[]).rows().is_none());
        assert!(LaneTable::new(&[], &[], &[]).rows().is_none());
        assert!(LaneTable::new(&[0; 8], &[1; 256], &[]).rows().is_some());
        assert!(LaneTable::new(&[0; 8], &[2; 256], &[]).rows().is_none());
    }
}
