//! The few values that the `match` code works on, kept apart from the rest of a stream.
//!
//! All else is on the heap, and only that is passed to code that is not inlined. So these values
//! can live in registers, as a scanner's do in memory.

use alloc::boxed::Box;
use core::mem::MaybeUninit;
use core::ops::Range;

use super::Lexeme;
use super::buffer::Buffer;
use super::lines::Lines;
use super::owner::{Lender, Lent, StateOf};
use super::streamable::Streamable;

pub(super) struct Front<T: Streamable> {
    /// The current token. The scanner's own `start` and `end` are right only during a `visit`.
    token: Range<usize>,
    /// The scanner's `hot` as of the last `visit`, and nothing else changes the buffer.
    /// Always initialized, and wrapped for the same reason as the lender's scanner.
    hot: MaybeUninit<&'static [u8]>,
    lender: Box<Lender<T>>,
}

impl<T: Streamable> Front<T> {
    #[inline(always)]
    pub(super) fn new(extras: T::StreamExtras) -> Self {
        Self {
            token: 0..0,
            hot: MaybeUninit::new(&[]),
            lender: Box::new(Lender::new(extras)),
        }
    }

    /// The current token, as offsets into the buffer.
    #[inline(always)]
    pub(super) fn token(&self) -> Range<usize> {
        self.token.clone()
    }

    #[inline(always)]
    pub(super) fn lender(&self) -> &Lender<T> {
        &self.lender
    }

    #[inline(always)]
    pub(super) fn scanner(&self) -> &Lent<'_, T> {
        self.lender.scanner()
    }

    #[inline(always)]
    pub(super) fn extras_mut(&mut self) -> &mut T::StreamExtras {
        &mut self.lender.scanner_mut().extras
    }

    #[inline(always)]
    pub(super) fn lexeme<'b>(&'b mut self, lines: &'b mut Lines) -> Lexeme<'b, T> {
        Lexeme::new(self.lender.scanner_mut(), self.token.clone(), lines)
    }

    /// Moves to the next token with the `match` code. On `COLD`, only the token's start is known.
    #[inline(always)]
    pub(super) fn find_hot(&mut self) -> u16 {
        // SAFETY: see the field's comment.
        let hot = unsafe { self.hot.assume_init() };
        let action;
        (action, self.token) = self.lender.scanner_mut().scan_in(hot, self.token.end);
        action
    }

    /// Runs `work` with the scanner on the current token, and follows wherever that leaves it.
    #[inline(always)]
    pub(super) fn visit<R>(&mut self, work: impl FnOnce(&mut Lender<T>) -> R) -> R {
        let state = &mut self.lender.scanner_mut().state;
        (state.start, state.end) = (self.token.start, self.token.end);
        work(&mut Follow(self).0.lender)
    }

    /// A visit that changes the buffer.
    #[inline(always)]
    pub(super) fn edit(
        &mut self,
        change: impl FnOnce(&mut Buffer<T::StreamSource>, &mut StateOf<T>),
    ) {
        self.visit(|lender| lender.edit(change));
    }
}

/// Copies the values out of the scanner when a visit is over, even by a panic.
struct Follow<'a, T: Streamable>(&'a mut Front<T>);

impl<T: Streamable> Drop for Follow<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        let scanner = self.0.lender.scanner();
        self.0.token = scanner.state.start..scanner.state.end;
        // SAFETY: the bytes stay as they are until the next visit, which ends here again.
        self.0
            .hot
            .write(unsafe { &*core::ptr::from_ref(scanner.hot) });
    }
}
