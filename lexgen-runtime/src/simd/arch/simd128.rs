//! The vector of WebAssembly, with `-C target-feature=+simd128`.

use core::arch::wasm32::{
    i8x16_gt, u8x16_add, u8x16_bitmask, u8x16_eq, u8x16_splat, v128, v128_and, v128_load, v128_or,
};

use crate::simd::vector::{Vector, WIDTH};

#[derive(Clone, Copy)]
pub(in crate::simd) struct Simd128(v128);

impl Vector for Simd128 {
    #[inline(always)]
    fn load(bytes: &[u8; WIDTH]) -> Self {
        // SAFETY: the load reads 16 bytes at any alignment.
        Self(unsafe { v128_load(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn none(self) -> Self {
        Self(u8x16_splat(0))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn set_bits(self, bits: u8) -> Self {
        self.or(Self(u8x16_splat(bits)))
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        Self(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    /// The range is moved to end at 127, since x86-64 has only the signed comparison to run this with.
    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        let shift = 0x7Fu8.wrapping_sub(last);
        let bound = first.wrapping_add(shift).wrapping_sub(1);
        Self(i8x16_gt(
            u8x16_add(self.0, u8x16_splat(shift)),
            u8x16_splat(bound),
        ))
    }

    #[inline(always)]
    fn first_from<const ANSWER: bool>(self, from: usize) -> Option<usize> {
        let yes = u8x16_bitmask(self.0);
        let wanted = if ANSWER { yes } else { !yes };
        let wanted = wanted & u16::MAX << from;
        if wanted == 0 {
            None
        } else {
            Some(wanted.trailing_zeros() as usize)
        }
    }
}
