//! The bytes that a stream holds.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::validation::{LONGEST_CHARACTER, Validator};
use crate::Source;

/// What stands in for a byte that is not UTF-8. It is one byte too, so offsets hold.
const SUBSTITUTE: u8 = 0x1A;

#[cfg(feature = "std")]
const FIRST_BLOCK: usize = 8 << 10;
#[cfg(feature = "std")]
const LARGEST_BLOCK: usize = 64 << 10;

/// Text that the scanner may see, then bytes that have arrived but are held back, then free room.
pub(super) struct Buffer<S: ?Sized> {
    bytes: Vec<u8>,
    /// Invariant: if `S` is `str`, then `bytes[..shown]` is UTF-8.
    shown: usize,
    filled: usize,
    pub(super) validator: Validator,
    /// The contents as they arrived, for as long as they hold a substitute. Otherwise empty.
    original: Vec<u8>,
    /// The end of the last substitute.
    substituted: usize,
    /// Whether no more bytes will arrive.
    pub(super) ended: bool,
    /// How much the next read asks for.
    #[cfg(feature = "std")]
    block: usize,
    source: PhantomData<fn(&S)>,
}

/// The result of asking for more text.
pub(super) enum Shown {
    More,
    /// More bytes must arrive first: no whole character is held back.
    Starved,
    /// All the input has been shown.
    Everything,
    /// The next bytes were not UTF-8, and have been replaced.
    Invalid,
    /// The next character would pass the bound.
    Blocked,
}

impl<S: Source + ?Sized> Buffer<S> {
    pub(super) fn new() -> Self {
        Self {
            bytes: Vec::new(),
            shown: 0,
            filled: 0,
            validator: Validator::new(),
            original: Vec::new(),
            substituted: 0,
            ended: false,
            #[cfg(feature = "std")]
            block: FIRST_BLOCK,
            source: PhantomData,
        }
    }

    #[inline(always)]
    pub(super) fn text(&self) -> &S {
        // SAFETY: the invariant of `shown`. It grows only over validated bytes, shrinks only by
        // whole characters, and nothing below it is written.
        unsafe { S::from_valid(&self.bytes[..self.shown]) }
    }

    /// The text, and what is held back after it.
    pub(super) fn contents(&self) -> &[u8] {
        &self.bytes[..self.filled]
    }

    /// The contents as they arrived, without substitutes.
    pub(super) fn original(&self) -> &[u8] {
        if self.substituted > 0 {
            &self.original
        } else {
            self.contents()
        }
    }

    /// Lengthens the text, to at most `bound` bytes.
    pub(super) fn show(&mut self, bound: usize) -> Shown {
        let allowed = &self.bytes[..bound.clamp(self.shown, self.filled)];
        let end = self.validator.accept(allowed, self.shown, S::IS_TEXT);
        if end > self.shown {
            self.shown = end;
            Shown::More
        } else {
            self.obstacle()
        }
    }

    fn obstacle(&mut self) -> Shown {
        let end = self.filled.min(self.shown + LONGEST_CHARACTER);
        let next = &self.bytes[self.shown..end];
        let invalid = match core::str::from_utf8(next) {
            Ok("") if self.ended => return Shown::Everything,
            Ok("") => return Shown::Starved,
            Err(error) if S::IS_TEXT && error.valid_up_to() == 0 => match error.error_len() {
                Some(length) => length,
                None if self.ended => next.len(),
                None => return Shown::Starved,
            },
            _ => return Shown::Blocked,
        };
        self.substituted = self.shown + invalid;
        self.keep_original();
        self.bytes[self.shown..self.substituted].fill(SUBSTITUTE);
        Shown::Invalid
    }

    /// Copies the bytes that `original` lacks, if it is needed.
    fn keep_original(&mut self) {
        if self.substituted > 0 {
            let fresh = &self.bytes[self.original.len()..self.filled];
            self.original.extend_from_slice(fresh);
        }
    }

    /// Drops the first `count` bytes of the text.
    pub(super) fn discard(&mut self, count: usize) {
        assert!(self.text().is_boundary(count));
        self.bytes.copy_within(count..self.filled, 0);
        self.shown -= count;
        self.filled -= count;
        self.substituted = self.substituted.saturating_sub(count);
        if self.substituted > 0 {
            self.original.drain(..count);
        } else {
            self.original.clear();
        }
    }

    pub(super) fn append(&mut self, chunk: &[u8]) {
        self.bytes.truncate(self.filled);
        self.reserve(chunk.len());
        self.bytes.extend_from_slice(chunk);
        self.filled = self.bytes.len();
        self.keep_original();
    }

    /// Reads once. The block starts small, so that a short file or a quiet socket takes little.
    #[cfg(feature = "std")]
    pub(super) fn read(&mut self, reader: &mut dyn std::io::Read) -> std::io::Result<()> {
        let block = self.block;
        let end = self.filled + block;
        if let Some(missing) = end.checked_sub(self.bytes.len()) {
            self.reserve(missing);
            self.bytes.resize(end, 0);
        }
        let count = reader.read(&mut self.bytes[self.filled..end])?;
        assert!(
            count <= block,
            "the reader claims more bytes than it had room for"
        );
        self.filled += count;
        self.keep_original();
        self.ended = count == 0;
        if count == block {
            self.block = LARGEST_BLOCK.min(2 * block);
        }
        Ok(())
    }

    /// Grows by a quarter at least: enough for linear time, and closer to the need than doubling.
    fn reserve(&mut self, count: usize) {
        if self.bytes.capacity() - self.bytes.len() < count {
            self.bytes.reserve_exact(count.max(self.bytes.len() / 4));
        }
    }
}
