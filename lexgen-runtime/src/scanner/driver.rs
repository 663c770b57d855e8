//! From one token to the next: find it, then run its action.

use core::iter::FusedIterator;
use core::ops::ControlFlow::{self, Break, Continue};
use core::ops::Range;

use super::Scanner;
use super::modes::Modes;
use crate::callback::Outcome;
use crate::engine::action::{COLD, END, FINISHED, SKIP, UNEXPECTED_END, UNEXPECTED_TEXT};
use crate::engine::cursor::{Cursor, Place};
use crate::engine::search::{Search, Text, Verdict};
use crate::hint::{as_table, read_here};
use crate::source::sealed::Sealed;
use crate::{LexError, Lexer};

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.step()
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, start: B, combine: F) -> B {
        core::iter::from_fn(|| self.step()).fold(start, combine)
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The iterator's next item.
    ///
    /// The compiler inlines code this large only into a single caller, and a call for each token
    /// costs a quarter of the speed. So `next`, `fold` and `Spanned` each have a copy of their own.
    #[inline(always)]
    pub(crate) fn step(&mut self) -> Option<Result<T, T::Error>> {
        loop {
            let action = self.find_hot();
            let action = self.settle(action);
            // These returns stay apart. Merged, they would store every token's field, and in pieces,
            // and the caller would stall on loading it whole.
            if let Some(token) = as_table(action, T::UNITS, T::unit) {
                return Some(Ok(token));
            }
            if let Some(token) = T::__borrow(action, self.source, self.state.start..self.state.end)
            {
                return Some(Ok(token));
            }
            if let Break(item) = self.act(action) {
                return item;
            }
        }
    }

    /// The token's action, given the one that the `match` code found.
    #[inline(always)]
    pub(crate) fn settle(&mut self, action: u16) -> u16 {
        if action == COLD {
            self.find_cold()
        } else {
            action
        }
    }

    /// The token of a plain action: one that runs none of the user's code.
    #[inline(always)]
    pub(crate) fn plain(&self, action: u16, span: Range<usize>) -> Option<T> {
        match as_table(action, T::UNITS, T::unit) {
            None => T::__borrow(action, self.source, span),
            unit => unit,
        }
    }

    /// Runs an action that is not plain on the current token. Breaks with the iterator's item, if
    /// there is one.
    #[inline(always)]
    pub(crate) fn act(&mut self, action: u16) -> ControlFlow<Option<Result<T, T::Error>>> {
        match T::__act(action, self) {
            Outcome::Token(token) => Break(Some(Ok(token))),
            Outcome::Skip => Continue(()),
            Outcome::Error(error) => Break(Some(Err(error))),
            Outcome::Fault(error) => Break(Some(Err(self.user_error(error)))),
            Outcome::Finished => Break(None),
        }
    }

    /// Moves to the next token with the `match` code. On `COLD`, only the token's start is known.
    #[inline(always)]
    fn find_hot(&mut self) -> u16 {
        let (action, span) = self.scan_from(self.state.end);
        (self.state.start, self.state.end) = (span.start, span.end);
        action
    }

    /// The action and span that the `match` code finds from `position` on.
    #[inline(always)]
    pub(crate) fn scan_from(&mut self, position: usize) -> (u16, Range<usize>) {
        self.scan_in(self.hot, position)
    }

    /// Like `scan_from`, for a caller that holds its own copy of `hot`.
    #[inline(always)]
    pub(crate) fn scan_in(&mut self, hot: &[u8], position: usize) -> (u16, Range<usize>) {
        let mut cursor = Cursor::new(
            hot,
            position,
            self.state.modes.current(),
            &self.state.window,
        );
        let action = T::scan(&mut cursor);
        let span = cursor.start..cursor.position;
        #[cfg(debug_assertions)]
        self.count_steps(cursor.reread + span.end - position);
        (action, span)
    }

    /// Finds the token at `start` with the tables. If that needs more input, lexing is over.
    ///
    /// This and what it calls are inlined, and pass only copies to the code that is not. A scanner
    /// whose address is never taken can live in registers.
    #[inline(always)]
    fn find_cold(&mut self) -> u16 {
        self.require_whole_input("taking tokens inside a callback");
        let bytes = read_here(&self.source).as_ref();
        if self.state.start >= bytes.len() {
            return self.find_end();
        }
        let search = self.begin_search(bytes);
        let action = self.search(search, bytes);
        self.state.finished |= action.is_err();
        action.unwrap_or(FINISHED)
    }

    #[inline(always)]
    pub(crate) fn find_end(&mut self) -> u16 {
        self.state.end = self.state.start;
        if core::mem::replace(&mut self.state.finished, true) {
            FINISHED
        } else {
            END
        }
    }

    /// A search from `start`. Here and below, `bytes` are those of the source.
    #[inline(always)]
    pub(crate) fn begin_search(&self, bytes: &[u8]) -> Search {
        let place = Place::of(
            bytes,
            self.state.start,
            read_here(&self.state.window.origin),
        );
        Search::new(
            T::TABLES.token_start(self.state.modes.current(), place),
            self.state.start,
        )
    }

    /// Built anew for each use: a copy from memory would stall on the stores that made the first.
    #[inline(always)]
    fn text(&self, bytes: &'s [u8]) -> Text<'s> {
        Text {
            bytes,
            complete: read_here(&self.state.window.complete),
            is_utf8: T::Source::IS_TEXT,
        }
    }

    /// Ends the token and returns its action, or returns the search to go on with after a refill.
    #[inline(always)]
    pub(crate) fn search(&mut self, search: Search, bytes: &'s [u8]) -> Result<u16, Search> {
        if self.state.doomed.is_empty()
            && let Some(token) =
                search.without_backing_up(T::TABLES, self.text(bytes), self.state.start)
        {
            self.count_steps(token.end - self.state.start);
            self.state.end = token.end;
            return Ok(token.action);
        }
        crate::hint::unlikely();
        let (text, start, mut steps) = (self.text(bytes), self.state.start, 0);
        let verdict = self
            .state
            .doomed
            .lend(|doomed| search.run(T::TABLES, text, start, doomed, &mut steps));
        self.count_steps(steps);
        self.hot = if self.state.doomed.is_empty() {
            bytes
        } else {
            &[]
        };
        let (end, result) = match verdict {
            Verdict::Token(token) => (token.end, Ok(token.action)),
            Verdict::NeedsInput(search) => (self.state.start, Err(search)),
        };
        self.state.end = end;
        result
    }

    #[inline(always)]
    pub(crate) fn count_steps(&mut self, _steps: usize) {
        #[cfg(debug_assertions)]
        {
            self.state.steps += _steps;
        }
    }

    #[inline(always)]
    pub(crate) fn user_error(&mut self, error: LexError) -> T::Error {
        self.state.error = Some(error);
        T::__error(error, ForgetError(self).0)
    }
}

/// Clears the scanner's `error_kind` when the callback for errors is over, even by a panic.
struct ForgetError<'a, 's, T: Lexer<'s>>(&'a mut Scanner<'s, T>);

impl<'s, T: Lexer<'s>> Drop for ForgetError<'_, 's, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.state.error = None;
    }
}

/// The outcome of the actions that the enum says nothing about.
#[inline]
pub fn built_in<'s, T: Lexer<'s>>(action: u16, scanner: &Scanner<'s, T>) -> Outcome<T, T::Error> {
    match action {
        SKIP => Outcome::Skip,
        UNEXPECTED_TEXT => Outcome::Fault(LexError::UnexpectedText),
        UNEXPECTED_END => Outcome::Fault(LexError::UnexpectedEnd),
        END if scanner.state.modes.depth() > 0 => Outcome::Fault(LexError::UnexpectedEnd),
        _ => Outcome::Finished,
    }
}

/// How many bytes the scanner's automata have read so far, counting each time they read one.
#[cfg(debug_assertions)]
pub fn steps<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> usize {
    scanner.state.steps
}
