//! Lines and columns on a stream. The counter moves on when text is discarded or asked about.

use crate::text::line_counter::Counted;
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

    /// Moves on to `index` in the excerpt, and returns the text in between. Never moves back.
    fn advance<'a>(&mut self, text: Excerpt<'a>, index: usize) -> Option<&'a [u8]> {
        let fresh = text.bytes.get(self.offset - text.base..index)?;
        self.offset += fresh.len();
        Some(fresh)
    }

    /// Passes the text before `index`, of which `counted` is known already.
    pub(super) fn pass_counted(&mut self, text: Excerpt, index: usize, counted: Counted) {
        if let Some(fresh) = self.advance(text, index) {
            self.counter.feed_counted(fresh, counted);
        }
    }

    /// The position of `index`, which must not lie before any that was passed.
    pub(super) fn position(&mut self, text: Excerpt, index: usize) -> Position {
        if let Some(fresh) = self.advance(text, index) {
            self.counter.feed(fresh);
        }
        self.counter.position_of(&text.bytes[index..])
    }
}
