//! From one token of a stream to the next. The two kinds of input differ only in how they refill.

use core::ops::ControlFlow::{self, Break};

use super::buffer::Buffer;
use super::definition::{SlowPath, Stream};
use super::error::StreamError;
use super::lexeme::WithLexeme;
use super::owner::{Borrowing, Owner, StateOf};
use super::streamable::{Item, Streamable};
use crate::format::action::USE_TABLES;
use crate::hint::unlikely;
use crate::scanner::driver::Callback;

/// What a fed stream has to offer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Step<T> {
    /// A token or a lexical error.
    Token(T),
    /// No further token is certain yet. Call [`feed`](Stream::feed) or [`finish`](Stream::finish).
    NeedsInput,
    /// The input has ended, and every token has been taken.
    Finished,
}

/// Gives a waiting scanner something new to look at. Returns `false` if that must arrive first.
pub(super) type Fill<T, I> = fn(
    &mut SlowPath<I>,
    &mut Buffer<<T as Streamable>::StreamSource>,
    &mut StateOf<T>,
) -> Result<bool, StreamError>;

impl<T: Streamable, I> Stream<T, I> {
    #[inline(always)]
    pub(super) fn step<'b>(
        &'b mut self,
        fill: Fill<T, I>,
    ) -> Result<Step<WithLexeme<'b, T>>, StreamError> {
        let item = loop {
            let mut action = self.fast.scan();
            if action == USE_TABLES {
                unlikely();
                let slow = &mut *self.slow;
                match self.fast.with_owner(
                    #[inline(always)]
                    |owner| slow.find_with_tables(owner, fill),
                )? {
                    Some(Callback::Rule(found)) => action = found,
                    // SAFETY: the buffer is borrowed for `'b`, and is left alone once there is an item.
                    Some(callback) => match unsafe { self.call(callback) } {
                        Break(item) => break item,
                        _ => continue,
                    },
                    None => return Ok(Step::NeedsInput),
                }
            }
            // SAFETY: as above.
            if let Some(token) = unsafe { self.plain(action) } {
                break Some(Ok(token));
            }
            // SAFETY: as above.
            if let Break(item) = unsafe { self.call(Callback::Rule(action)) } {
                break item;
            }
        };
        Ok(match item {
            Some(item) => Step::Token((item, self.fast.lexeme(&mut self.slow.refill.lines))),
            None => Step::Finished,
        })
    }

    /// The current token, if its action is plain.
    ///
    /// # Safety
    ///
    /// If it is, the buffer must stay as it is for `'b`.
    #[inline(always)]
    unsafe fn plain<'b>(&self, action: u16) -> Option<T::Token<'b>> {
        // SAFETY: only the token outlasts this call, and the caller answers for that.
        let scanner: &Borrowing<'b, T> =
            unsafe { &*core::ptr::from_ref(self.fast.scanner()).cast() };
        scanner.plain(action, self.fast.token())
    }

    /// Runs the callback on the current token. Breaks with the stream's item, if there is one.
    ///
    /// # Safety
    ///
    /// If it does, the buffer must stay as it is for `'b`.
    #[inline(always)]
    unsafe fn call<'b>(&mut self, callback: Callback) -> ControlFlow<Option<Item<'b, T>>>
    where
        T: 'b,
    {
        let task = &mut self.slow.task;
        self.fast.with_owner(
            #[inline(always)]
            |owner| {
                // SAFETY: only the item can outlast this call, and the caller answers for that.
                unsafe { owner.scanner_unbound() }.run(callback, task)
            },
        )
    }
}

impl<I> SlowPath<I> {
    /// Ends the token with the tables and tells what to run on it, unless that takes more input.
    #[inline(never)]
    fn find_with_tables<T: Streamable>(
        &mut self,
        owner: &mut Owner<T>,
        fill: Fill<T, I>,
    ) -> Result<Option<Callback>, StreamError> {
        loop {
            if let Some(callback) = self.task.resume(owner.scanner_mut()) {
                return Ok(Some(callback));
            }
            if !owner.edit(|buffer, state| fill(self, buffer, state))? {
                return Ok(None);
            }
        }
    }
}
