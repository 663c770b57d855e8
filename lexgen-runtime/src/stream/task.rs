//! Searches and callbacks that can stop where the text at hand does, and go on later.

use crate::engine::search::Search;
use crate::hint::unlikely;
use crate::scanner::driver::{Callback, Caller};
use crate::scanner::read_ahead::ReadAhead;
use crate::{Lexer, Scanner};

/// What a stream does next. Whenever it waits for input, the scanner's span is empty and lies at
/// the start of the unfinished lexeme. Unless the task is `Next`, the scanner's `fast_input` is
/// empty, so the `match` code gives up at once without having to test the task.
#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Find a token.
    Next,
    /// Wait until it is known whether the input starts with a byte-order mark.
    Start,
    /// Go on with a search.
    Search(Search),
    /// Run a callback again, because it asked for more input.
    CallAgain {
        callback: Callback,
        /// The length of its token.
        length: usize,
        /// How much text it had, from the token's start.
        seen: usize,
    },
}

impl Task {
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
        | Self::CallAgain {
            callback: Callback::Rule(_),
            ..
        } = self
        {
            *self = Self::Next;
            scanner.core.state.read_ahead = ReadAhead::NONE;
        }
    }

    /// Ends the token with the tables and tells what to run on it, unless that takes more input.
    #[inline(always)]
    pub(super) fn resume<'s, T: Lexer<'s>>(
        &mut self,
        scanner: &mut Scanner<'s, T>,
    ) -> Option<Callback> {
        let core = &mut scanner.core;
        let (start, complete) = (core.state.start(), core.state.window.complete);
        let at_hand = core.bytes().len() - start;
        let earlier = match *self {
            Self::Start => return None,
            Self::CallAgain {
                callback,
                length,
                seen,
            } if T::HAS_CALLBACKS => {
                if at_hand == seen && !complete {
                    return None;
                }
                core.state.set_end(start + length);
                core.allow_match_code();
                *self = Self::Next;
                return Some(callback);
            }
            Self::Search(ref search) => Some(search),
            _ if at_hand > 0 => None,
            _ if complete => return Some(Callback::Rule(core.state.reach_end())),
            _ => {
                core.state.move_to(start);
                return None;
            }
        };
        match core.search(earlier) {
            Ok(action) => {
                *self = Self::Next;
                Some(Callback::Rule(action))
            }
            Err(search) => {
                *self = Self::Search(search);
                None
            }
        }
    }
}

impl Caller for Task {
    /// If the callback asks for more input, its result is dropped, and it becomes the task.
    #[inline(always)]
    fn call<'s, T: Lexer<'s>, R>(
        &mut self,
        callback: Callback,
        scanner: &mut Scanner<'s, T>,
        code: impl FnOnce(&mut Scanner<'s, T>) -> R,
    ) -> Option<R> {
        if !T::HAS_CALLBACKS {
            return Some(code(scanner));
        }
        let token = scanner.core.state.token();
        scanner.core.state.read_ahead.begin_call();
        scanner.core.set_waiting(false);
        // A callback that iterates over the scanner is thus sent to the tables, which refuse it.
        let fast_input = core::mem::take(&mut scanner.core.fast_input);
        let result = code(scanner);
        assert!(
            scanner.core.is_streamed(),
            "a callback has replaced the scanner of a stream"
        );
        if scanner.core.is_waiting() {
            unlikely();
            scanner.core.state.move_to(token.start);
            *self = Self::CallAgain {
                callback,
                length: token.len(),
                seen: scanner.core.bytes().len() - token.start,
            };
            return None;
        }
        scanner.core.fast_input = fast_input;
        Some(result)
    }
}
