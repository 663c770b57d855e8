//! Validating UTF-8 without a branch for each character.
//!
//! Whether a byte may stand where it does depends only on the three before it. That test is
//! written so that the compiler turns it into vector code. `core` takes the ends, and any block
//! that fails.

use crate::line_counter::is_continuation;
use crate::vector::widest;

const BLOCK: usize = 128;
const BEHIND: usize = 3;

/// The length of the longest prefix of `bytes` that is UTF-8.
pub(super) fn valid_prefix(bytes: &[u8]) -> usize {
    let head = valid_prefix_by_core(&bytes[..bytes.len().min(2 * BEHIND)]);
    if head < BEHIND {
        return head;
    }
    let checked = widest(
        #[inline(always)]
        || pass_blocks(bytes, head),
    );
    // The last character that was checked may lack its end.
    let last = bytes[..checked]
        .iter()
        .rposition(|&byte| !is_continuation(byte))
        .unwrap_or(0);
    last + valid_prefix_by_core(&bytes[last..])
}

fn valid_prefix_by_core(bytes: &[u8]) -> usize {
    core::str::from_utf8(bytes).map_or_else(|error| error.valid_up_to(), str::len)
}

/// Passes over the blocks from `position` on in which every byte is in its place.
#[inline(always)]
fn pass_blocks(bytes: &[u8], mut position: usize) -> usize {
    while let Some(window) = bytes[position - BEHIND..].first_chunk::<{ BEHIND + BLOCK }>() {
        if !is_ascii(window) && has_misfit(window) {
            break;
        }
        position += BLOCK;
    }
    position
}

#[inline(always)]
fn is_ascii(window: &[u8; BEHIND + BLOCK]) -> bool {
    let behind = window[0] | window[1] | window[2];
    window[BEHIND..]
        .iter()
        .fold(behind, |all, &byte| all | byte)
        < 0x80
}

#[inline(always)]
fn has_misfit(window: &[u8; BEHIND + BLOCK]) -> bool {
    let mut misfit = false;
    for index in 0..BLOCK {
        let (third, second) = (window[index], window[index + 1]);
        let (first, byte) = (window[index + 2], window[index + 3]);
        let must_continue = (first >= 0xC0) | (second >= 0xE0) | (third >= 0xF0);
        let overlong = (byte & 0xFE == 0xC0)
            | (first == 0xE0) & (byte < 0xA0)
            | (first == 0xF0) & (byte < 0x90);
        let surrogate = (first == 0xED) & (byte >= 0xA0);
        let too_large = (byte >= 0xF5) | (first == 0xF4) & (byte >= 0x90);
        misfit |= (must_continue != is_continuation(byte)) | overlong | surrogate | too_large;
    }
    misfit
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Both sides of every boundary that the encoding has.
    const EDGES: [u8; 22] = [
        0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xEC, 0xED,
        0xEE, 0xEF, 0xF0, 0xF1, 0xF4, 0xF5, 0xFF,
    ];

    #[test]
    fn agrees_with_core_on_every_kind_of_sequence() {
        let mut text = [b'a'; BLOCK + 8];
        let tails = [
            [0x7F, 0x7F],
            [0x80, 0x7F],
            [0xBF, 0x80],
            [0x80, 0xC2],
            [0xC2, 0x80],
        ];
        for (first, second) in EDGES
            .iter()
            .flat_map(|&first| EDGES.map(|second| (first, second)))
        {
            for [third, fourth] in tails {
                text[20..24].copy_from_slice(&[first, second, third, fourth]);
                assert_eq!(
                    valid_prefix(&text),
                    valid_prefix_by_core(&text),
                    "{:x?}",
                    &text[20..24]
                );
            }
        }
    }

    #[test]
    fn agrees_with_core_wherever_a_sequence_lies_or_is_cut() {
        let emoji = "😀".as_bytes();
        for sequence in [
            emoji,
            &emoji[..3],
            &emoji[..1],
            &emoji[1..],
            "é€".as_bytes(),
        ] {
            for at in 0..2 * BLOCK + 12 {
                let mut text = [b'a'; 3 * BLOCK + 24];
                text[at..][..sequence.len()].copy_from_slice(sequence);
                for text in [&text[..], &text[..at + 1], &text[..at + 3]] {
                    assert_eq!(
                        valid_prefix(text),
                        valid_prefix_by_core(text),
                        "{sequence:x?} at {at}"
                    );
                }
            }
        }
    }
}
