//! From one token of a stream to the next. The two kinds of input differ only in how they refill.

use core::ops::ControlFlow::{self, Break};

use super::buffer::Buffer;
use super::lexeme::WithLexeme;
use super::owner::{Lender, Lent, StateOf};
use super::streamable::Item;
use super::task::Callback;
use super::{Parts, Step, Stream, StreamError, Streamable};
use crate::engine::action::COLD;
use crate::hint::unlikely;

/// Gives a waiting scanner something new to look at. Returns `false` if that must arrive first.
pub(super) type Fill<T, I> = fn(
    &mut Parts<I>,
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
            let mut action = self.front.find_hot();
            if action == COLD {
                unlikely();
                let parts = &mut *self.parts;
                match self.front.visit(
                    #[inline(always)]
                    |lender| parts.find_cold(lender, fill),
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
            Some(item) => Step::Token((item, self.front.lexeme(&mut self.parts.refill.lines))),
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
        let scanner: &Lent<'b, T> = unsafe { &*core::ptr::from_ref(self.front.scanner()).cast() };
        scanner.plain(action, self.front.token())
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
        let task = &mut self.parts.task;
        self.front.visit(
            #[inline(always)]
            |lender| {
                // SAFETY: only the item can outlast this call, and the caller answers for that.
                task.conclude(callback, unsafe { lender.scanner_unbound() })
            },
        )
    }
}

impl<I> Parts<I> {
    /// Ends the token with the tables and tells what to run on it, unless that takes more input.
    #[inline(never)]
    fn find_cold<T: Streamable>(
        &mut self,
        lender: &mut Lender<T>,
        fill: Fill<T, I>,
    ) -> Result<Option<Callback>, StreamError> {
        loop {
            if let Some(callback) = self.task.find_cold(lender.scanner_mut()) {
                return Ok(Some(callback));
            }
            if !lender.edit(|buffer, state| fill(self, buffer, state))? {
                return Ok(None);
            }
        }
    }
}
