//! The scanner as users and their callbacks see it: the current token, and ways to change its end.

use core::fmt;
use core::ops::Range;

use super::finder::Core;
use crate::source::sealed::Sealed;
use crate::source::text;
use crate::{LexError, Lexer};

/// An iterator over the tokens of a source. It is fused, and `Clone` when its extras are.
// The layout is fixed so that a front end can define a twin with methods of its own, and cast.
#[repr(C)]
pub struct Scanner<'s, T: Lexer<'s>> {
    /// The user state of `#[lexer(extras = T)]`.
    pub extras: T::Extras,
    pub(crate) core: Core<'s, T>,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline]
    pub(crate) fn new(source: &'s T::Source, extras: T::Extras) -> Self {
        let core = Core::new(source);
        Self { extras, core }
    }

    /// The byte offsets of the current token in the source.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.core.state.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        text(self.core.source, self.core.state.token())
    }

    /// The whole source.
    ///
    /// # Panics
    ///
    /// On a stream. Use [`scan_ahead`](Self::scan_ahead) there.
    #[inline]
    #[track_caller]
    pub fn source(&self) -> &'s T::Source {
        self.core.require_whole_input("`source()`");
        self.core.source
    }

    /// The source after the current token.
    ///
    /// A new scanner over it would take a U+FEFF at its start for a byte-order mark, and drop that.
    /// To go on with another enum, use [`morph`](Self::morph) or [`start_at`](Self::start_at).
    ///
    /// # Panics
    ///
    /// On a stream. Use [`scan_ahead`](Self::scan_ahead) there.
    #[inline]
    #[track_caller]
    pub fn remainder(&self) -> &'s T::Source {
        self.core.require_whole_input("`remainder()`");
        self.core.rest()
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
        let end = self.core.state.end().saturating_add(n);
        if self.core.is_streamed() && n > 0 && !self.core.has_shown(end) {
            self.core.require_whole_input("`bump()` over unseen text");
        }
        assert!(
            end <= self.core.bytes().len(),
            "cannot bump past the end of the source"
        );
        assert!(
            self.core.source.is_boundary(end),
            "cannot bump into a character"
        );
        self.core.state.set_end(end);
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
        self.shorten(self.core.state.token(), n);
    }

    /// Makes `token` without its last `n` bytes the current token, or panics as `give_back` does.
    #[inline]
    #[track_caller]
    pub(crate) fn shorten(&mut self, token: Range<usize>, n: usize) {
        assert!(
            n == 0 || n < token.len(),
            "cannot give back the whole token"
        );
        assert!(
            self.core.source.is_boundary(token.end - n),
            "cannot give back part of a character"
        );
        self.core.state.read_ahead.note_seen(token.end);
        self.core.state.set_token(token.start..token.end - n);
    }

    /// Goes on with another enum, in its initial mode. The current token stays the same, and the
    /// extras are converted.
    ///
    /// # Panics
    ///
    /// On a stream.
    #[inline]
    #[track_caller]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.core.require_whole_input("`morph()`");
        let mut other = Scanner::new(self.core.source, self.extras.into());
        other.core.state.window = self.core.state.window;
        other.core.state.set_token(self.core.state.token());
        other
    }

    /// Inside the callback of `#[lexer(error(E, callback))]`, what went wrong. Elsewhere `None`.
    #[inline]
    pub fn error_kind(&self) -> Option<LexError> {
        self.core.state.error
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    fn clone(&self) -> Self {
        Self {
            extras: self.extras.clone(),
            core: self.core,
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
