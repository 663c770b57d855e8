//! The vector of 64-bit Arm.

use core::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vorrq_u8,
    vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};

use crate::simd::vector::{Vector, WIDTH};

#[derive(Clone, Copy)]
pub(in crate::simd) struct Neon(uint8x16_t);

impl Neon {
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: this module is built only with NEON.
        Self(unsafe { vdupq_n_u8(byte) })
    }
}

impl Vector for Neon {
    #[inline(always)]
    fn load(bytes: &[u8; WIDTH]) -> Self {
        // SAFETY: this module is built only with NEON, and the load reads 16 bytes at any alignment.
        Self(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    fn none(self) -> Self {
        Self::splat(0)
    }

    #[inline(always)]
    fn set_bits(self, bits: u8) -> Self {
        self.or(Self::splat(bits))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: this module is built only with NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: this module is built only with NEON.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: this module is built only with NEON.
        Self(unsafe { vceqq_u8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        // SAFETY: this module is built only with NEON.
        Self(unsafe {
            vcleq_u8(
                vsubq_u8(self.0, Self::splat(first).0),
                Self::splat(last.wrapping_sub(first)).0,
            )
        })
    }

    /// NEON cannot gather one bit of each byte, but a narrowing shift keeps four.
    #[inline(always)]
    fn first_from<const ANSWER: bool>(self, from: usize) -> Option<usize> {
        // SAFETY: this module is built only with NEON.
        let yes = unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(
                self.0,
            ))))
        };
        let wanted = if ANSWER { yes } else { !yes };
        let wanted = wanted & u64::MAX << (4 * from);
        if wanted == 0 {
            None
        } else {
            Some(wanted.trailing_zeros() as usize / 4)
        }
    }
}
