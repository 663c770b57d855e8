//! Looking a token up in a perfect hash table of keywords, without a branch.
//!
//! The `match` code has no states for `while` or `return`. It reads them as identifiers, and then
//! asks here. The token's first 15 bytes and its length make a key, two multiplications give the
//! one slot that could hold it, and one comparison tells whether it does.

use core::hint::select_unpredictable;

use crate::format::keyword::{CASE_BIT, KEY_SIZE};
use crate::hint::opaque;

const CASE_BITS: u128 = u128::from_le_bytes([CASE_BIT; KEY_SIZE]);

/// For each length, the bits of the input that belong to the key.
static MASKS: [u128; KEY_SIZE + 1] = {
    let mut masks = [u128::MAX >> 8; KEY_SIZE + 1];
    let mut length = 0;
    while length < KEY_SIZE {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

/// A keyword table. The fields are those of the plan's `KeywordTable`.
pub struct Keywords {
    multipliers: [u64; 2],
    displacements: &'static [[u8; 2]],
    keys: &'static [[u8; KEY_SIZE]],
    folds: &'static [[u8; KEY_SIZE]],
    actions: &'static [[u8; 2]],
}

impl Keywords {
    /// Wraps the plan's byte strings.
    pub const fn new(
        multipliers: [u64; 2],
        displacements: &'static [u8],
        keys: &'static [u8],
        folds: &'static [u8],
        actions: &'static [u8],
    ) -> Self {
        Self {
            multipliers,
            displacements: displacements.as_chunks().0,
            keys: keys.as_chunks().0,
            folds: folds.as_chunks().0,
            actions: actions.as_chunks().0,
        }
    }

    /// The action of the keyword at `start..end`, or else `otherwise`.
    #[inline(always)]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: u16) -> u16 {
        let length = end.wrapping_sub(start).min(KEY_SIZE);
        let key = load(input, start) & MASKS[length] | (length as u128) << (8 * (KEY_SIZE - 1));
        let slot = self.slot(if self.folds.is_empty() {
            key
        } else {
            key | CASE_BITS
        });
        let fold = if self.folds.is_empty() {
            0
        } else {
            u128::from_le_bytes(self.folds[slot])
        };
        let found = key | fold == u128::from_le_bytes(self.keys[slot]);
        // If the compiler sees where the action comes from or goes to, it turns this into a branch.
        let action = opaque(u16::from_le_bytes(self.actions[slot]).into());
        opaque(select_unpredictable(found, action, otherwise.into())) as u16
    }

    #[inline(always)]
    fn slot(&self, key: u128) -> usize {
        let [low, high] = self.multipliers;
        let hash = (key as u64)
            .wrapping_mul(low)
            .wrapping_add(((key >> 64) as u64).wrapping_mul(high));
        let shift = 64 - self.keys.len().trailing_zeros();
        let home = (hash >> shift) as usize;
        let buckets = self.displacements.len();
        if buckets == 0 {
            return home;
        }
        let bucket = (hash >> (shift - buckets.trailing_zeros())) as usize & (buckets - 1);
        (home ^ usize::from(u16::from_le_bytes(self.displacements[bucket]))) & (self.keys.len() - 1)
    }
}

/// The 16 bytes from `start` on, with zeros for those past the end.
#[inline(always)]
fn load(input: &[u8], start: usize) -> u128 {
    match crate::simd::block(input, start) {
        Some(block) => u128::from_le_bytes(*block),
        None => crate::simd::last_block(input, start),
    }
}
