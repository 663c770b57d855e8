//! A scanner together with the buffer that it borrows from.
//!
//! The scanner is stored with `'static` for its lifetime, but is only ever handed out with the
//! lifetime `'b` of a borrow of the whole. That is sound, whatever the lexer's code does:
//!
//! - `T::Token<'b>` and `T::Token<'static>` differ in lifetimes alone, so their scanners have the
//!   same layout.
//! - The lexer's code must compile for every `'b`, and the extras are one type for all of them. So
//!   a borrow of the buffer can end up only in the result, or in the scanner's `source` and `hot`.
//!   The same goes for the borrows of a scanner that a callback swaps in.
//! - The buffer changes only in `edit`, which overwrites those two fields, even on a panic.

use alloc::boxed::Box;
use core::mem::MaybeUninit;

use super::buffer::Buffer;
use super::streamable::{Item, Streamable};
use super::task::Task;
use super::{Step, StreamError};
use crate::Scanner;
use crate::lexer::Machine;
use crate::scanner::State;
use crate::source::sealed::Sealed;

pub(super) type Lent<'b, T> = Scanner<'b, <T as Streamable>::Token<'b>>;

pub(super) type StateOf<T> = State<
    <<T as Streamable>::Token<'static> as Machine>::Modes,
    <<T as Streamable>::Token<'static> as Machine>::Doomed,
>;

pub(super) struct Lender<T: Streamable> {
    /// Always initialized. The wrapper keeps the compiler from assuming that the references in it
    /// stay valid throughout a function that takes the lender by value.
    scanner: MaybeUninit<Lent<'static, T>>,
    buffer: Box<Buffer<T::StreamSource>>,
}

impl<T: Streamable> Lender<T> {
    #[inline(always)]
    pub(super) fn new(extras: T::StreamExtras) -> Self {
        // SAFETY: no bytes are valid UTF-8.
        let nothing = unsafe { T::StreamSource::from_valid(&[]) };
        let mut scanner = Scanner::new(nothing, extras);
        scanner.state.window.complete = false;
        scanner.state.window.streamed = true;
        Self {
            scanner: MaybeUninit::new(scanner),
            buffer: Box::new(Buffer::new()),
        }
    }

    #[inline(always)]
    pub(super) fn buffer(&self) -> &Buffer<T::StreamSource> {
        &self.buffer
    }

    #[inline(always)]
    pub(super) fn scanner(&self) -> &Lent<'_, T> {
        // SAFETY: see the module's comment. The buffer is borrowed for as long as the result.
        unsafe { &*self.scanner.as_ptr().cast() }
    }

    #[inline(always)]
    pub(super) fn scanner_mut(&mut self) -> &mut Lent<'_, T> {
        // SAFETY: see the module's comment. The buffer is borrowed for as long as the result.
        unsafe { &mut *self.scanner.as_mut_ptr().cast() }
    }

    /// Runs `task` until it has a result, or until `refill` returns `false` or fails.
    #[inline(always)]
    pub(super) fn run<'b>(
        &'b mut self,
        task: &mut Task,
        mut refill: impl FnMut(
            &mut Buffer<T::StreamSource>,
            &mut StateOf<T>,
            &mut Task,
        ) -> Result<bool, StreamError>,
    ) -> Result<(Step<Item<'b, T>>, &'b mut Lent<'b, T>), StreamError> {
        loop {
            // SAFETY: as in `scanner_mut`. The borrow lasts for `'b` only on the path that returns
            // it, which the borrow checker cannot see. On the other, the step holds nothing, and
            // `task`, having no lifetime, cannot.
            let scanner: &'b mut Lent<'b, T> = unsafe { &mut *self.scanner.as_mut_ptr().cast() };
            match task.run(scanner) {
                Step::NeedsInput => {}
                step => return Ok((step, scanner)),
            }
            if !self.edit(|buffer, state| refill(buffer, state, task))? {
                return Ok((Step::NeedsInput, self.scanner_mut()));
            }
        }
    }

    /// Changes the buffer, and then points the scanner at its text.
    ///
    /// `change` gets a copy of the state, so that the scanner's address stays unknown to it.
    #[inline(always)]
    pub(super) fn edit<R>(
        &mut self,
        change: impl FnOnce(&mut Buffer<T::StreamSource>, &mut StateOf<T>) -> R,
    ) -> R {
        // SAFETY: the scanner is initialized, and its state holds no references.
        let mut state = unsafe { (*self.scanner.as_ptr()).state };
        let guard = Repoint {
            lender: self,
            state: &mut state,
        };
        change(&mut guard.lender.buffer, guard.state)
    }
}

struct Repoint<'a, T: Streamable> {
    lender: &'a mut Lender<T>,
    state: &'a mut StateOf<T>,
}

impl<T: Streamable> Drop for Repoint<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        let scanner = self.lender.scanner.as_mut_ptr();
        let lent = scanner.cast::<Lent<'_, T>>();
        // SAFETY: the stale references are overwritten without being read. The text is on the
        // heap, so it stays where it is when the lender moves.
        unsafe {
            (&raw mut (*lent).source).write(self.lender.buffer.text());
            (&raw mut (*lent).hot).write(&[]);
            (&raw mut (*scanner).state).write(*self.state);
        }
    }
}

impl<T: Streamable> Drop for Lender<T> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: the scanner is initialized, is not used again, and its buffer is still alive.
        unsafe { self.scanner.assume_init_drop() }
    }
}
