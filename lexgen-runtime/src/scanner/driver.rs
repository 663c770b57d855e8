//! From an action to a token. Every way to lex comes through here, so they all agree.
//!
//! An action is *plain* if it runs none of the user's code: its variant has no field, or only
//! borrows the token's text. Any other goes to the derive's `__act`, which calls the callback and
//! changes the mode.

use core::iter::FusedIterator;
use core::ops::ControlFlow::{self, Break, Continue};
#[cfg(feature = "alloc")]
use core::ops::Range;

use super::definition::Scanner;
#[cfg(feature = "alloc")]
use super::finder::Found;
use super::mode_stack::Modes;
use super::outcome::Outcome;
use crate::format::action::{END, SKIP, UNEXPECTED_END, UNEXPECTED_TEXT};
use crate::hint::as_table;
use crate::{LexError, Lexer};

/// `Break` with the iterator's item, or `Continue` if the token is dropped.
pub(crate) type Flow<'s, T> = ControlFlow<Option<Result<T, <T as Lexer<'s>>::Error>>>;

/// A piece of the user's code, to be run on the current token.
#[derive(Clone, Copy)]
#[cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "streams need a heap")
)]
pub(crate) enum Callback {
    /// That of an action.
    Rule(u16),
    /// The one that builds errors. The rule's own has run by then, and must not run again.
    Error(LexError),
}

/// Runs callbacks. A stream has to watch them, since they may ask for more input.
pub(crate) trait Caller {
    /// Runs `code`, which is `callback`. `None` if its result must be dropped.
    fn call<'s, T: Lexer<'s>, R>(
        &mut self,
        callback: Callback,
        scanner: &mut Scanner<'s, T>,
        code: impl FnOnce(&mut Scanner<'s, T>) -> R,
    ) -> Option<R>;
}

/// The caller for a source that is wholly in memory.
struct Direct;

impl Caller for Direct {
    #[inline(always)]
    fn call<'s, T: Lexer<'s>, R>(
        &mut self,
        _: Callback,
        scanner: &mut Scanner<'s, T>,
        code: impl FnOnce(&mut Scanner<'s, T>) -> R,
    ) -> Option<R> {
        Some(code(scanner))
    }
}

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
    /// costs a quarter of the speed. So `next`, `fold` and the adaptors each get a copy of their own.
    #[inline(always)]
    pub(crate) fn step(&mut self) -> Option<Result<T, T::Error>> {
        loop {
            let action = self.core.find();
            // This repeats `plain` so that the returns stay apart. Merged, they would store every
            // token's field, and in pieces, and the caller would stall on loading it whole.
            if let Some(token) = as_table(action, T::UNITS, T::unit) {
                return Some(Ok(token));
            }
            if let Some(token) = T::__borrow(action, self.core.source, self.core.state.token()) {
                return Some(Ok(token));
            }
            // A `Flow` would have to be unwrapped, which is a copy. With a flag on the side, each
            // rule writes its token straight into the caller's memory.
            let mut is_dropped = false;
            let item = T::__act(
                action,
                self,
                #[inline(always)]
                |outcome, scanner| match scanner.item_of(outcome, &mut Direct) {
                    Break(item) => item,
                    Continue(()) => {
                        is_dropped = true;
                        None
                    }
                },
            );
            if !is_dropped {
                return item;
            }
            // It is `None`. Dropping it would take its address, which brings the copy back.
            core::mem::forget(item);
        }
    }

    /// The token of a plain action.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn plain(&self, action: u16, span: Range<usize>) -> Option<T> {
        match as_table(action, T::UNITS, T::unit) {
            None => T::__borrow(action, self.core.source, span),
            unit => unit,
        }
    }

    /// Runs an action that is not plain on the current token.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn act(&mut self, action: u16) -> Flow<'s, T> {
        self.run(Callback::Rule(action), &mut Direct)
    }

    /// Makes a token that was found ahead the current one, and runs its action, which is not plain.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn act_on(&mut self, found: Found) -> Flow<'s, T> {
        self.core.state.set_token(found.span);
        self.act(found.action)
    }

    /// Runs `callback` on the current token, and after a built-in error the one that converts it.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn run(&mut self, callback: Callback, caller: &mut impl Caller) -> Flow<'s, T> {
        let outcome = match callback {
            Callback::Error(fault) => Some(Outcome::Fault(fault)),
            Callback::Rule(action) => caller.call(
                callback,
                self,
                #[inline(always)]
                |scanner| T::__act(action, scanner, |outcome, _| outcome),
            ),
        };
        self.item_of(outcome.unwrap_or(Outcome::Skip), caller)
    }

    #[inline(always)]
    fn item_of(&mut self, outcome: Outcome<T, T::Error>, caller: &mut impl Caller) -> Flow<'s, T> {
        let fault = match outcome {
            Outcome::Token(token) => return Break(Some(Ok(token))),
            Outcome::Error(error) => return Break(Some(Err(error))),
            Outcome::Finished => return Break(None),
            Outcome::Skip => return Continue(()),
            Outcome::Fault(fault) => fault,
        };
        let error = caller.call(Callback::Error(fault), self, |scanner| {
            scanner.core.state.error = Some(fault);
            T::__error(fault, ForgetError(scanner).0)
        });
        error.map_or(Continue(()), |error| Break(Some(Err(error))))
    }
}

/// Clears the scanner's `error_kind` when the callback for errors is over, even by a panic.
struct ForgetError<'a, 's, T: Lexer<'s>>(&'a mut Scanner<'s, T>);

impl<'s, T: Lexer<'s>> Drop for ForgetError<'_, 's, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.core.state.error = None;
    }
}

/// The outcome of the actions that the enum says nothing about.
#[inline]
pub fn built_in<'s, T: Lexer<'s>>(action: u16, scanner: &Scanner<'s, T>) -> Outcome<T, T::Error> {
    match action {
        SKIP => Outcome::Skip,
        UNEXPECTED_TEXT => Outcome::Fault(LexError::UnexpectedText),
        UNEXPECTED_END => Outcome::Fault(LexError::UnexpectedEnd),
        END if scanner.core.state.modes.depth() > 0 => Outcome::Fault(LexError::UnexpectedEnd),
        _ => Outcome::Finished,
    }
}

/// How many bytes the scanner's automata have read so far, counting each time they read one.
#[cfg(debug_assertions)]
pub fn steps<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> usize {
    scanner.core.state.steps
}
