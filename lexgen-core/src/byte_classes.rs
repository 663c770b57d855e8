//! Byte classes: bytes that no edge tells apart share one column of the transition table.

use crate::byte_set::ByteSet;

/// A partition of the 256 bytes. A class need not be a range. Classes are numbered by first byte.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ByteClasses {
    class_of: [u8; 256],
    members: Vec<ByteSet>,
}

impl ByteClasses {
    /// The coarsest partition in which each of `sets` is a union of classes.
    pub(crate) fn separating(sets: impl IntoIterator<Item = ByteSet>) -> Self {
        let mut members = vec![ByteSet::range(0..=255)];
        for set in sets {
            for index in 0..members.len() {
                let outside = members[index].without(set);
                if !outside.is_empty() && outside != members[index] {
                    members[index] = members[index].without(outside);
                    members.push(outside);
                }
            }
        }
        Self::from_members(members)
    }

    /// `members` must be disjoint, not empty, and cover every byte.
    pub(crate) fn from_members(mut members: Vec<ByteSet>) -> Self {
        members.sort_by_cached_key(|set| set.iter().next());
        let mut class_of = [0; 256];
        for (class, set) in members.iter().enumerate() {
            set.iter()
                .for_each(|byte| class_of[usize::from(byte)] = class as u8);
        }
        Self { class_of, members }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    #[inline(always)]
    pub(crate) fn of(&self, byte: u8) -> usize {
        self.class_of[byte as usize] as usize
    }

    pub(crate) fn members(&self) -> &[ByteSet] {
        &self.members
    }

    /// The first byte of each class.
    pub(crate) fn representatives(&self) -> Vec<u8> {
        self.members
            .iter()
            .filter_map(|set| set.iter().next())
            .collect()
    }

    pub(crate) fn table(&self) -> [u8; 256] {
        self.class_of
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_that_are_not_neighbours_share_a_class() {
        let letters = ByteSet::range(b'a'..=b'z').union(ByteSet::range(b'A'..=b'Z'));
        let classes = ByteClasses::separating([letters, ByteSet::range(b'e'..=b'e')]);
        assert_eq!(classes.len(), 3);
        assert_eq!(classes.of(b'A'), classes.of(b'z'));
        assert_eq!(classes.of(0), classes.of(255));
        assert_ne!(classes.of(b'e'), classes.of(b'f'));
    }
}
