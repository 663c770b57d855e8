//! Finds the end of a run of like bytes, such as a name or the inside of a string, 16 at a time.
//!
//! A state of the automaton that loops on `[a-z0-9]` would take one step for each byte. Here one
//! step tests 16 bytes against both ranges, and finds the first that is in neither.

use super::arch::Native;
use super::load::block;
use super::vector::{Vector, WIDTH};
use crate::hint::{opaque, unlikely};

/// `RangeTest(first, last, fold)` holds for a byte `b` when `b | fold` lies in `first..=last`.
/// A `fold` of 0x20 makes capitals small, so that one test covers `[A-Za-z]`.
#[derive(Clone, Copy)]
pub struct RangeTest(pub u8, pub u8, pub u8);

/// Passes over the bytes from `position` on, and returns where it stops. With `WHILE` it goes on
/// while one of the tests holds, and otherwise until one does.
#[inline(always)]
pub(crate) fn run<const N: usize, const WHILE: bool>(
    input: &[u8],
    position: usize,
    tests: [RangeTest; N],
) -> usize {
    run_with::<Native, N, WHILE>(input, position, tests)
}

#[inline(always)]
pub(super) fn run_with<V: Vector, const N: usize, const WHILE: bool>(
    input: &[u8],
    mut position: usize,
    tests: [RangeTest; N],
) -> usize {
    while let Some(bytes) = block(input, position) {
        if let Some(index) = end_of_run::<V, N, WHILE>(bytes, 0, tests) {
            return position + index;
        }
        // If the compiler could follow `position`, it would set up loop counters before the first
        // block. That is wasted, since most runs end in the first block.
        position = opaque(position + WIDTH);
    }
    // A call here, however rare, would make the whole lexer keep its values out of most registers.
    unlikely();
    if let Some(bytes) = input.last_chunk()
        && position < input.len()
    {
        // In a short line many tokens come here. The last block overlaps bytes that are passed.
        let start = input.len() - WIDTH;
        let end = end_of_run::<V, N, WHILE>(bytes, (position - start) % WIDTH, tests);
        return start + end.unwrap_or(WIDTH);
    }
    while position < input.len() && any_holds_for(input[position], tests) == WHILE {
        position += 1;
    }
    position
}

/// Like `run`, but it stops at `limit` at the latest. It may look at bytes after that.
#[inline(always)]
pub(crate) fn run_below<const N: usize, const WHILE: bool>(
    input: &[u8],
    mut position: usize,
    limit: usize,
    tests: [RangeTest; N],
) -> usize {
    while let Some(bytes) = block(input, position) {
        let end = end_of_run::<Native, N, WHILE>(bytes, 0, tests);
        position = opaque(position + end.unwrap_or(WIDTH));
        if end.is_some() || position >= limit {
            return position.min(limit);
        }
    }
    unlikely();
    while position < limit
        && input
            .get(position)
            .is_some_and(|&byte| any_holds_for(byte, tests) == WHILE)
    {
        position += 1;
    }
    position
}

/// The first position from `position` on whose byte lies in one of four ranges, each given by its
/// first and last byte. Unlike `run`, it is made for ranges that the compiler does not know.
#[inline(never)]
pub(crate) fn find_in_ranges(input: &[u8], position: usize, stops: &[u8; 8]) -> usize {
    find_in_ranges_with::<Native>(input, position, stops)
}

/// `find_in_ranges` or `find_in_ranges_widely`.
pub(crate) type FindInRanges = fn(&[u8], usize, &[u8; 8]) -> usize;

/// The same with the widest vectors that the processor has.
pub(crate) fn find_in_ranges_widely(input: &[u8], position: usize, stops: &[u8; 8]) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
    if std::is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        let found = unsafe { super::arch::avx2::find_in_ranges(input, position, stops) };
        return found.unwrap_or_else(|rest| find_in_ranges(input, rest, stops));
    }
    find_in_ranges(input, position, stops)
}

#[inline(always)]
pub(super) fn find_in_ranges_with<V: Vector>(
    input: &[u8],
    mut position: usize,
    stops: &[u8; 8],
) -> usize {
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
    from: usize,
    tests: [RangeTest; N],
) -> Option<usize> {
    let answers = any_holds(V::load(bytes), tests);
    if WHILE {
        answers.first_from::<false>(from)
    } else {
        answers.first_from::<true>(from)
    }
}

#[inline(always)]
pub(super) fn any_holds<V: Vector, const N: usize>(bytes: V, tests: [RangeTest; N]) -> V {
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
