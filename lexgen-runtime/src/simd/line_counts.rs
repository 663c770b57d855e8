//! Counts the lines of a piece of text, and sees in the same pass whether that count is all there is to do.
//!
//! A stream must count lines and validate UTF-8 in all that it reads. Most text is ASCII with LF
//! line ends, and then one pass settles both.

use super::windows::count_windows;

/// What a piece of text holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LineCounts {
    pub(crate) line_feeds: usize,
    pub(crate) has_carriage_return: bool,
    pub(crate) is_ascii: bool,
}

impl LineCounts {
    /// Without AVX2 this takes three passes, so the piece should fit in the nearest cache.
    #[inline]
    pub(crate) fn of(piece: &[u8]) -> Self {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
        if piece.len() >= avx2::WIDTH && std::is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::count(piece) };
        }
        Self::portable(piece)
    }

    #[inline(always)]
    pub(super) fn portable(piece: &[u8]) -> Self {
        Self {
            line_feeds: count_windows(piece, |&[byte]| byte == b'\n'),
            has_carriage_return: count_windows(piece, |&[byte]| byte == b'\r') > 0,
            is_ascii: piece.is_ascii(),
        }
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
mod avx2 {
    use core::arch::x86_64::{
        __m256i, _mm_add_epi64, _mm_cvtsi128_si64, _mm_extract_epi64, _mm256_castsi256_si128,
        _mm256_cmpeq_epi8, _mm256_extracti128_si256, _mm256_loadu_si256, _mm256_movemask_epi8,
        _mm256_or_si256, _mm256_sad_epu8, _mm256_set1_epi8, _mm256_setzero_si256, _mm256_sub_epi8,
    };

    use super::LineCounts;

    pub(super) const WIDTH: usize = 32;

    #[target_feature(enable = "avx2")]
    pub(super) fn count(piece: &[u8]) -> LineCounts {
        let (blocks, rest) = piece.as_chunks::<WIDTH>();
        let mut counts = LineCounts::portable(rest);
        // Each of the 32 lanes counts in a byte.
        for blocks in blocks.chunks(u8::MAX.into()) {
            let [mut line_feeds, mut returns, mut bits] = [_mm256_setzero_si256(); 3];
            for block in blocks {
                // SAFETY: the load reads the block's 32 bytes, at any alignment.
                let bytes = unsafe { _mm256_loadu_si256(block.as_ptr().cast()) };
                line_feeds = _mm256_sub_epi8(line_feeds, equals(bytes, b'\n'));
                returns = _mm256_or_si256(returns, equals(bytes, b'\r'));
                bits = _mm256_or_si256(bits, bytes);
            }
            counts.line_feeds += sum(line_feeds);
            counts.has_carriage_return |= _mm256_movemask_epi8(returns) != 0;
            counts.is_ascii &= _mm256_movemask_epi8(bits) == 0;
        }
        counts
    }

    #[target_feature(enable = "avx2")]
    fn equals(bytes: __m256i, byte: u8) -> __m256i {
        _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(byte.cast_signed()))
    }

    #[target_feature(enable = "avx2")]
    fn sum(bytes: __m256i) -> usize {
        let quarters = _mm256_sad_epu8(bytes, _mm256_setzero_si256());
        let halves = _mm_add_epi64(
            _mm256_castsi256_si128(quarters),
            _mm256_extracti128_si256::<1>(quarters),
        );
        (_mm_cvtsi128_si64(halves) + _mm_extract_epi64::<1>(halves)) as usize
    }
}
