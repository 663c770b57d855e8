//! Every instruction set against a plain filter.

use alloc::vec;
use alloc::vec::Vec;

use super::{GROUP, InstructionSet, Kept};

/// Marks whose groups of eight pass `threshold` in every one of the 256 ways, in each part of a group.
fn marks(threshold: u8) -> Vec<u8> {
    let choices = (0..4).flat_map(|shift| {
        (0..=255)
            .chain([0xFF; 4])
            .chain([0; 4])
            .chain(0..=shift % 2 * 2)
    });
    let bits = choices.flat_map(|choice: u8| (0..8).map(move |bit| choice >> bit & 1 == 1));
    let mark = |(index, passes)| {
        if passes {
            threshold.saturating_add(index as u8 % 7)
        } else {
            index as u8 % threshold
        }
    };
    let mut marks: Vec<u8> = bits.enumerate().map(mark).collect();
    marks.resize(marks.len().next_multiple_of(GROUP), 0);
    marks
}

#[test]
fn packing_is_filtering() {
    for (set, threshold) in InstructionSet::available()
        .flat_map(|set| [1, 2, 127, 128, 255].map(|threshold| (set, threshold)))
    {
        let marks = marks(threshold);
        let passing: Vec<usize> = (0..marks.len())
            .filter(|&index| marks[index] >= threshold)
            .collect();
        let expected = |number: &dyn Fn(usize) -> u16| {
            passing
                .iter()
                .map(|&index| number(index))
                .collect::<Vec<_>>()
        };
        let bounds: Vec<u16> = (0..=marks.len()).map(|index| (index * 7) as u16).collect();
        let (mut kept, mut firsts, mut seconds) = (
            vec![0; marks.len()],
            vec![0; marks.len()],
            vec![0; marks.len()],
        );

        let count = set.with_indices(
            &marks,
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
            &marks,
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
}
