//! A scanner together with the buffer that it borrows from.
//!
//! The scanner is stored with `'static` for its lifetime, but is only ever handed out with the
//! lifetime `'b` of a borrow of the whole. That is sound, whatever the lexer's code does:
//!
//! - `T::Token<'b>` and `T::Token<'static>` differ in lifetimes alone, so their scanners have the
//!   same layout.
//! - The lexer's code must compile for every `'b`, and the extras are one type for all of them. So
//!   a borrow of the buffer can end up only in the result, or in the scanner's own references.
//!   The same goes for the borrows of a scanner that a callback swaps in.
//! - The buffer changes only in `edit`, which overwrites those references, even on a panic. `FastPath`
//!   keeps a copy of `fast_input`, and renews it whenever it has let the buffer be changed.

use alloc::vec::Vec;
use core::mem::MaybeUninit;
use core::sync::atomic::AtomicBool;

use super::buffer::Buffer;
use super::streamable::Streamable;
use crate::Scanner;
use crate::scanner::Lexable;
use crate::scanner::state::State;
use crate::source::sealed::Sealed;

pub(super) type Borrowing<'b, T> = Scanner<'b, <T as Streamable>::Token<'b>>;

pub(super) type StateOf<T> = State<
    <<T as Streamable>::Token<'static> as Lexable>::Modes,
    <<T as Streamable>::Token<'static> as Lexable>::MemoSlots,
>;

pub(super) struct Owner<T: Streamable> {
    /// Always initialized. The wrapper keeps the compiler from assuming that the references in it
    /// stay valid throughout a function that takes the owner by value.
    scanner: MaybeUninit<Borrowing<'static, T>>,
    buffer: Buffer<T::StreamSource>,
    /// The one flag behind the scanner's `stream_waits`. A `Box` would claim to be its only pointer.
    waits: Vec<AtomicBool>,
}

impl<T: Streamable> Owner<T> {
    pub(super) fn new(extras: T::StreamExtras) -> Self {
        // SAFETY: an empty slice is valid UTF-8.
        let nothing = unsafe { T::StreamSource::from_valid(&[]) };
        let mut scanner = Scanner::new(nothing, extras);
        scanner.core.state.window.complete = false;
        let mut owner = Self {
            scanner: MaybeUninit::new(scanner),
            buffer: Buffer::new(),
            waits: alloc::vec![AtomicBool::new(false)],
        };
        drop(Repoint(&mut owner));
        owner
    }

    #[inline(always)]
    pub(super) fn buffer(&self) -> &Buffer<T::StreamSource> {
        &self.buffer
    }

    #[inline(always)]
    pub(super) fn scanner(&self) -> &Borrowing<'_, T> {
        // SAFETY: see the module's comment. The buffer is borrowed for as long as the result.
        unsafe { &*self.scanner.as_ptr().cast() }
    }

    #[inline(always)]
    pub(super) fn scanner_mut(&mut self) -> &mut Borrowing<'_, T> {
        // SAFETY: see the module's comment. The buffer is borrowed for as long as the result.
        unsafe { &mut *self.scanner.as_mut_ptr().cast() }
    }

    /// Like `scanner_mut`, for a loop that returns a token on some paths and refills on others.
    /// The borrow checker cannot tell those apart.
    ///
    /// # Safety
    ///
    /// The result must not be used after the owner is used again, nor anything that borrows the text
    /// after the buffer is changed or dropped.
    #[inline(always)]
    pub(super) unsafe fn scanner_unbound<'b>(&mut self) -> &'b mut Borrowing<'b, T> {
        // SAFETY: see the module's comment. The caller answers for the lifetime.
        unsafe { &mut *self.scanner.as_mut_ptr().cast() }
    }

    /// Changes the buffer, and then points the scanner at its text.
    #[inline]
    pub(super) fn edit<R>(
        &mut self,
        change: impl FnOnce(&mut Buffer<T::StreamSource>, &mut StateOf<T>) -> R,
    ) -> R {
        let guard = Repoint(self);
        // SAFETY: the scanner is initialized, and its state holds no references.
        let state = unsafe { &mut (*guard.0.scanner.as_mut_ptr()).core.state };
        change(&mut guard.0.buffer, state)
    }
}

struct Repoint<'a, T: Streamable>(&'a mut Owner<T>);

impl<T: Streamable> Drop for Repoint<'_, T> {
    #[inline]
    fn drop(&mut self) {
        let scanner = self.0.scanner.as_mut_ptr().cast::<Borrowing<'_, T>>();
        // SAFETY: the stale references are overwritten without being read. The text and the flag
        // are on the heap, so they stay where they are when the owner moves.
        unsafe {
            (&raw mut (*scanner).core.source).write(self.0.buffer.text());
            (&raw mut (*scanner).core.fast_input).write(&[]);
            (&raw mut (*scanner).core.stream_waits).write(Some(&self.0.waits[0]));
        }
    }
}

impl<T: Streamable> Drop for Owner<T> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: the scanner is initialized, is not used again, and its buffer is still alive.
        unsafe { self.scanner.assume_init_drop() }
    }
}
