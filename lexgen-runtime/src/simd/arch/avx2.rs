//! The one search that gains from 32 bytes at a time: through a long string or comment.
//!
//! AVX2 is no part of the baseline of x86-64, so this code cannot be inlined into a lexer. The
//! tables call their search anyway, and streams leave every token to them that crosses a block.

use core::arch::x86_64::{
    __m256i, _mm256_add_epi8, _mm256_and_si256, _mm256_cmpgt_epi8, _mm256_loadu_si256,
    _mm256_movemask_epi8, _mm256_set1_epi8, _mm256_sub_epi8,
};

const WIDTH: usize = 32;

/// Passes over whole blocks from `position` on. Returns the first position whose byte lies in one
/// of the four ranges, or as `Err` the position at which less than a block is left.
#[target_feature(enable = "avx2")]
pub(in crate::simd) fn find_in_ranges(
    input: &[u8],
    mut position: usize,
    stops: &[u8; 8],
) -> Result<usize, usize> {
    // AVX2 compares only signed bytes, so each range is moved to start at -128.
    let splat = |index: usize| _mm256_set1_epi8(stops[index].cast_signed());
    let lowest = _mm256_set1_epi8(i8::MIN);
    let range = |index: usize| {
        let shift = _mm256_sub_epi8(lowest, splat(index));
        (shift, _mm256_add_epi8(splat(index + 1), shift))
    };
    let ranges = [range(0), range(2), range(4), range(6)];
    while let Some(block) = input.get(position..).and_then(<[u8]>::first_chunk::<WIDTH>) {
        // SAFETY: the load reads the block's 32 bytes, at any alignment.
        let bytes = unsafe { _mm256_loadu_si256(block.as_ptr().cast()) };
        let outside = |index: usize| -> __m256i {
            let (shift, last) = ranges[index];
            _mm256_cmpgt_epi8(_mm256_add_epi8(bytes, shift), last)
        };
        let passed = _mm256_and_si256(
            _mm256_and_si256(outside(0), outside(1)),
            _mm256_and_si256(outside(2), outside(3)),
        );
        let stopped = !_mm256_movemask_epi8(passed);
        if stopped != 0 {
            return Ok(position + stopped.trailing_zeros() as usize);
        }
        position += WIDTH;
    }
    Err(position)
}
