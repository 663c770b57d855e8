//! Appending to the three arrays of `Tokens` with one test of their capacity.

use core::ops::Range;

use super::spans::LONG;
use super::tokens::Tokens;
use crate::scanner::Lexable;

/// The spare capacity of some `Tokens`. What is pushed joins them when this is dropped.
pub(super) struct Appender<'a, T: Lexable> {
    /// Its arrays all have the same length, which does not change while this lives.
    tokens: &'a mut Tokens<T>,
    kinds: *mut Result<T, T::ErrorType>,
    starts: *mut u32,
    lengths: *mut u16,
    /// Spans within this part of the source need no notes on the side.
    stretch: Range<usize>,
    /// What turns an offset in the source into an entry of `starts`.
    shift: u32,
    /// All three arrays are initialized below this index...
    next: usize,
    /// ...and allocated below this one.
    end: usize,
}

impl<'a, T: Lexable> Appender<'a, T> {
    /// For tokens in `stretch` of a source that starts at `base`, or in the first part of it.
    #[inline(always)]
    pub(super) fn new(tokens: &'a mut Tokens<T>, base: usize, stretch: Range<usize>) -> Self {
        let (kinds, spans) = (&mut tokens.kinds, &mut tokens.spans);
        let next = kinds.len();
        assert!(next == spans.starts.len() && next == spans.lengths.len());
        let first = (base + stretch.start).wrapping_sub(spans.base);
        let reach = (u32::MAX as usize).saturating_sub(first).min(LONG.into());
        Self {
            stretch: stretch.start..stretch.end.min(stretch.start + reach),
            shift: base.wrapping_sub(spans.base) as u32,
            next,
            end: kinds
                .capacity()
                .min(spans.starts.capacity())
                .min(spans.lengths.capacity()),
            kinds: kinds.as_mut_ptr(),
            starts: spans.starts.as_mut_ptr(),
            lengths: spans.lengths.as_mut_ptr(),
            tokens,
        }
    }

    /// Whether it takes a token that ends at `end`, given that the token starts late enough.
    #[inline(always)]
    pub(super) fn reaches(&self, end: usize) -> bool {
        end < self.stretch.end
    }

    #[inline(always)]
    pub(super) fn covers(&self, span: &Range<usize>) -> bool {
        self.stretch.start <= span.start && self.reaches(span.end)
    }

    /// Takes no more tokens if a callback has moved the scanner back to before the stretch.
    #[inline(always)]
    pub(super) fn close_if_behind(&mut self, position: usize) {
        if T::HAS_CALLBACKS && position < self.stretch.start {
            self.stretch.end = 0;
        }
    }

    /// Adds a token whose span is covered, or hands it back if the arrays are full.
    #[inline(always)]
    pub(super) fn push(
        &mut self,
        kind: Result<T, T::ErrorType>,
        span: Range<usize>,
    ) -> Result<(), Result<T, T::ErrorType>> {
        if self.next == self.end {
            crate::hint::unlikely();
            return Err(kind);
        }
        // SAFETY: `next < end`, so each array has a slot there, and `tokens` is borrowed by us alone.
        unsafe {
            self.kinds.add(self.next).write(kind);
            self.starts
                .add(self.next)
                .write(self.shift.wrapping_add(span.start as u32));
            self.lengths
                .add(self.next)
                .write((span.end - span.start) as u16);
        }
        self.next += 1;
        Ok(())
    }
}

impl<T: Lexable> Drop for Appender<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: `next` is within each capacity, and `push` has written every slot below it.
        unsafe {
            self.tokens.kinds.set_len(self.next);
            self.tokens.spans.starts.set_len(self.next);
            self.tokens.spans.lengths.set_len(self.next);
        }
    }
}
