//! Counts the places in a text where a test on a few neighbouring bytes holds, such as each CRLF.
//!
//! The compiler turns the loop into vector code because it has a fixed length and counts in a byte.

use super::widest::widest;

/// A count over this many windows fits in a `u8`.
const BLOCK: usize = 192;

/// For how many runs of `N` bytes `holds` is true. It must have no branches, and be inlined.
#[inline(always)]
pub(crate) fn count_windows<const N: usize>(
    text: &[u8],
    holds: impl Fn(&[u8; N]) -> bool,
) -> usize {
    let (count, rest) = if text.len() < BLOCK + N {
        (0, text)
    } else {
        widest(
            #[inline(always)]
            || count_blocks(text, &holds),
        )
    };
    let windows = rest.windows(N).filter_map(<[u8]>::first_chunk);
    count + windows.filter(|window| holds(window)).count()
}

/// Also returns the text that is left.
#[inline(always)]
fn count_blocks<'t, const N: usize>(
    mut text: &'t [u8],
    holds: &impl Fn(&[u8; N]) -> bool,
) -> (usize, &'t [u8]) {
    let mut total = 0;
    while let Some(block) = text.get(..BLOCK + N) {
        let mut count = 0;
        for index in 0..BLOCK {
            count += u8::from(block[index..].first_chunk().is_some_and(holds));
        }
        total += usize::from(count);
        text = &text[BLOCK..];
    }
    (total, text)
}
