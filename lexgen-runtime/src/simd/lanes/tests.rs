//! Every instruction set against a plain filter.

use alloc::vec::Vec;

use super::{CAPACITY, InstructionSet, Kept, STRIP};

/// A full strip whose groups of eight pass `threshold` in each of the 256 ways, from `first` on.
fn marks(threshold: u8, first: usize) -> [u8; STRIP] {
    core::array::from_fn(|index| match (first + index / 8) >> (index % 8) & 1 {
        0 => index as u8 % threshold,
        _ => threshold.saturating_add(index as u8 % 7),
    })
}

fn check(set: InstructionSet, marks: &[u8], threshold: u8) {
    let passing: Vec<usize> = (0..marks.len())
        .filter(|&index| marks[index] >= threshold)
        .collect();
    let expected = |number: &dyn Fn(usize) -> u16| {
        passing
            .iter()
            .map(|&index| number(index))
            .collect::<Vec<_>>()
    };
    let bounds = core::array::from_fn(|index| (index * 7) as u16);
    let (mut kept, mut firsts, mut seconds) = ([0; CAPACITY], [0; CAPACITY], [0; CAPACITY]);

    let count = set.with_indices(
        marks,
        threshold,
        9,
        Kept {
            marks: &mut kept,
            numbers: [&mut firsts],
        },
    );
    assert_eq!(
        firsts[..count],
        expected(&|index| index as u16 + 9),
        "{set:?}"
    );
    assert!(
        passing
            .iter()
            .map(|&index| &marks[index])
            .eq(&kept[..count]),
        "{set:?}"
    );

    let count = set.with_bounds(
        marks,
        threshold,
        &bounds,
        Kept {
            marks: &mut kept,
            numbers: [&mut firsts, &mut seconds],
        },
    );
    assert_eq!(firsts[..count], expected(&|index| bounds[index]), "{set:?}");
    assert_eq!(
        seconds[..count],
        expected(&|index| bounds[index + 1]),
        "{set:?}"
    );
}

#[test]
fn packing_is_filtering() {
    for set in InstructionSet::available() {
        for threshold in [1, 2, 127, 128, 255] {
            (0..4).for_each(|first| check(set, &marks(threshold, first), threshold));
            for all in [&[][..], &[0; STRIP], &[255; STRIP]] {
                check(set, all, threshold);
            }
        }
    }
}
