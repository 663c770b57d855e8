//! Packing with ordinary stores: each item is written, and kept by moving past it.

use super::{GROUP, Kept, Numbers, each_group};

pub(super) fn pack<const N: usize>(
    marks: &[u8],
    threshold: u8,
    numbers: impl Numbers<N>,
    kept: Kept<N>,
) -> usize {
    each_group(marks, numbers, kept, |mut group| {
        let mut count = 0;
        for (index, &mark) in group.marks.iter().enumerate() {
            group.kept_marks[count % GROUP] = mark;
            for (kept, numbers) in group.kept_numbers.iter_mut().zip(&group.numbers) {
                kept[count % GROUP] = numbers[index];
            }
            count += usize::from(mark >= threshold);
        }
        count
    })
}
