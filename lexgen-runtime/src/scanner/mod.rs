//! The scanner: what users and their callbacks hold.

mod ahead;
mod checkpoint;
pub(crate) mod driver;
pub(crate) mod modes;

use core::fmt;
use core::ops::Range;

pub use ahead::{Ahead, Resume};
pub use checkpoint::Checkpoint;

use crate::engine::failure_memo::Doomed;
use crate::source::sealed::Sealed;
use crate::source::{BYTE_ORDER_MARK, text};
use crate::{LexError, Lexer};
use ahead::Progress;
use modes::Modes;

/// An iterator over the tokens of a source. It is fused, and `Clone` when its extras are.
pub struct Scanner<'s, T: Lexer<'s>> {
    /// The user state of `#[lexer(extras = T)]`.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    /// What the `match` code reads: the source, or nothing while failed searches are remembered.
    /// So the tables take over without a test on the hot path.
    pub(crate) hot: &'s [u8],
    pub(crate) state: State<T::Modes, T::Doomed>,
}

/// The part of a scanner that borrows nothing.
///
/// `start` and `end` are kept apart. Side by side, the compiler reads them with one vector load,
/// which stalls until the two stores before it are done.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct State<M, D> {
    /// Where in `source` the current token starts.
    pub(crate) start: usize,
    pub(crate) window: Window,
    /// Where in `source` the current token ends.
    pub(crate) end: usize,
    pub(crate) modes: M,
    pub(crate) doomed: Doomed<D>,
    pub(crate) progress: Progress,
    /// Whether the end of the input has been dealt with.
    pub(crate) finished: bool,
    error: Option<LexError>,
    /// Bytes read, for the tests of linear time.
    #[cfg(debug_assertions)]
    steps: usize,
}

/// Which part of the input `source` is. In memory it is all of it.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    /// The offset of `source` in the input.
    pub(crate) base: usize,
    /// Where in `source` the text starts, after any byte-order mark. `usize::MAX` once out of sight.
    pub(crate) origin: usize,
    /// Whether the input ends where `source` does.
    pub(crate) complete: bool,
    /// Whether the scanner belongs to a stream, where `source` depends on how the input was cut.
    pub(crate) streamed: bool,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline]
    pub(crate) fn new(source: &'s T::Source, extras: T::Extras) -> Self {
        let hot = source.as_ref();
        let origin = if !T::KEEPS_BOM && hot.starts_with(BYTE_ORDER_MARK) {
            BYTE_ORDER_MARK.len()
        } else {
            0
        };
        let state = State {
            start: origin,
            end: origin,
            window: Window {
                base: 0,
                origin,
                complete: true,
                streamed: false,
            },
            modes: T::Modes::INITIAL,
            doomed: Doomed::NONE,
            progress: Progress::NONE,
            finished: false,
            error: None,
            #[cfg(debug_assertions)]
            steps: 0,
        };
        Self {
            extras,
            source,
            hot,
            state,
        }
    }

    /// The byte offsets of the current token in the source.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        let base = self.state.window.base;
        base + self.state.start..base + self.state.end
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        text(self.source, self.state.start..self.state.end)
    }

    /// The whole source.
    ///
    /// # Panics
    ///
    /// On a stream. Use [`scan_ahead`](Self::scan_ahead) there.
    #[inline]
    #[track_caller]
    pub fn source(&self) -> &'s T::Source {
        self.require_whole_input("`source()`");
        self.source
    }

    /// The source after the current token.
    ///
    /// # Panics
    ///
    /// On a stream. Use [`scan_ahead`](Self::scan_ahead) there.
    #[inline]
    #[track_caller]
    pub fn remainder(&self) -> &'s T::Source {
        self.require_whole_input("`remainder()`");
        self.rest()
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would end past the source or inside a character, or on a stream if
    /// [`scan_ahead`](Self::scan_ahead) has not shown those bytes. Nothing has changed then.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.state.end.saturating_add(n);
        if n > 0 && !self.state.progress.has_looked() || end > self.bytes().len() {
            self.require_whole_input("`bump()` over unseen text");
        }
        assert!(
            end <= self.bytes().len(),
            "cannot bump past the end of the source"
        );
        assert!(self.source.is_boundary(end), "cannot bump into a character");
        self.state.end = end;
    }

    /// Takes the last `n` bytes off the current token, to be lexed again.
    ///
    /// # Panics
    ///
    /// If nothing would be left of the token, since lexing would then never end, or if it would
    /// end inside a character. Nothing has changed then.
    #[inline]
    #[track_caller]
    pub fn give_back(&mut self, n: usize) {
        assert!(
            n == 0 || n < self.state.end - self.state.start,
            "cannot give back the whole token"
        );
        assert!(
            self.source.is_boundary(self.state.end - n),
            "cannot give back part of a character"
        );
        self.state.end -= n;
        self.state.progress.note_look();
    }

    /// Inside the callback of `#[lexer(error(E, callback))]`, what went wrong. Elsewhere `None`.
    #[inline]
    pub fn error_kind(&self) -> Option<LexError> {
        self.state.error
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'s [u8] {
        self.source.as_ref()
    }

    #[inline]
    fn rest(&self) -> &'s T::Source {
        &self.source[self.state.end..self.bytes().len()]
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
