//! Sets of bytes.

use std::ops::RangeInclusive;

/// A set of byte values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    pub(crate) fn range(bytes: RangeInclusive<u8>) -> Self {
        let mut set = Self::default();
        let (first, end) = (u32::from(*bytes.start()), u32::from(*bytes.end()) + 1);
        for (word, base) in set.0.iter_mut().zip([0, 64, 128, 192]) {
            let below = |bound: u32| ((1u128 << bound.saturating_sub(base).min(64)) - 1) as u64;
            *word = below(end) & !below(first);
        }
        set
    }

    pub(crate) fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte >> 6)] |= 1 << (byte & 63);
    }

    /// Whether `byte` is a member.
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[(byte >> 6) as usize] >> (byte & 63) & 1 == 1
    }

    pub(crate) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0 == [0; 4]
    }

    pub(crate) fn union(self, other: Self) -> Self {
        let [a, b] = [self.0, other.0];
        Self([a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]])
    }

    pub(crate) fn complement(self) -> Self {
        Self(self.0.map(|word| !word))
    }

    pub(crate) fn without(self, other: Self) -> Self {
        self.complement().union(other).complement()
    }

    /// The members in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = u8> + use<> {
        let mut words = self.0;
        let mut index = 0;
        std::iter::from_fn(move || {
            while index < 4 && words[index] == 0 {
                index += 1;
            }
            let word = words.get_mut(index)?;
            let bit = word.trailing_zeros() as usize;
            *word &= *word - 1;
            Some((index * 64 + bit) as u8)
        })
    }

    /// The members as the fewest ranges.
    pub fn ranges(&self) -> Vec<RangeInclusive<u8>> {
        let mut ranges: Vec<RangeInclusive<u8>> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some(last) if *last.end() + 1 == byte => *last = *last.start()..=byte,
                _ => ranges.push(byte..=byte),
            }
        }
        ranges
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

#[cfg(test)]
mod tests {
    use super::ByteSet;

    #[test]
    fn every_range_holds_exactly_its_bytes() {
        for first in (0..=255).step_by(3) {
            for last in first..=255 {
                let set = ByteSet::range(first..=last);
                assert_eq!(set, (first..=last).collect());
                assert_eq!(set.ranges(), [first..=last]);
            }
        }
    }
}
