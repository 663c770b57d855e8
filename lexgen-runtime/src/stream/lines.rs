//! Lines and columns on a stream. Text is counted when it is discarded or asked about, and once.

use crate::{ColumnUnit, LineCounter, Position};

/// The text at hand, and its offset in the input.
#[derive(Clone, Copy)]
pub(super) struct Excerpt<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) base: usize,
}

/// A counter that has been fed the input up to `offset`.
#[derive(Clone)]
pub(super) struct Lines {
    counter: LineCounter,
    pub(super) offset: usize,
}

impl Lines {
    pub(super) fn new(unit: ColumnUnit) -> Self {
        Self {
            counter: LineCounter::new(unit),
            offset: 0,
        }
    }

    /// Counts up to `index` in the excerpt, unless that has been done.
    pub(super) fn pass(&mut self, text: Excerpt, index: usize) {
        if let Some(fresh) = text.bytes.get(self.offset - text.base..index) {
            self.counter.feed(fresh);
            self.offset += fresh.len();
        }
    }

    /// The position of `index`, which must not lie before any that was passed.
    pub(super) fn position(&mut self, text: Excerpt, index: usize) -> Position {
        self.pass(text, index);
        self.counter.position_of(&text.bytes[index..])
    }
}
