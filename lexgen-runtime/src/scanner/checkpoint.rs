//! Moving a scanner to another place in its source.

use core::fmt;

use crate::lexer::Machine;
use crate::source::sealed::Sealed;
use crate::{Lexer, Scanner};

/// A place to come back to: the current token and the modes, but not the extras.
///
/// Generic code uses the bound `T: Lexer<'s>`.
pub struct Checkpoint<T: Machine> {
    start: usize,
    end: usize,
    modes: T::Modes,
    finished: bool,
}

impl<T: Machine> Copy for Checkpoint<T> {}

impl<T: Machine> Clone for Checkpoint<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Machine> fmt::Debug for Checkpoint<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("span", &(self.start..self.end))
            .finish_non_exhaustive()
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Remembers where the scanner stands.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<T> {
        let span = self.span();
        Checkpoint {
            start: span.start,
            end: span.end,
            modes: self.state.modes,
            finished: self.state.finished,
        }
    }

    /// Returns to a checkpoint. The tokens after it are lexed again, and their callbacks run again.
    ///
    /// # Panics
    ///
    /// If the checkpoint comes from another source and does not fit this one, or on a stream if it
    /// comes from another token.
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: Checkpoint<T>) {
        if checkpoint.start != self.span().start {
            self.require_whole_input("`rewind()` to another token");
        }
        let (start, end) = (
            self.local_offset(checkpoint.start),
            self.local_offset(checkpoint.end),
        );
        (self.state.start, self.state.end) = (start, end);
        self.state.modes = checkpoint.modes;
        // The end of a shorter source is not the end of this one.
        self.state.finished = checkpoint.finished && end == self.bytes().len();
    }

    /// Makes the next token start at `offset`. Spans and anchors still refer to the whole source.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the source or inside a character, or on a stream.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn start_at(mut self, offset: usize) -> Self {
        self.require_whole_input("`start_at()`");
        let offset = self.local_offset(offset);
        let offset = if offset == 0 {
            self.state.window.origin
        } else {
            offset
        };
        (self.state.start, self.state.end) = (offset, offset);
        self.state.finished = false;
        self
    }

    #[inline]
    #[track_caller]
    fn local_offset(&self, offset: usize) -> usize {
        let local = offset.wrapping_sub(self.state.window.base);
        assert!(
            self.source.is_boundary(local),
            "offset {offset} is outside the source or inside a character"
        );
        local
    }
}
