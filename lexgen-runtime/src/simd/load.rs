//! Reads 16 bytes of the input at once, without ever reading past its end.

use super::vector::WIDTH;
use crate::hint::unlikely;

/// The 16 bytes at `position`. Of the ways to write this, it leaves the lexer the most registers.
#[inline(always)]
pub(crate) fn block(input: &[u8], position: usize) -> Option<&[u8; WIDTH]> {
    input.get(position..)?.first_chunk()
}

/// The bytes from `position` on, of which there are fewer than 16, and then zeros.
#[inline(always)]
pub(crate) fn last_block(input: &[u8], position: usize) -> u128 {
    unlikely();
    let rest = input.get(position..).unwrap_or_default();
    if let Some(last) = input.last_chunk() {
        return u128::from_le_bytes(*last)
            .unbounded_shr(8 * WIDTH.saturating_sub(rest.len()) as u32);
    }
    // Two loads that overlap in the middle cover any length from one load's to twice that.
    let join = |first: u64, last: u64, size: usize| {
        u128::from(first) | u128::from(last) << (8 * (rest.len() - size))
    };
    if let (Some(first), Some(last)) = (rest.first_chunk(), rest.last_chunk()) {
        join(u64::from_le_bytes(*first), u64::from_le_bytes(*last), 8)
    } else if let (Some(first), Some(last)) = (rest.first_chunk(), rest.last_chunk()) {
        join(
            u32::from_le_bytes(*first).into(),
            u32::from_le_bytes(*last).into(),
            4,
        )
    } else {
        let byte = |index: usize| rest.get(index).map_or(0, |&byte| byte);
        u32::from_le_bytes([byte(0), byte(1), byte(2), 0]).into()
    }
}
