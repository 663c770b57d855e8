//! Searches and callbacks that can stop where the text at hand does, and go on later.

use core::ops::ControlFlow::{self, Break, Continue};

use crate::callback::Outcome;
use crate::engine::search::Search;
use crate::hint::unlikely;
use crate::{LexError, Lexer, Scanner};

/// What a stream does next. Whenever it waits for input, the scanner's span is empty and lies at
/// the start of the unfinished lexeme. Unless the task is `Next`, the scanner's `hot` is empty, so
/// the `match` code needs no test to stand aside.
#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Find a token.
    Next,
    /// Wait until it is known whether the input starts with a byte-order mark.
    Start,
    /// Go on with a search.
    Search(Search),
    /// Call a callback that asked for more input again.
    Recall {
        callback: Callback,
        /// The length of its token.
        length: usize,
        /// How much text it had, from the token's start.
        seen: usize,
    },
}

#[derive(Clone, Copy)]
pub(super) enum Callback {
    /// That of an action.
    Rule(u16),
    /// The one that builds errors. The rule's own has run by then, and must not run again.
    Error(LexError),
}

impl Task {
    /// Runs the callback on the current token. Breaks with the stream's item, if there is one.
    #[inline(always)]
    pub(super) fn conclude<'s, T: Lexer<'s>>(
        &mut self,
        callback: Callback,
        scanner: &mut Scanner<'s, T>,
    ) -> ControlFlow<Option<Result<T, T::Error>>> {
        let action = match callback {
            Callback::Rule(action) => action,
            Callback::Error(error) => return self.fail(error, scanner),
        };
        let outcome = self.call(
            callback,
            scanner,
            #[inline(always)]
            |scanner| T::__act(action, scanner),
        );
        match outcome {
            Some(Outcome::Token(token)) => Break(Some(Ok(token))),
            Some(Outcome::Error(error)) => Break(Some(Err(error))),
            Some(Outcome::Fault(error)) => self.fail(error, scanner),
            Some(Outcome::Finished) => Break(None),
            Some(Outcome::Skip) | None => Continue(()),
        }
    }

    /// Follows the text when its first `count` bytes are discarded.
    pub(super) fn shift(&mut self, count: usize) {
        if let Self::Search(search) = self {
            search.shift(count);
        }
    }

    /// Forgets what is known of the unfinished lexeme, unless its rule's callback has taken effect.
    #[inline]
    pub(super) fn restart_token<'s, T: Lexer<'s>>(&mut self, scanner: &mut Scanner<'s, T>) {
        if let Self::Search(_)
        | Self::Recall {
            callback: Callback::Rule(_),
            ..
        } = self
        {
            *self = Self::Next;
            scanner.state.progress.forget();
        }
    }

    #[inline(always)]
    fn fail<'s, T: Lexer<'s>>(
        &mut self,
        error: LexError,
        scanner: &mut Scanner<'s, T>,
    ) -> ControlFlow<Option<Result<T, T::Error>>> {
        let build = |scanner: &mut Scanner<'s, T>| scanner.user_error(error);
        self.call(Callback::Error(error), scanner, build)
            .map_or(Continue(()), |error| Break(Some(Err(error))))
    }

    /// Runs the user's code. If that asks for more input, its result is dropped.
    #[inline(always)]
    fn call<'s, T: Lexer<'s>, R>(
        &mut self,
        callback: Callback,
        scanner: &mut Scanner<'s, T>,
        code: impl FnOnce(&mut Scanner<'s, T>) -> R,
    ) -> Option<R> {
        let end = scanner.state.end;
        if !T::HAS_CALLBACKS {
            return Some(code(scanner));
        }
        scanner.state.progress.begin_call();
        // A callback that iterates over the scanner is thus sent to the tables, which refuse it.
        let hot = core::mem::take(&mut scanner.hot);
        let result = code(scanner);
        assert!(
            scanner.state.window.streamed,
            "a callback has replaced the scanner of a stream"
        );
        if scanner.state.progress.is_pending() {
            unlikely();
            self.suspend(callback, end, scanner);
            return None;
        }
        scanner.hot = hot;
        Some(result)
    }

    #[inline(always)]
    fn suspend<'s, T: Lexer<'s>>(
        &mut self,
        callback: Callback,
        end: usize,
        scanner: &mut Scanner<'s, T>,
    ) {
        let start = scanner.state.start;
        scanner.state.end = start;
        *self = Self::Recall {
            callback,
            length: end - start,
            seen: scanner.bytes().len() - start,
        };
    }

    /// Ends the token and tells what to run on it, unless that takes more input.
    #[inline(always)]
    pub(super) fn find_cold<'s, T: Lexer<'s>>(
        &mut self,
        scanner: &mut Scanner<'s, T>,
    ) -> Option<Callback> {
        let (start, text) = (scanner.state.start, scanner.bytes());
        let complete = scanner.state.window.complete;
        let search = match *self {
            Self::Start => return None,
            Self::Recall {
                callback,
                length,
                seen,
            } if T::HAS_CALLBACKS => {
                if text.len() - start == seen && !complete {
                    return None;
                }
                scanner.state.end = start + length;
                self.go_on(scanner);
                return Some(callback);
            }
            Self::Search(search) => search,
            _ if start < text.len() => scanner.begin_search(text),
            _ if complete => return Some(Callback::Rule(scanner.find_end())),
            _ => {
                scanner.state.end = start;
                return None;
            }
        };
        match scanner.search(search, text) {
            Ok(action) => {
                self.go_on(scanner);
                Some(Callback::Rule(action))
            }
            Err(search) => {
                (*self, scanner.hot) = (Self::Search(search), &[]);
                None
            }
        }
    }

    /// Lets the `match` code find the next token, unless failed searches are remembered.
    #[inline(always)]
    fn go_on<'s, T: Lexer<'s>>(&mut self, scanner: &mut Scanner<'s, T>) {
        *self = Self::Next;
        if scanner.state.doomed.is_empty() {
            scanner.hot = scanner.bytes();
        }
    }
}
