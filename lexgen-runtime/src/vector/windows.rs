//! Counting over a text, in a form that the compiler turns into vector code.

use super::widest;

/// Adds up `weight`, which is at most 2, over each run of `N` bytes.
#[inline(always)]
pub(crate) fn sum_over_windows<const N: usize>(
    text: &[u8],
    weight: impl Fn([u8; N]) -> u8,
) -> usize {
    /// A lane holds the sum of this many windows.
    const ROWS: usize = 127;
    const LANES: usize = 64;
    let one_by_one = |text: &[u8]| -> usize {
        let windows = text
            .windows(N)
            .map(|window| core::array::from_fn(|index| window[index]));
        windows.map(|window| usize::from(weight(window))).sum()
    };
    if text.len() < LANES + N {
        return one_by_one(text);
    }
    widest(
        #[inline(always)]
        || {
            let (mut rest, mut sum) = (text, 0);
            while rest.len() >= LANES + N {
                let mut lanes = [0u8; LANES];
                for _ in 0..ROWS {
                    let Some(row) = rest.get(..LANES + N) else {
                        break;
                    };
                    for (lane, sum) in lanes.iter_mut().enumerate() {
                        *sum += weight(core::array::from_fn(|index| row[lane + index]));
                    }
                    rest = &rest[LANES..];
                }
                sum += lanes.iter().map(|&lane| usize::from(lane)).sum::<usize>();
            }
            sum + one_by_one(rest)
        },
    )
}
