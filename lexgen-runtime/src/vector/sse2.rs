//! The vector of x86-64.

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
    _mm_or_si128, _mm_set1_epi8,
};

use super::{Vector, WIDTH};

#[derive(Clone, Copy)]
pub(super) struct Sse2(__m128i);

impl Vector for Sse2 {
    #[inline(always)]
    fn load(bytes: &[u8; WIDTH]) -> Self {
        // SAFETY: this module is built only with SSE2, and the load reads 16 bytes at any alignment.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: this module is built only with SSE2.
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: this module is built only with SSE2.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: this module is built only with SSE2.
        Self(unsafe { _mm_cmpeq_epi8(self.0, Self::splat(byte).0) })
    }

    /// SSE2 compares only signed bytes, so the range is first moved to end at 127.
    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        let shift = 0x7Fu8.wrapping_sub(last);
        let bound = first.wrapping_add(shift).wrapping_sub(1);
        // SAFETY: this module is built only with SSE2.
        Self(unsafe {
            _mm_cmpgt_epi8(
                _mm_add_epi8(self.0, Self::splat(shift).0),
                Self::splat(bound).0,
            )
        })
    }

    #[inline(always)]
    fn first<const ANSWER: bool>(self) -> Option<usize> {
        // SAFETY: this module is built only with SSE2.
        let yes = unsafe { _mm_movemask_epi8(self.0) } as u32;
        let wanted = if ANSWER { yes } else { yes ^ 0xFFFF };
        if wanted == 0 {
            None
        } else {
            Some(wanted.trailing_zeros() as usize)
        }
    }
}
