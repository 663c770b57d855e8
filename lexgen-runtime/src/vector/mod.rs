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

const WIDTH: usize = 16;

/// `RangeTest(first, last, fold)` holds for a byte `b` when `b | fold` lies in `first..=last`.
#[derive(Clone, Copy)]
pub struct RangeTest(pub u8, pub u8, pub u8);

/// Sixteen bytes, or a yes or no for each of them.
trait Vector: Copy {
    fn load(bytes: &[u8; WIDTH]) -> Self;
    fn splat(byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    fn equals(self, byte: u8) -> Self;
    /// `first..=last` never spans all bytes.
    fn within(self, first: u8, last: u8) -> Self;
    /// The index of the first answer that is `ANSWER`.
    fn first<const ANSWER: bool>(self) -> Option<usize>;
}

/// The 16 bytes at `position`, with one comparison where slicing would take two.
#[inline(always)]
pub(crate) fn block(input: &[u8], position: usize) -> Option<&[u8; WIDTH]> {
    if position < input.len().saturating_sub(WIDTH - 1) {
        // SAFETY: the test shows that `position + WIDTH <= input.len()`, and bytes need no alignment.
        Some(unsafe { &*input.as_ptr().add(position).cast() })
    } else {
        None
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
        let answers = any_holds(V::load(bytes), tests);
        if let Some(index) = if WHILE {
            answers.first::<false>()
        } else {
            answers.first::<true>()
        } {
            return position + index;
        }
        position += WIDTH;
    }
    crate::engine::unlikely();
    while position < input.len() && any_holds_for(input[position], tests) == WHILE {
        position += 1;
    }
    position
}

#[inline(always)]
fn any_holds<V: Vector, const N: usize>(bytes: V, tests: [RangeTest; N]) -> V {
    let mut answers = V::splat(0);
    let mut index = 0;
    while index < N {
        let RangeTest(first, last, fold) = tests[index];
        let folded = bytes.or(V::splat(fold));
        answers = answers.or(if first == last {
            folded.equals(first)
        } else {
            folded.within(first, last)
        });
        index += 1;
    }
    answers
}

#[inline(always)]
fn any_holds_for<const N: usize>(byte: u8, tests: [RangeTest; N]) -> bool {
    let mut holds = false;
    let mut index = 0;
    while index < N {
        let RangeTest(first, last, fold) = tests[index];
        holds |= (byte | fold).wrapping_sub(first) <= last.wrapping_sub(first);
        index += 1;
    }
    holds
}
