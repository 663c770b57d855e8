//! Packing with AVX-512, which has instructions for it.

use core::arch::x86_64::{
    _mm256_cmpge_epu8_mask, _mm256_loadu_si256, _mm256_maskz_compress_epi8, _mm256_set1_epi8,
    _mm256_storeu_si256, _mm512_loadu_si512, _mm512_maskz_compress_epi16, _mm512_storeu_si512,
};

use super::{Kept, Numbers, each_group};

/// It compresses in registers, since some processors are very slow at compressing into memory.
#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi2,popcnt")]
pub(super) fn pack<const N: usize>(
    marks: &[u8],
    threshold: u8,
    numbers: impl Numbers<N>,
    kept: Kept<N>,
) -> usize {
    // SAFETY: each access covers exactly one group, of 32 bytes or of 32 numbers, at any alignment.
    each_group(marks, numbers, kept, |mut group| unsafe {
        let marks = _mm256_loadu_si256(group.marks.as_ptr().cast());
        let chosen = _mm256_cmpge_epu8_mask(marks, _mm256_set1_epi8(threshold as i8));
        _mm256_storeu_si256(
            group.kept_marks.as_mut_ptr().cast(),
            _mm256_maskz_compress_epi8(chosen, marks),
        );
        for (kept, numbers) in group.kept_numbers.iter_mut().zip(&group.numbers) {
            let numbers = _mm512_loadu_si512(numbers.as_ptr().cast());
            _mm512_storeu_si512(
                kept.as_mut_ptr().cast(),
                _mm512_maskz_compress_epi16(chosen, numbers),
            );
        }
        chosen.count_ones() as usize
    })
}
