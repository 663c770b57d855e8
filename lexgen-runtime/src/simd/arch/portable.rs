//! The vector of every other target: ordinary arithmetic, with each answer in a byte's top bit.

use crate::simd::vector::{Vector, WIDTH};

const TOP: u128 = u128::from_le_bytes([0x80; WIDTH]);

#[derive(Clone, Copy)]
pub(in crate::simd) struct Portable(u128);

impl Portable {
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self::load(&[byte; WIDTH])
    }

    /// Whether each byte is at least `bound`. The low seven bits are compared apart from the top
    /// one, so that no borrow crosses into the next byte.
    #[inline(always)]
    fn at_least(self, bound: u8) -> u128 {
        let low_bits_reach = (self.0 | TOP) - Self::splat(bound & 0x7F).0;
        if bound < 0x80 {
            self.0 | low_bits_reach
        } else {
            self.0 & low_bits_reach
        }
    }
}

impl Vector for Portable {
    #[inline(always)]
    fn load(bytes: &[u8; WIDTH]) -> Self {
        Self(u128::from_le_bytes(*bytes))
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
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        Self(!Self(self.0 ^ Self::splat(byte).0).at_least(1))
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        Self(self.at_least(first) & !last.checked_add(1).map_or(0, |bound| self.at_least(bound)))
    }

    #[inline(always)]
    fn first_from<const ANSWER: bool>(self, from: usize) -> Option<usize> {
        let wanted = TOP & if ANSWER { self.0 } else { !self.0 };
        let wanted = wanted & u128::MAX << (8 * from);
        if wanted == 0 {
            None
        } else {
            Some(wanted.trailing_zeros() as usize / 8)
        }
    }
}
