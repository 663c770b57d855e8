//! Turns byte offsets into lines and columns.

use super::columns::ColumnUnit;
use super::line_counter::{LineCounter, Position};

/// Bytes between two saved counters: the most that a look-up in counted text goes over again.
#[cfg(feature = "alloc")]
const STRIDE: usize = 1024;

/// Looks up the line and column of byte offsets in one source.
///
/// Nothing is counted until it is asked for. Look-ups in rising order pass over the source once
/// and need no heap. The first step backwards starts an index of about 4% of the source's size,
/// after which any order is cheap; without the `alloc` feature, it counts from the start instead.
///
/// ```
/// use lexgen_runtime::{ColumnUnit, Position, Positions};
///
/// let source = "a\r\n🦀 b";
/// assert_eq!(Positions::new(source).at(8), Position { line: 2, column: 3 });
/// assert_eq!(Positions::with_unit(source, ColumnUnit::Utf16).at(8).column, 4);
/// ```
#[derive(Clone, Debug)]
pub struct Positions<'s> {
    source: &'s [u8],
    unit: ColumnUnit,
    /// How far `counter` has been fed.
    offset: usize,
    counter: LineCounter,
    /// The counter at each multiple of `STRIDE`, as far as it has been needed.
    #[cfg(feature = "alloc")]
    index: alloc::vec::Vec<LineCounter>,
}

impl<'s> Positions<'s> {
    /// Positions in a text or byte source, with columns in characters.
    pub fn new(source: &'s (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self::with_unit(source, ColumnUnit::Chars)
    }

    /// Positions with columns in the given unit.
    pub fn with_unit(source: &'s (impl AsRef<[u8]> + ?Sized), unit: ColumnUnit) -> Self {
        Positions {
            source: source.as_ref(),
            unit,
            offset: 0,
            counter: LineCounter::new(unit),
            #[cfg(feature = "alloc")]
            index: alloc::vec::Vec::new(),
        }
    }

    /// The position of the byte at `offset`, or of the end of the source.
    ///
    /// # Panics
    ///
    /// If `offset` is greater than the length of the source.
    #[track_caller]
    pub fn at(&mut self, offset: usize) -> Position {
        let length = self.source.len();
        assert!(
            offset <= length,
            "offset {offset} is past the end of a source of {length} bytes"
        );
        self.move_near(offset);
        self.counter.feed(&self.source[self.offset..offset]);
        self.offset = offset;
        self.counter.position_of(&self.source[offset..])
    }

    /// Puts the counter at or before `offset`.
    #[cfg(feature = "alloc")]
    fn move_near(&mut self, offset: usize) {
        if self.offset <= offset && (self.index.is_empty() || offset - self.offset < STRIDE) {
            return;
        }
        if self.index.is_empty() {
            self.index.push(LineCounter::new(self.unit));
        }
        let entry = offset / STRIDE;
        for last in self.index.len() - 1..entry {
            let mut counter = self.index[last].clone();
            counter.feed(&self.source[last * STRIDE..][..STRIDE]);
            self.index.push(counter);
        }
        self.counter = self.index[entry].clone();
        self.offset = entry * STRIDE;
    }

    /// Puts the counter at or before `offset`.
    #[cfg(not(feature = "alloc"))]
    fn move_near(&mut self, offset: usize) {
        if offset < self.offset {
            *self = Self::with_unit(self.source, self.unit);
        }
    }
}
