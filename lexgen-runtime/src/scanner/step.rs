//! From one token to the next: find it, then run its action.

use core::iter::FusedIterator;
use core::ops::ControlFlow::{self, Break, Continue};
use core::ops::Range;

use super::modes::Modes;
use super::{Scanner, Window};
use crate::callback::Outcome;
use crate::engine::action::{COLD, END, FINISHED, SKIP, UNEXPECTED_END, UNEXPECTED_TEXT};
use crate::engine::cursor::{Cursor, Place};
use crate::engine::hint::as_table;
use crate::engine::search::{Search, Text, Verdict};
use crate::source::sealed::Sealed;
use crate::{LexError, Lexer};

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let action = self.find_hot();
            if let Break(item) = self.conclude(action) {
                return item;
            }
        }
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Does what the `match` code's `action` says. Breaks with the iterator's item, if there is one.
    #[inline(always)]
    pub(crate) fn conclude(&mut self, action: u16) -> ControlFlow<Option<Result<T, T::Error>>> {
        let action = if action == COLD {
            self.find_cold()
        } else {
            action
        };
        if let Some(token) = self.plain(action, self.state.start..self.state.end) {
            return Break(Some(Ok(token)));
        }
        self.act(action)
    }

    /// The token of a plain action: one that runs none of the user's code.
    #[inline(always)]
    pub(crate) fn plain(&self, action: u16, span: Range<usize>) -> Option<T> {
        if action < T::UNITS {
            as_table(action, T::unit)
        } else {
            T::__borrow(action, self.source, span)
        }
    }

    /// Runs an action that is not plain on the current token.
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
    pub(crate) fn find_hot(&mut self) -> u16 {
        let (action, span) = self.scan_from(self.state.end);
        (self.state.start, self.state.end) = (span.start, span.end);
        action
    }

    /// The action and span that the `match` code finds from `position` on.
    #[inline(always)]
    pub(crate) fn scan_from(&mut self, position: usize) -> (u16, Range<usize>) {
        self.scan_in(self.hot, self.state.window, position)
    }

    /// Like `scan_from`, for a caller that holds its own copies of these fields.
    #[inline(always)]
    pub(crate) fn scan_in(
        &mut self,
        hot: &[u8],
        window: Window,
        position: usize,
    ) -> (u16, Range<usize>) {
        let mut cursor = Cursor::new(hot, position, self.state.modes.current(), window);
        let action = T::scan(&mut cursor);
        #[cfg(debug_assertions)]
        self.count_steps(cursor.reread + cursor.position - position);
        (action, cursor.start..cursor.position)
    }

    /// Finds the token at `start` with the tables. If that needs more input, lexing is over.
    ///
    /// This and what it calls are inlined, and pass only copies to the code that is not. A scanner
    /// whose address is never taken can live in registers.
    #[inline(always)]
    pub(crate) fn find_cold(&mut self) -> u16 {
        self.require_whole_input("taking tokens inside a callback");
        if self.state.start >= self.bytes().len() {
            return self.find_end();
        }
        let search = self.begin_search();
        let action = self.search(search);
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

    #[inline(always)]
    pub(crate) fn begin_search(&self) -> Search {
        let place = Place::of(self.bytes(), self.state.start, self.state.window.origin);
        Search::new(
            T::TABLES.token_start(self.state.modes.current(), place),
            self.state.start,
        )
    }

    /// Built anew for each use: a copy from memory would stall on the stores that made the first.
    #[inline(always)]
    fn text(&self) -> Text<'s> {
        Text {
            bytes: self.bytes(),
            complete: self.state.window.complete,
            is_utf8: T::Source::IS_TEXT,
        }
    }

    /// Ends the token and returns its action, or returns the search to go on with after a refill.
    #[inline(always)]
    pub(crate) fn search(&mut self, search: Search) -> Result<u16, Search> {
        // A quick walk is of no use for a token that the `match` code saw run out of text.
        let ran_out = !self.state.window.complete && self.state.end == self.bytes().len();
        if self.state.doomed.is_empty()
            && !ran_out
            && let Some(token) = search.without_backing_up(T::TABLES, self.text(), self.state.start)
        {
            self.count_steps(token.end - self.state.start);
            self.state.end = token.end;
            return Ok(token.action);
        }
        crate::engine::unlikely();
        let (text, start, mut steps) = (self.text(), self.state.start, 0);
        let verdict = self
            .state
            .doomed
            .lend(|doomed| search.run(T::TABLES, text, start, doomed, &mut steps));
        self.count_steps(steps);
        self.hot = if self.state.doomed.is_empty() {
            self.bytes()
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
