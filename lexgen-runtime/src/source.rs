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
    use core::ops::Range;

    pub trait Sealed {
        /// Whether the input is valid UTF-8, which errors must not cut inside a character.
        const IS_TEXT: bool;

        /// Whether a token can start or end at `offset`. Past the end it cannot.
        fn is_boundary(&self, offset: usize) -> bool;

        /// # Safety
        ///
        /// If `IS_TEXT`, `bytes` must be UTF-8.
        unsafe fn from_valid(bytes: &[u8]) -> &Self;

        /// The same as text, if it is UTF-8.
        fn to_str(&self) -> Option<&str>;

        /// The text at `span`, unless that is out of bounds or cuts a character.
        fn cut(&self, span: Range<usize>) -> Option<&Self>;
    }

    impl Sealed for str {
        const IS_TEXT: bool = true;

        #[inline(always)]
        fn to_str(&self) -> Option<&str> {
            Some(self)
        }

        /// Away from the end of the source, this takes half the tests of `str::get`.
        #[inline(always)]
        fn cut(&self, span: Range<usize>) -> Option<&Self> {
            let bytes = self.as_bytes();
            let starts_character = |byte: u8| !matches!(byte, 0x80..=0xBF);
            if span.start <= span.end
                && span.end < bytes.len()
                && starts_character(bytes[span.start])
                && starts_character(bytes[span.end])
            {
                // SAFETY: the span is in order and in bounds, and a character starts at each end.
                return Some(unsafe { self.get_unchecked(span) });
            }
            crate::hint::unlikely();
            self.get(span)
        }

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
        fn to_str(&self) -> Option<&str> {
            core::str::from_utf8(self).ok()
        }

        #[inline(always)]
        fn cut(&self, span: Range<usize>) -> Option<&Self> {
            self.get(span)
        }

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

/// The text of the token at `span`.
#[inline(always)]
pub fn text<S: Source + ?Sized>(source: &S, span: Range<usize>) -> &S {
    source
        .cut(span)
        .expect("a token is whole characters of the source")
}

/// U+FEFF in UTF-8.
pub(crate) const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
