//! Finds the next of a few two-byte sequences, 16 positions at a time.
//!
//! A comment with a `*` on each line stops a search for the first byte of `*/` on each line, and
//! each stop is a mispredicted branch. A second load, one byte further on, rules those out.

use super::arch::Native;
use super::load::block;
use super::search::{RangeTest, any_holds, any_holds_for};
use super::vector::{Vector, WIDTH};

/// The first position from `position` on where one of `pairs` starts, or may start if the input
/// goes on, or where one of `tests` holds.
#[inline(always)]
pub(crate) fn find_pair<const P: usize, const N: usize>(
    input: &[u8],
    position: usize,
    pairs: [[u8; 2]; P],
    tests: [RangeTest; N],
) -> usize {
    find_pair_with::<Native, P, N>(input, position, pairs, tests)
}

#[inline(always)]
pub(super) fn find_pair_with<V: Vector, const P: usize, const N: usize>(
    input: &[u8],
    mut position: usize,
    pairs: [[u8; 2]; P],
    tests: [RangeTest; N],
) -> usize {
    while let (Some(firsts), Some(seconds)) = (block(input, position), block(input, position + 1)) {
        let (firsts, seconds) = (V::load(firsts), V::load(seconds));
        let mut found = any_holds(firsts, tests);
        for [first, second] in pairs {
            found = found.or(firsts.equals(first).and(seconds.equals(second)));
        }
        if let Some(index) = found.first::<true>() {
            return position + index;
        }
        position += WIDTH;
    }
    while let Some(&byte) = input.get(position) {
        let starts = |&[first, second]: &[u8; 2]| {
            byte == first && input.get(position + 1).is_none_or(|&next| next == second)
        };
        if any_holds_for(byte, tests) || pairs.iter().any(starts) {
            break;
        }
        position += 1;
    }
    position
}
