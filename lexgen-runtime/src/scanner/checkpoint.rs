//! Moving a scanner to another place in its source.

use core::fmt;

use super::definition::Scanner;
use super::lexable::Lexable;
use crate::Lexer;
use crate::source::sealed::Sealed;

/// A place to come back to: the current token and the modes, but not the extras.
pub struct Checkpoint<T: Lexable> {
    start: usize,
    end: usize,
    modes: T::Modes,
    finished: bool,
}

impl<T: Lexable> Copy for Checkpoint<T> {}

impl<T: Lexable> Clone for Checkpoint<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Lexable> fmt::Debug for Checkpoint<T> {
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
            modes: self.core.state.modes,
            finished: self.core.state.finished,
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
            self.core.require_whole_input("`rewind()` to another token");
        }
        let (start, end) = (
            self.local_offset(checkpoint.start),
            self.local_offset(checkpoint.end),
        );
        self.core.state.set_token(start..end);
        self.core.state.modes = checkpoint.modes;
        // The end of a shorter source is not the end of this one.
        self.core.state.finished = checkpoint.finished && end == self.core.bytes().len();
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
        self.core.require_whole_input("`start_at()`");
        let offset = self.local_offset(offset);
        let offset = if offset == 0 {
            self.core.state.window.origin
        } else {
            offset
        };
        self.core.state.move_to(offset);
        self.core.state.finished = false;
        self
    }

    #[inline]
    #[track_caller]
    fn local_offset(&self, offset: usize) -> usize {
        let local = offset.wrapping_sub(self.core.state.window.base);
        assert!(
            self.core.source.is_boundary(local),
            "offset {offset} is outside the source or inside a character"
        );
        local
    }
}
