//! Picking the start state by the character before a token, for `preceded_by` and a leading `\b`.

use super::anchors::last_character;
use crate::format::look_behind::{BYTE_ENTRIES, DECODE, NO_CHARACTER, STRETCH_SIZE};

/// The entry of `table` for the end of `before`.
pub(super) fn entry(table: &[u8], before: &[u8]) -> u16 {
    let (by_byte, stretches) = table.split_at(BYTE_ENTRIES);
    let last = before.last().copied().unwrap_or(0);
    let entry = u16::from_le_bytes(by_byte.as_chunks().0[usize::from(last)]);
    if entry != DECODE {
        return entry;
    }
    let number = last_character(before).map_or(NO_CHARACTER, u32::from);
    let stretches: &[[u8; STRETCH_SIZE]] = stretches.as_chunks().0;
    let after =
        stretches.partition_point(|&[a, b, c, d, ..]| u32::from_le_bytes([a, b, c, d]) <= number);
    let [.., low, high] = stretches[after - 1];
    u16::from_le_bytes([low, high])
}
