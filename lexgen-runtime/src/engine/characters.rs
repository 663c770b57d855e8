//! Testing a character outside ASCII against a large class, such as `\p{XID_Continue}`.
//!
//! As `match` code such a class would be hundreds of states. As a bitmap it is two loads.

use crate::format::character_set::{BLOCK, BLOCKS};

/// A set of characters of two and three bytes, whose layout is in `format`.
pub struct CharacterSet {
    index: &'static [u8; BLOCKS],
    blocks: &'static [[u8; BLOCK / 8]],
}

impl CharacterSet {
    /// Wraps the plan's byte string.
    pub const fn new(bytes: &'static [u8]) -> Self {
        let (index, blocks) = bytes
            .split_first_chunk()
            .expect("a set starts with its index");
        Self {
            index,
            blocks: blocks.as_chunks().0,
        }
    }

    /// Where the character at `position` of the UTF-8 `text` ends, if it is a member.
    ///
    /// It may miss one in the last two bytes of the text, which saves a test for every other.
    #[inline(always)]
    pub(crate) fn end_of_member(&self, text: &[u8], position: usize) -> Option<usize> {
        let &[first, second, third] = text.get(position..)?.first_chunk()?;
        let payload = |byte: u8| usize::from(byte) % BLOCK;
        let (block, last, length) = match first {
            0xC0..=0xDF => (usize::from(first & 0x1F), second, 2),
            0xE0..=0xEF => (
                usize::from(first & 0x0F) * BLOCK + payload(second),
                third,
                3,
            ),
            _ => return None,
        };
        let bits = u64::from_le_bytes(*self.blocks.get(usize::from(self.index[block]))?);
        (bits >> payload(last) & 1 == 1).then_some(position + length)
    }
}
