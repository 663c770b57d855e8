//! Finding a hash function under which no two keywords collide, so that a look-up is one probe.
//!
//! For a few keywords, trying some multipliers is enough. For many, the keys are first hashed into
//! buckets, and each bucket gets a displacement that moves its keys to free slots. That is the
//! method known as "hash and displace". The runtime's `format::keyword` describes the table.

use std::collections::{BTreeMap, BTreeSet};

use super::words::Word;
use crate::id::RuleId;
use crate::plan::action::Action;
use crate::plan::format::keyword::{CASE_BIT, KEY_SIZE};

/// Up to this many keys, a table that needs no displacements is small and quick to find.
const MAX_DIRECT_KEYS: usize = 56;

/// Multipliers to try before the table is doubled.
const TRIES: usize = 128;

/// A table is doubled once, or until it has this many slots.
const MAX_SPARSE_SLOTS: usize = 4096;

type Key = [u8; KEY_SIZE];

/// A keyword table in the runtime's format.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeywordTable {
    /// The rules that it holds.
    pub rules: Vec<RuleId>,
    /// One for each half of a key.
    pub multipliers: [u64; 2],
    /// By bucket.
    pub displacements: Vec<u8>,
    /// By slot.
    pub keys: Vec<u8>,
    /// By slot.
    pub folds: Vec<u8>,
    /// By slot.
    pub actions: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq)]
struct Entry {
    key: Key,
    fold: Key,
    action: Action,
}

impl Entry {
    const VACANT: Self = Self {
        key: [0; KEY_SIZE],
        fold: [0; KEY_SIZE],
        action: Action::UseTables,
    };

    fn new(word: &Word, action: Action) -> Self {
        let mut entry = Self::VACANT;
        for (index, letter) in word.iter().take(KEY_SIZE - 1).enumerate() {
            (entry.key[index], entry.fold[index]) = (letter.byte, letter.fold);
        }
        entry.key[KEY_SIZE - 1] = word.len().min(KEY_SIZE) as u8;
        if word.len() < KEY_SIZE {
            Self { action, ..entry }
        } else {
            entry
        }
    }
}

pub(crate) struct KeywordTableBuilder {
    folds: bool,
    /// By what is hashed: the key, with all case bits set if the table folds.
    entries: BTreeMap<u128, Entry>,
    rules: Vec<RuleId>,
}

impl KeywordTableBuilder {
    pub(crate) fn new(folds: bool) -> Self {
        Self {
            folds,
            entries: BTreeMap::new(),
            rules: Vec::new(),
        }
    }

    /// Adds all of `words`, or none if one of them would hash like another keyword.
    pub(crate) fn insert_all(&mut self, rule: RuleId, words: &[Word], action: Action) -> bool {
        let case_bits = u128::from_le_bytes([if self.folds { CASE_BIT } else { 0 }; KEY_SIZE]);
        let mut added = BTreeMap::new();
        for entry in words.iter().map(|word| Entry::new(word, action)) {
            let hashed = u128::from_le_bytes(entry.key) | case_bits;
            let clashes = |other: Option<Entry>| other.is_some_and(|other| other != entry);
            if clashes(self.entries.get(&hashed).copied()) || clashes(added.insert(hashed, entry)) {
                return false;
            }
        }
        self.entries.extend(added);
        self.rules.push(rule);
        true
    }

    /// `None` if no perfect hash is found.
    pub(crate) fn build(self) -> Option<KeywordTable> {
        let layout = search(&self.entries.keys().copied().collect::<Vec<_>>())?;
        let mut slots = vec![Entry::VACANT; layout.slots];
        self.entries
            .iter()
            .for_each(|(&key, &entry)| slots[layout.slot(key)] = entry);
        Some(KeywordTable {
            rules: self.rules,
            multipliers: layout.multipliers,
            displacements: layout
                .displacements
                .iter()
                .flat_map(|&offset| (offset as u16).to_le_bytes())
                .collect(),
            keys: slots.iter().flat_map(|entry| entry.key).collect(),
            folds: slots
                .iter()
                .filter(|_| self.folds)
                .flat_map(|entry| entry.fold)
                .collect(),
            actions: slots
                .iter()
                .flat_map(|entry| entry.action.code().to_le_bytes())
                .collect(),
        })
    }
}

/// A hash function. `slots` and the number of displacements are powers of two.
struct Layout {
    multipliers: [u64; 2],
    slots: usize,
    displacements: Vec<usize>,
}

impl Layout {
    fn hash(&self, key: u128) -> u64 {
        let [low, high] = self.multipliers;
        (key as u64)
            .wrapping_mul(low)
            .wrapping_add(((key >> 64) as u64).wrapping_mul(high))
    }

    /// The top bits of the hash.
    fn home(&self, key: u128) -> usize {
        (self.hash(key) >> (64 - self.slots.ilog2())) as usize
    }

    /// The bits below those.
    fn bucket(&self, key: u128) -> usize {
        let buckets = self.displacements.len();
        (self.hash(key) >> (64 - self.slots.ilog2() - buckets.ilog2())) as usize & (buckets - 1)
    }

    fn slot(&self, key: u128) -> usize {
        self.home(key)
            ^ if self.displacements.is_empty() {
                0
            } else {
                self.displacements[self.bucket(key)]
            }
    }

    fn is_perfect(&self, keys: &[u128]) -> bool {
        let mut taken = vec![false; self.slots];
        keys.iter()
            .all(|&key| !std::mem::replace(&mut taken[self.slot(key)], true))
    }

    /// Moves each bucket, fullest first, to where all its keys find free slots.
    fn displace(&mut self, keys: &[u128]) -> Option<()> {
        let mut buckets: Vec<_> = (0..self.displacements.len())
            .map(|index| (index, Vec::new()))
            .collect();
        keys.iter()
            .for_each(|&key| buckets[self.bucket(key)].1.push(self.home(key)));
        buckets.sort_by_key(|(_, homes)| std::cmp::Reverse(homes.len()));
        let mut taken = vec![false; self.slots];
        for (index, homes) in buckets {
            let offset = (0..self.slots.min(1 << 16))
                .find(|offset| homes.iter().all(|home| !taken[home ^ offset]))?;
            homes.iter().for_each(|home| taken[home ^ offset] = true);
            self.displacements[index] = offset;
        }
        Some(())
    }
}

/// A product carries only upwards. So keys that differ only in the top bytes of their halves have
/// few hashes between them, and may collide in a table of any size.
fn search(keys: &[u128]) -> Option<Layout> {
    let low_halves: BTreeSet<u64> = keys.iter().map(|&key| key as u64).collect();
    let mut seed = 0;
    let mut slots = (keys.len() + keys.len() / 4).next_power_of_two().max(2);
    let most = MAX_SPARSE_SLOTS.max(2 * slots);
    while slots <= most {
        let buckets = if keys.len() <= MAX_DIRECT_KEYS {
            0
        } else {
            slots / 2
        };
        for attempt in 0..TRIES {
            let mut multipliers = [multiplier(&mut seed), multiplier(&mut seed)];
            if low_halves.len() == keys.len() && attempt < TRIES / 2 {
                // The first eight bytes tell the keys apart, which spares the lexer a product.
                multipliers[1] = 0;
            }
            let mut layout = Layout {
                multipliers,
                slots,
                displacements: vec![0; buckets],
            };
            if (buckets == 0 || layout.displace(keys).is_some()) && layout.is_perfect(keys) {
                return Some(layout);
            }
        }
        slots *= 2;
    }
    None
}

/// The next of a fixed sequence of odd numbers, so that each build gives the same table.
fn multiplier(seed: &mut u64) -> u64 {
    *seed = seed
        .wrapping_mul(0x5851_F42D_4C95_7F2D)
        .wrapping_add(0x1405_7B7E_F767_814F);
    (*seed ^ *seed >> 31) | 1
}

#[cfg(test)]
mod tests {
    use super::super::words::Letter;
    use super::*;

    fn word(text: &str) -> Word {
        text.bytes().map(|byte| Letter { byte, fold: 0 }).collect()
    }

    fn keys(count: usize) -> Vec<u128> {
        let key = |number| Entry::new(&word(&format!("word{number}")), Action::Skip).key;
        (0..count).map(key).map(u128::from_le_bytes).collect()
    }

    #[test]
    fn each_key_gets_its_own_slot_and_only_many_need_displacements() {
        for (count, is_displaced) in [(1, false), (20, false), (500, true)] {
            let layout = search(&keys(count)).unwrap();
            let mut slots = Vec::from_iter(keys(count).into_iter().map(|key| layout.slot(key)));
            slots.sort_unstable();
            slots.dedup();
            assert_eq!(slots.len(), count);
            assert_eq!(!layout.displacements.is_empty(), is_displaced);
        }
    }

    #[test]
    fn the_high_half_is_hashed_only_where_it_is_needed() {
        let high = |words: [&str; 2]| {
            let key = |text| u128::from_le_bytes(Entry::new(&word(text), Action::Skip).key);
            search(&words.map(key)).unwrap().multipliers[1]
        };
        assert_eq!(high(["current", "current_time"]), 0);
        assert_ne!(high(["current_date", "current_time"]), 0);
    }

    #[test]
    fn words_that_differ_only_in_case_cannot_share_a_table_that_folds() {
        for folds in [false, true] {
            let mut builder = KeywordTableBuilder::new(folds);
            assert!(builder.insert_all(RuleId::new(0), &[word("self")], Action::Plain(0)));
            assert_eq!(
                builder.insert_all(RuleId::new(1), &[word("Self")], Action::Plain(1)),
                !folds
            );
        }
    }

    #[test]
    fn a_word_too_long_for_a_key_is_left_to_the_tables() {
        let action = |length| Entry::new(&word(&"a".repeat(length)), Action::Plain(7)).action;
        assert_eq!(
            [action(15), action(16)],
            [Action::Plain(7), Action::UseTables]
        );
    }
}
