//! The part of a scanner that borrows nothing. Only this file moves the current token.

use core::ops::Range;

use super::mode_stack::Modes;
use super::read_ahead::ReadAhead;
use crate::LexError;
use crate::engine::failure_memo::{FailureMemo, MemoSlots};
use crate::engine::input::Window;
use crate::format::action::{END, FINISHED};

/// Offsets count from the start of the text at hand, which in memory is the whole source.
///
/// `start` and `end` are kept apart. Side by side, the compiler reads them with one vector load,
/// which stalls until the two stores before it are done.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct State<M, S> {
    start: usize,
    pub(crate) window: Window,
    end: usize,
    pub(crate) memo: FailureMemo<S>,
    pub(crate) read_ahead: ReadAhead,
    /// Bytes read, for the tests of linear time.
    #[cfg(debug_assertions)]
    pub(super) steps: usize,
    // The small fields come last. Padding between fields is copied with them, by unaligned loads
    // that stall, which a lexer that is made for each line would feel.
    pub(crate) modes: M,
    /// Whether the end of the input has been dealt with.
    pub(crate) finished: bool,
    /// What went wrong, while the callback for errors runs.
    pub(super) error: Option<LexError>,
}

impl<M: Modes, S: MemoSlots> State<M, S> {
    /// Before the first token of a whole input whose text starts at `origin`.
    #[inline(always)]
    pub(super) fn new(origin: usize) -> Self {
        Self {
            start: origin,
            end: origin,
            window: Window {
                base: 0,
                origin,
                complete: true,
            },
            finished: false,
            error: None,
            modes: M::INITIAL,
            memo: FailureMemo::EMPTY,
            read_ahead: ReadAhead::NONE,
            #[cfg(debug_assertions)]
            steps: 0,
        }
    }

    /// Follows the text when a stream discards its first `count` bytes.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, count: usize) {
        self.set_token(self.start - count..self.end - count);
        self.window.base += count;
        self.window.origin = usize::MAX;
        self.memo.shift(count);
    }
}

impl<M, S> State<M, S> {
    #[inline(always)]
    pub(crate) fn start(&self) -> usize {
        self.start
    }

    /// The end of the current token, where the next one is looked for.
    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.end
    }

    /// The current token in the text at hand.
    #[inline(always)]
    pub(crate) fn token(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The current token in the whole input.
    #[inline(always)]
    pub(crate) fn span(&self) -> Range<usize> {
        self.window.base + self.start..self.window.base + self.end
    }

    #[inline(always)]
    pub(crate) fn set_token(&mut self, token: Range<usize>) {
        (self.start, self.end) = (token.start, token.end);
    }

    #[inline(always)]
    pub(crate) fn set_end(&mut self, end: usize) {
        self.end = end;
    }

    /// Stands between tokens, so that the next one is looked for at `offset`.
    #[inline(always)]
    pub(crate) fn move_to(&mut self, offset: usize) {
        self.set_token(offset..offset);
    }

    /// Notes that the token starts at the end of the input, and returns the action for that.
    #[inline(always)]
    pub(crate) fn reach_end(&mut self) -> u16 {
        self.move_to(self.start);
        if core::mem::replace(&mut self.finished, true) {
            FINISHED
        } else {
            END
        }
    }

    #[inline(always)]
    pub(crate) fn count_steps(&mut self, _steps: usize) {
        #[cfg(debug_assertions)]
        {
            self.steps += _steps;
        }
    }
}
