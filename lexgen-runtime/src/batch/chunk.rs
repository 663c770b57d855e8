//! Pushing the kinds of many tokens without a branch for each.
//!
//! Whether the next token has a field is hard to predict. So a chunk is first pushed as if none
//! had, and then the others are put right.

use alloc::vec::Vec;

use crate::hint::as_table;
use crate::scanner::Lexable;

/// The most tokens in a chunk.
pub(super) const CHUNK: usize = u64::BITS as usize;

/// An action, in whatever form it was stored.
pub(super) trait Guessed {
    fn action(&self) -> u16;
}

impl Guessed for u16 {
    #[inline(always)]
    fn action(&self) -> u16 {
        *self
    }
}

/// The tail of `kinds`, in which some entries are still placeholders.
pub(super) struct Chunk<'a, T: Lexable> {
    kinds: &'a mut Vec<Result<T, T::ErrorType>>,
    start: usize,
    /// A bit for each that still has to be set.
    open: u64,
}

impl<'a, T: Lexable> Chunk<'a, T> {
    /// Pushes a unit variant for each action, as a placeholder where the action is no unit's. If the
    /// enum has no unit variant, it pushes nothing, and `set` pushes every token in order.
    #[inline(always)]
    pub(super) fn push<A: Guessed>(
        actions: &[A],
        kinds: &'a mut Vec<Result<T, T::ErrorType>>,
    ) -> Self {
        let start = kinds.len();
        if T::UNITS > 0 {
            let unit = |guess: &A| match guess.action().min(T::UNITS - 1) {
                // Without fields the token is just its action, and the loop is vectorized.
                action if size_of::<T>() <= size_of::<u16>() => T::unit(action),
                action => as_table(action, T::UNITS, T::unit),
            };
            kinds.extend(
                actions
                    .iter()
                    .map(|guess| Ok(unit(guess).expect("the action is a unit's"))),
            );
        }
        Self {
            kinds,
            start,
            open: at_least(actions, T::UNITS),
        }
    }

    /// The offset of the next kind that has to be set.
    #[inline(always)]
    pub(super) fn next_open(&mut self) -> Option<usize> {
        let offset = (self.open != 0).then(|| self.open.trailing_zeros() as usize);
        self.open &= self.open.wrapping_sub(1);
        offset
    }

    #[inline(always)]
    pub(super) fn set(&mut self, offset: usize, kind: Result<T, T::ErrorType>) {
        if T::UNITS > 0 {
            self.kinds[self.start + offset] = kind
        } else {
            self.kinds.push(kind)
        }
    }

    /// Drops all but the first `count`.
    #[inline(always)]
    pub(super) fn keep(self, count: usize) {
        self.kinds.truncate(self.start + count);
    }
}

/// A bit for each guess of a chunk, set if its action is at least `bound`.
#[inline(always)]
fn at_least<A: Guessed>(chunk: &[A], bound: u16) -> u64 {
    /// Multiplying by this gathers the lowest bits of eight bytes in the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut flags = [0; CHUNK];
    flags
        .iter_mut()
        .zip(chunk)
        .for_each(|(flag, guess)| *flag = u8::from(guess.action() >= bound));
    let words = flags
        .as_chunks()
        .0
        .iter()
        .map(|eight| u64::from_le_bytes(*eight));
    if words.clone().fold(0, |any, word| any | word) == 0 {
        return 0;
    }
    words.rfold(0, |bits, word| bits << 8 | word.wrapping_mul(GATHER) >> 56)
}
