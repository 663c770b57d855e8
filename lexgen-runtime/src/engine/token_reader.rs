//! What generated code calls to find the groups in a token, once its rule has won.

use crate::simd::{self, RangeTest};

/// The position of a group's end that the match did not pass.
pub const UNSET: usize = usize::MAX;

/// A position in a token.
pub struct TokenReader<'a> {
    /// The token and what follows, so that a short token can be read as one vector.
    bytes: &'a [u8],
    length: usize,
    position: usize,
}

impl<'a> TokenReader<'a> {
    /// For the token that takes the first `length` bytes of `rest`.
    #[inline(always)]
    pub(crate) fn new(rest: &'a [u8], length: usize) -> Self {
        Self {
            bytes: rest,
            length,
            position: 0,
        }
    }

    /// The bytes in the token.
    #[inline(always)]
    pub fn length(&self) -> usize {
        self.length
    }

    /// The offset in the token.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.position
    }

    /// The byte at the position.
    #[inline(always)]
    pub fn byte(&self) -> Option<u8> {
        if self.position < self.length {
            self.bytes.get(self.position).copied()
        } else {
            None
        }
    }

    /// Takes one byte.
    #[inline(always)]
    pub fn advance(&mut self) {
        self.position += 1;
    }

    /// The number of the character at the position.
    #[inline]
    pub fn character(&self) -> Option<u32> {
        let first = self.byte()?;
        let length = first.leading_ones() as usize;
        let tail = self.bytes[self.position..].iter().take(length).skip(1);
        Some(
            tail.fold(u32::from(first) & 0x7F >> length, |number, byte| {
                number << 6 | u32::from(byte & 0x3F)
            }),
        )
    }

    /// Takes one character.
    #[inline]
    pub fn advance_character(&mut self) {
        self.position += self
            .byte()
            .map_or(1, |first| first.leading_ones().max(1) as usize);
    }

    /// Takes bytes of the token while "one of the tests holds" is `WHILE`.
    #[inline(always)]
    pub fn run<const WHILE: bool, const N: usize>(&mut self, tests: [RangeTest; N]) {
        self.position = simd::run_below::<N, WHILE>(self.bytes, self.position, self.length, tests);
    }
}
