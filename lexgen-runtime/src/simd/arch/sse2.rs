//! The vector of x86-64.

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128,
    _mm_movemask_epi8, _mm_or_si128, _mm_setzero_si128,
};

use crate::hint::opaque;
use crate::simd::vector::{Vector, WIDTH};

/// Each byte, sixteen times.
///
/// A test compares the input with such constants. If the compiler could see them, it would load
/// those of every state on entering the lexer, so once for each token. Behind an address that it
/// cannot follow, each is loaded only where it is used.
static SPLATS: [__m128i; 256] = {
    let (mut splats, mut byte) = ([[0u8; WIDTH]; 256], 0);
    while byte < splats.len() {
        splats[byte] = [byte as u8; WIDTH];
        byte += 1;
    }
    // SAFETY: any sixteen bytes are a vector.
    unsafe { core::mem::transmute(splats) }
};

#[inline(always)]
fn hidden_splats() -> &'static [__m128i; 256] {
    let address = opaque((&raw const SPLATS).expose_provenance());
    // SAFETY: it is the address that was exposed.
    unsafe { &*core::ptr::with_exposed_provenance(address) }
}

#[derive(Clone, Copy)]
pub(in crate::simd) struct Sse2 {
    bytes: __m128i,
    splats: &'static [__m128i; 256],
}

impl Sse2 {
    #[inline(always)]
    fn with(self, bytes: __m128i) -> Self {
        Self { bytes, ..self }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m128i {
        self.splats[usize::from(byte)]
    }
}

impl Vector for Sse2 {
    #[inline(always)]
    fn load(bytes: &[u8; WIDTH]) -> Self {
        Self {
            // SAFETY: this module is built only with SSE2, and the load reads 16 bytes at any alignment.
            bytes: unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) },
            splats: hidden_splats(),
        }
    }

    #[inline(always)]
    fn none(self) -> Self {
        // SAFETY: this module is built only with SSE2.
        self.with(unsafe { _mm_setzero_si128() })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: this module is built only with SSE2.
        self.with(unsafe { _mm_or_si128(self.bytes, other.bytes) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: this module is built only with SSE2.
        self.with(unsafe { _mm_and_si128(self.bytes, other.bytes) })
    }

    #[inline(always)]
    fn set_bits(self, bits: u8) -> Self {
        self.or(self.with(self.splat(bits)))
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: this module is built only with SSE2.
        self.with(unsafe { _mm_cmpeq_epi8(self.bytes, self.splat(byte)) })
    }

    /// SSE2 compares only signed bytes, so the range is first moved to end at 127.
    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        let shift = 0x7Fu8.wrapping_sub(last);
        let bound = first.wrapping_add(shift).wrapping_sub(1);
        // SAFETY: this module is built only with SSE2.
        self.with(unsafe {
            _mm_cmpgt_epi8(
                _mm_add_epi8(self.bytes, self.splat(shift)),
                self.splat(bound),
            )
        })
    }

    #[inline(always)]
    fn first_from<const ANSWER: bool>(self, from: usize) -> Option<usize> {
        // SAFETY: this module is built only with SSE2.
        let yes = unsafe { _mm_movemask_epi8(self.bytes) } as u32;
        let wanted = if ANSWER { yes } else { yes ^ 0xFFFF };
        let wanted = wanted & u32::MAX << from;
        if wanted == 0 {
            None
        } else {
            Some(wanted.trailing_zeros() as usize)
        }
    }
}
