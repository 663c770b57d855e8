//! The two kinds of input.

use core::ops::{Index, Range};

/// What a lexer reads: `str`, or `[u8]` with `#[lexer(utf8 = false)]`. This trait is sealed.
pub trait Source:
    Index<Range<usize>, Output = Self> + AsRef<[u8]> + Sync + sealed::Sealed + 'static
{
}

impl Source for str {}
impl Source for [u8] {}

pub(crate) mod sealed {
    pub trait Sealed {
        /// Whether the input is valid UTF-8, which errors must not cut inside a character.
        const IS_TEXT: bool;

        /// Whether a token can start or end at `offset`. Past the end it cannot.
        fn is_boundary(&self, offset: usize) -> bool;

        /// # Safety
        ///
        /// If `IS_TEXT`, `bytes` must be UTF-8.
        unsafe fn from_valid(bytes: &[u8]) -> &Self;
    }

    impl Sealed for str {
        const IS_TEXT: bool = true;

        #[inline]
        fn is_boundary(&self, offset: usize) -> bool {
            self.is_char_boundary(offset)
        }

        #[inline]
        unsafe fn from_valid(bytes: &[u8]) -> &Self {
            // SAFETY: the caller vouches for it.
            unsafe { core::str::from_utf8_unchecked(bytes) }
        }
    }

    impl Sealed for [u8] {
        const IS_TEXT: bool = false;

        #[inline]
        fn is_boundary(&self, offset: usize) -> bool {
            offset <= self.len()
        }

        #[inline]
        unsafe fn from_valid(bytes: &[u8]) -> &Self {
            bytes
        }
    }
}

/// U+FEFF in UTF-8.
pub(crate) const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
