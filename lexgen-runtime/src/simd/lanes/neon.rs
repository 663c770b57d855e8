//! Packing with NEON: a table look-up for each eight items.

use core::arch::aarch64::{
    vaddv_u8, vand_u8, vcge_u8, vcreate_u8, vdup_n_u8, vld1_u8, vld1q_u8, vqtbl1q_u8, vst1_u8,
    vst1q_u8, vtbl1_u8,
};

use super::pack::{GROUP, Kept, Numbers, each_group};
use super::shuffles;

/// Bit `n` in byte `n`.
const BITS: u64 = 0x8040_2010_0804_0201;

pub(super) fn pack<const N: usize>(
    marks: &[u8],
    threshold: u8,
    numbers: impl Numbers<N>,
    kept: Kept<N>,
) -> usize {
    each_group(marks, numbers, kept, |mut group| {
        let mut count = 0;
        for from in (0..GROUP).step_by(8) {
            // SAFETY: this module is built only with NEON. Each access covers the eight items at
            // `from` or at `count` of a group of 32, and `count <= from <= 24`. The shuffles are
            // read whole. Nothing needs alignment.
            unsafe {
                let marks = vld1_u8(group.marks.as_ptr().add(from));
                let choice = vaddv_u8(vand_u8(
                    vcge_u8(marks, vdup_n_u8(threshold)),
                    vcreate_u8(BITS),
                ));
                let shuffle = vld1_u8(shuffles::BYTES[usize::from(choice)].as_ptr());
                vst1_u8(
                    group.kept_marks.as_mut_ptr().add(count),
                    vtbl1_u8(marks, shuffle),
                );
                let shuffle = vld1q_u8(shuffles::PAIRS[usize::from(choice)].as_ptr());
                for (kept, numbers) in group.kept_numbers.iter_mut().zip(&group.numbers) {
                    let numbers = vld1q_u8(numbers.as_ptr().add(from).cast());
                    vst1q_u8(
                        kept.as_mut_ptr().add(count).cast(),
                        vqtbl1q_u8(numbers, shuffle),
                    );
                }
                count += choice.count_ones() as usize;
            }
        }
        count
    })
}
