//! Packing with AVX2: one comparison for a group, then a shuffle for each eight items.

use core::arch::x86_64::{
    _mm_loadl_epi64, _mm_loadu_si128, _mm_shuffle_epi8, _mm_storel_epi64, _mm_storeu_si128,
    _mm256_cmpeq_epi8, _mm256_loadu_si256, _mm256_max_epu8, _mm256_movemask_epi8, _mm256_set1_epi8,
};

use super::pack::{Kept, Numbers, each_group};
use super::shuffles;

#[target_feature(enable = "avx2,popcnt")]
pub(super) fn pack<const N: usize>(
    marks: &[u8],
    threshold: u8,
    numbers: impl Numbers<N>,
    kept: Kept<N>,
) -> usize {
    each_group(marks, numbers, kept, |mut group| {
        // SAFETY: a group of marks is 32 bytes, and the load needs no alignment.
        let all = unsafe { _mm256_loadu_si256(group.marks.as_ptr().cast()) };
        let chosen = _mm256_movemask_epi8(_mm256_cmpeq_epi8(
            _mm256_max_epu8(all, _mm256_set1_epi8(threshold as i8)),
            all,
        ));
        let mut count = 0;
        for (part, choice) in chosen.to_le_bytes().into_iter().enumerate() {
            let from = part * 8;
            // SAFETY: each access covers the eight items at `from` or at `count` of a group of 32,
            // and `count <= from <= 24`. The shuffles are read whole. Nothing needs alignment.
            unsafe {
                let shuffle = _mm_loadl_epi64(shuffles::BYTES[usize::from(choice)].as_ptr().cast());
                let marks = _mm_loadl_epi64(group.marks.as_ptr().add(from).cast());
                _mm_storel_epi64(
                    group.kept_marks.as_mut_ptr().add(count).cast(),
                    _mm_shuffle_epi8(marks, shuffle),
                );
                let shuffle = _mm_loadu_si128(shuffles::PAIRS[usize::from(choice)].as_ptr().cast());
                for (kept, numbers) in group.kept_numbers.iter_mut().zip(&group.numbers) {
                    let numbers = _mm_loadu_si128(numbers.as_ptr().add(from).cast());
                    _mm_storeu_si128(
                        kept.as_mut_ptr().add(count).cast(),
                        _mm_shuffle_epi8(numbers, shuffle),
                    );
                }
            }
            count += choice.count_ones() as usize;
        }
        count
    })
}
