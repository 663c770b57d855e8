//! Testing 16 bytes at once. The algorithm is written once, over the `Vector` trait.
//!
//! SSE2 and NEON are part of their targets' baselines, so they need no detection and inline.

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon;
#[allow(dead_code, reason = "most targets use another vector")]
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
#[cfg(feature = "alloc")]
mod survey;
mod widest;
mod windows;

#[cfg(all(test, feature = "std"))]
mod guard_page;
#[cfg(all(test, feature = "std"))]
mod tests;

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
use neon::Neon as Native;
#[cfg(not(any(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    all(target_arch = "x86_64", target_feature = "sse2")
)))]
use portable::Portable as Native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse2::Sse2 as Native;

#[cfg(feature = "alloc")]
pub(crate) use survey::Survey;
pub(crate) use widest::widest;
pub(crate) use windows::count_windows;

use crate::hint::opaque;

const WIDTH: usize = 16;

/// `RangeTest(first, last, fold)` holds for a byte `b` when `b | fold` lies in `first..=last`.
#[derive(Clone, Copy)]
pub struct RangeTest(pub u8, pub u8, pub u8);

/// Sixteen bytes, or a yes or no for each of them.
trait Vector: Copy {
    fn load(bytes: &[u8; WIDTH]) -> Self;
    /// No for every byte.
    fn none(self) -> Self;
    fn or(self, other: Self) -> Self;
    fn set_bits(self, bits: u8) -> Self;
    fn equals(self, byte: u8) -> Self;
    /// `first..=last` never spans all bytes.
    fn within(self, first: u8, last: u8) -> Self;
    /// The index of the first answer that is `ANSWER`.
    fn first<const ANSWER: bool>(self) -> Option<usize>;
}

/// The 16 bytes at `position`. Of the ways to write this, it leaves the lexer the most registers.
#[inline(always)]
pub(crate) fn block(input: &[u8], position: usize) -> Option<&[u8; WIDTH]> {
    input.get(position..)?.first_chunk()
}

/// The bytes from `position` on, of which there are fewer than 16, and then zeros.
#[inline(always)]
pub(crate) fn last_block(input: &[u8], position: usize) -> u128 {
    crate::hint::unlikely();
    let rest = input.get(position..).unwrap_or_default();
    if let Some(last) = input.last_chunk() {
        return u128::from_le_bytes(*last)
            .unbounded_shr(8 * WIDTH.saturating_sub(rest.len()) as u32);
    }
    // Two loads that overlap in the middle cover any length from one load's to twice that.
    let join = |first: u64, last: u64, size: usize| {
        u128::from(first) | u128::from(last) << (8 * (rest.len() - size))
    };
    if let (Some(first), Some(last)) = (rest.first_chunk(), rest.last_chunk()) {
        join(u64::from_le_bytes(*first), u64::from_le_bytes(*last), 8)
    } else if let (Some(first), Some(last)) = (rest.first_chunk(), rest.last_chunk()) {
        join(
            u32::from_le_bytes(*first).into(),
            u32::from_le_bytes(*last).into(),
            4,
        )
    } else {
        rest.iter()
            .rfold(0, |bytes, &byte| bytes << 8 | u128::from(byte))
    }
}

/// The first position from `position` on where "one of the tests holds" is not `WHILE`.
#[inline(always)]
pub(crate) fn run<const N: usize, const WHILE: bool>(
    input: &[u8],
    position: usize,
    tests: [RangeTest; N],
) -> usize {
    run_with::<Native, N, WHILE>(input, position, tests)
}

#[inline(always)]
fn run_with<V: Vector, const N: usize, const WHILE: bool>(
    input: &[u8],
    mut position: usize,
    tests: [RangeTest; N],
) -> usize {
    while let Some(bytes) = block(input, position) {
        if let Some(index) = end_of_run::<V, N, WHILE>(bytes, tests) {
            return position + index;
        }
        // A loop that sees how this grows first computes counters for it, and most runs end at once.
        position = opaque(position + WIDTH);
    }
    // A call here, however rare, would make the whole lexer keep its values out of most registers.
    crate::hint::unlikely();
    while position < input.len() && any_holds_for(input[position], tests) == WHILE {
        position += 1;
    }
    position
}

/// The first position from `position` on whose byte lies in one of four ranges, each given by its
/// first and last byte. Unlike `run`, it is made for ranges that the compiler does not know.
#[inline(never)]
pub(crate) fn leap(input: &[u8], position: usize, stops: &[u8; 8]) -> usize {
    leap_with::<Native>(input, position, stops)
}

#[inline(always)]
fn leap_with<V: Vector>(input: &[u8], mut position: usize, stops: &[u8; 8]) -> usize {
    let ranges = stops.as_chunks().0;
    while let Some(bytes) = block(input, position).map(V::load) {
        let add = |found: V, &[first, last]: &[u8; 2]| found.or(bytes.within(first, last));
        if let Some(index) = ranges.iter().fold(bytes.none(), add).first::<true>() {
            return position + index;
        }
        position += WIDTH;
    }
    let is_stop = |byte| {
        ranges
            .iter()
            .any(|[first, last]| (first..=last).contains(&byte))
    };
    while input.get(position).is_some_and(|byte| !is_stop(byte)) {
        position += 1;
    }
    position
}

#[inline(always)]
fn end_of_run<V: Vector, const N: usize, const WHILE: bool>(
    bytes: &[u8; WIDTH],
    tests: [RangeTest; N],
) -> Option<usize> {
    let answers = any_holds(V::load(bytes), tests);
    if WHILE {
        answers.first::<false>()
    } else {
        answers.first::<true>()
    }
}

#[inline(always)]
fn any_holds<V: Vector, const N: usize>(bytes: V, tests: [RangeTest; N]) -> V {
    let mut answers = bytes.none();
    let mut index = 0;
    while index < N {
        let RangeTest(first, last, fold) = tests[index];
        let folded = if fold == 0 {
            bytes
        } else {
            bytes.set_bits(fold)
        };
        answers = answers.or(if first == last {
            folded.equals(first)
        } else {
            folded.within(first, last)
        });
        index += 1;
    }
    answers
}

/// Whether one of the tests holds for a single byte.
#[inline(always)]
pub(crate) fn any_holds_for<const N: usize>(byte: u8, tests: [RangeTest; N]) -> bool {
    let mut holds = false;
    let mut index = 0;
    while index < N {
        let RangeTest(first, last, fold) = tests[index];
        holds |= (byte | fold).wrapping_sub(first) <= last.wrapping_sub(first);
        index += 1;
    }
    holds
}
