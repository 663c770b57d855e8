//! AVX-512, which has instructions for packing, and for looking up a table held in registers.

use core::arch::x86_64::*;

use super::pack::{Kept, Numbers, each_group};
use super::wide::{Mask, QUARTER, WIDTH, Wide, WideJob};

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

#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi")]
pub(super) fn run<J: WideJob>(job: J) -> J::Output {
    job.run(Avx512(()))
}

/// Only `run` makes one.
#[derive(Clone, Copy)]
struct Avx512(());

impl Wide for Avx512 {
    type Vector = __m512i;

    #[inline(always)]
    fn splat(self, byte: u8) -> __m512i {
        // SAFETY: `self` proves that the processor has these instructions.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn join(self, [a, b, c, d]: [&[u8; QUARTER]; 4]) -> __m512i {
        // SAFETY: as above, and each load covers one array of 16 bytes, at any alignment.
        unsafe {
            let one = _mm512_zextsi128_si512(_mm_loadu_si128(a.as_ptr().cast()));
            let two = _mm512_inserti32x4::<1>(one, _mm_loadu_si128(b.as_ptr().cast()));
            let three = _mm512_inserti32x4::<2>(two, _mm_loadu_si128(c.as_ptr().cast()));
            _mm512_inserti32x4::<3>(three, _mm_loadu_si128(d.as_ptr().cast()))
        }
    }

    #[inline(always)]
    fn split(self, vector: __m512i) -> [[u8; QUARTER]; 4] {
        // SAFETY: as above, and any bits are valid as bytes.
        unsafe {
            core::mem::transmute([
                _mm512_castsi512_si128(vector),
                _mm512_extracti32x4_epi32::<1>(vector),
                _mm512_extracti32x4_epi32::<2>(vector),
                _mm512_extracti32x4_epi32::<3>(vector),
            ])
        }
    }

    #[inline(always)]
    fn wrapping_add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has these instructions.
        unsafe { _mm512_add_epi8(a, b) }
    }

    #[inline(always)]
    fn equal(self, a: __m512i, b: __m512i) -> Mask {
        // SAFETY: `self` proves that the processor has these instructions.
        unsafe { _mm512_cmpeq_epi8_mask(a, b) }
    }

    #[inline(always)]
    fn overlap(self, a: __m512i, b: __m512i) -> Mask {
        // SAFETY: `self` proves that the processor has these instructions.
        unsafe { _mm512_test_epi8_mask(a, b) }
    }

    #[inline(always)]
    fn high_bits(self, vector: __m512i) -> Mask {
        // SAFETY: `self` proves that the processor has these instructions.
        unsafe { _mm512_movepi8_mask(vector) }
    }

    #[inline(always)]
    fn select(self, mask: Mask, set: __m512i, clear: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has these instructions.
        unsafe { _mm512_mask_blend_epi8(mask, clear, set) }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 2 * WIDTH], indices: __m512i) -> __m512i {
        // SAFETY: as above, and each load covers one half of `table`, at any alignment.
        unsafe {
            let low = _mm512_loadu_si512(table.as_ptr().cast());
            let high = _mm512_loadu_si512(table[WIDTH..].as_ptr().cast());
            _mm512_permutex2var_epi8(low, indices, high)
        }
    }

    #[inline(always)]
    fn interleave(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: `self` proves that the processor has these instructions.
        unsafe { [_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b)] }
    }
}
