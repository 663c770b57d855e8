//! The few values that the `match` code works on, kept apart from the rest of a stream.
//!
//! All else is on the heap, and only that is passed to code that is not inlined. So these values
//! can live in registers, as a scanner's do in memory.

use alloc::boxed::Box;
use core::mem::MaybeUninit;
use core::ops::Range;

use super::buffer::Buffer;
use super::lexeme::Lexeme;
use super::lines::Lines;
use super::owner::{Borrowing, Owner, StateOf};
use super::streamable::Streamable;
use crate::scanner::Found;

pub(super) struct FastPath<T: Streamable> {
    /// The current token. The scanner's own `start` and `end` are right only during a `with_owner`.
    token: Range<usize>,
    /// The scanner's `fast_input` as of the last `with_owner`, and nothing else changes the buffer.
    /// Always initialized, and wrapped for the same reason as the owner's scanner.
    fast_input: MaybeUninit<&'static [u8]>,
    owner: Box<Owner<T>>,
}

impl<T: Streamable> FastPath<T> {
    #[inline(always)]
    pub(super) fn new(extras: T::StreamExtras) -> Self {
        Self {
            token: 0..0,
            fast_input: MaybeUninit::new(&[]),
            owner: Box::new(Owner::new(extras)),
        }
    }

    /// The current token, as offsets into the buffer.
    #[inline(always)]
    pub(super) fn token(&self) -> Range<usize> {
        self.token.clone()
    }

    #[inline(always)]
    pub(super) fn owner(&self) -> &Owner<T> {
        &self.owner
    }

    #[inline(always)]
    pub(super) fn scanner(&self) -> &Borrowing<'_, T> {
        self.owner.scanner()
    }

    #[inline(always)]
    pub(super) fn extras_mut(&mut self) -> &mut T::StreamExtras {
        &mut self.owner.scanner_mut().extras
    }

    #[inline(always)]
    pub(super) fn lexeme<'b>(&'b mut self, lines: &'b mut Lines) -> Lexeme<'b, T> {
        Lexeme::new(self.owner.scanner_mut(), self.token.clone(), lines)
    }

    /// Moves to the next token with the `match` code. On `USE_TABLES`, only the token's start is known.
    #[inline(always)]
    pub(super) fn scan(&mut self) -> u16 {
        // SAFETY: see the field's comment.
        let fast_input = unsafe { self.fast_input.assume_init() };
        let Found { action, span } = self
            .owner
            .scanner_mut()
            .core
            .scan(fast_input, self.token.end);
        self.token = span;
        action
    }

    /// Runs `work` with the scanner on the current token, and follows wherever that leaves it.
    #[inline(always)]
    pub(super) fn with_owner<R>(&mut self, work: impl FnOnce(&mut Owner<T>) -> R) -> R {
        self.owner
            .scanner_mut()
            .core
            .state
            .set_token(self.token.clone());
        work(&mut CopyBack(self).0.owner)
    }

    /// A call of `with_owner` that changes the buffer.
    #[inline(always)]
    pub(super) fn edit(
        &mut self,
        change: impl FnOnce(&mut Buffer<T::StreamSource>, &mut StateOf<T>),
    ) {
        self.with_owner(|owner| owner.edit(change));
    }
}

/// Copies the values out of the scanner when `with_owner` is over, even by a panic.
struct CopyBack<'a, T: Streamable>(&'a mut FastPath<T>);

impl<T: Streamable> Drop for CopyBack<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        let scanner = self.0.owner.scanner();
        self.0.token = scanner.core.state.token();
        // SAFETY: the bytes stay as they are until the next `with_owner`, which ends here again.
        self.0
            .fast_input
            .write(unsafe { &*core::ptr::from_ref(scanner.core.fast_input) });
    }
}
