//! Lookahead for hand-written parsers.

use core::iter::FusedIterator;
use core::ops::Range;

use crate::hint::read_here;
use crate::scanner::mode_stack::Modes;
use crate::{Lexer, Scanner};

/// A scanner that can look at tokens before taking them. See [`Scanner::peekable`].
pub struct Peekable<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
    /// The span of the last token taken.
    span: Range<usize>,
    /// The next token. It stands apart from the others so that `peek` needs no heap.
    first: Option<Result<T, T::Error>>,
    first_span: Range<usize>,
    /// The modes before `first` was lexed, which `give_back` returns to.
    modes: T::Modes,
    #[cfg(feature = "alloc")]
    later: alloc::collections::VecDeque<Peeked<T, T::Error, T::Modes>>,
}

#[cfg(feature = "alloc")]
#[derive(Clone)]
struct Peeked<T, E, M> {
    token: Result<T, E>,
    span: Range<usize>,
    /// The modes before it was lexed.
    modes: M,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Adds lookahead. Unlike [`Iterator::peekable`], the result still has `span` and `slice`.
    ///
    /// Each token is lexed once, so its callback runs once: when it is first peeked or taken.
    #[inline]
    pub fn peekable(self) -> Peekable<'s, T> {
        Peekable {
            span: self.span(),
            modes: self.core.state.modes,
            scanner: self,
            first: None,
            first_span: 0..0,
            #[cfg(feature = "alloc")]
            later: alloc::collections::VecDeque::new(),
        }
    }
}

impl<'s, T: Lexer<'s>> Peekable<'s, T> {
    /// The next token, without taking it.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        if self.first.is_none() {
            self.fill_first();
        }
        self.first.as_ref()
    }

    /// The span of the next token, without taking it.
    #[inline]
    pub fn peek_span(&mut self) -> Option<Range<usize>> {
        self.peek()?;
        Some(self.first_span.clone())
    }

    /// The token that is `n` places after the next one, so that `peek_nth(0)` is `peek()`.
    ///
    /// Needs the feature `alloc`.
    #[cfg(feature = "alloc")]
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<T, T::Error>> {
        if n == 0 {
            return self.peek();
        }
        self.peek()?;
        while self.later.len() < n {
            let modes = self.scanner.core.state.modes;
            let (token, span) = (self.scanner.next()?, self.scanner.span());
            self.later.push_back(Peeked { token, span, modes });
        }
        Some(&self.later[n - 1].token)
    }

    /// Takes the next token if `wanted` says so.
    #[inline]
    pub fn next_if(
        &mut self,
        wanted: impl FnOnce(&Result<T, T::Error>) -> bool,
    ) -> Option<Result<T, T::Error>> {
        if wanted(self.peek()?) {
            self.next()
        } else {
            None
        }
    }

    /// The span of the last token taken. Peeking and reaching the end leave it as it is.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The text of the last token taken.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        &self.source()[self.span()]
    }

    /// Takes the last `n` bytes off the last token taken, to be lexed again, as to split `>>`.
    ///
    /// The tokens that have been peeked are forgotten, and so are their changes of mode. Their
    /// callbacks run again when they are lexed again.
    ///
    /// # Panics
    ///
    /// If nothing would be left of the token, or if it would end inside a character. Nothing has
    /// changed then.
    #[track_caller]
    pub fn give_back(&mut self, n: usize) {
        self.scanner.shorten(self.span(), n);
        self.span.end -= n;
        #[cfg(feature = "alloc")]
        {
            if self.first.is_none() {
                self.dequeue();
            }
            self.later.clear();
        }
        let state = &mut self.scanner.core.state;
        // An empty token at the end is that of `eof`, after which nothing was peeked.
        let has_peeked_end = state.finished
            && !(self.span.is_empty() && self.span.end == self.scanner.core.source.as_ref().len());
        if self.first.take().is_some() || has_peeked_end {
            (state.modes, state.finished) = (self.modes, false);
        }
    }

    /// The whole source.
    pub fn source(&self) -> &'s T::Source {
        self.scanner.source()
    }

    /// The user state, as the callbacks of all tokens taken or peeked have left it.
    pub fn extras(&self) -> &T::Extras {
        &self.scanner.extras
    }

    /// The user state. A change does not reach tokens that have been peeked already.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.scanner.extras
    }

    /// A parser peeks in many places, so the lexer is inlined here and nowhere else.
    #[inline(never)]
    fn fill_first(&mut self) {
        #[cfg(feature = "alloc")]
        if !self.later.is_empty() {
            return self.dequeue();
        }
        if T::Modes::CAN_CHANGE && !self.scanner.core.state.finished {
            self.modes.copy_from(&self.scanner.core.state.modes);
        }
        // It is `None`, and forgetting it spares a test for what to drop.
        core::mem::forget(core::mem::replace(&mut self.first, self.scanner.step()));
        self.first_span = self.scanner.span();
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn dequeue(&mut self) {
        if let Some(Peeked { token, span, modes }) = self.later.pop_front() {
            (self.first, self.first_span, self.modes) = (Some(token), span, modes);
        }
    }
}

impl<'s, T: Lexer<'s>> Iterator for Peekable<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.peek()?;
        // One load of both ends would stall on the two stores that have just written them.
        self.span = read_here(&self.first_span.start)..read_here(&self.first_span.end);
        self.first.take()
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Peekable<'s, T> {}

impl<'s, T> Clone for Peekable<'s, T>
where
    T: Lexer<'s, Extras: Clone, Error: Clone> + Clone,
{
    fn clone(&self) -> Self {
        Peekable {
            scanner: self.scanner.clone(),
            span: self.span(),
            first: self.first.clone(),
            first_span: self.first_span.clone(),
            modes: self.modes,
            #[cfg(feature = "alloc")]
            later: self.later.clone(),
        }
    }
}

impl<'s, T: Lexer<'s>> core::fmt::Debug for Peekable<'s, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Peekable")
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}
