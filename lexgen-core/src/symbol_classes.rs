//! Classes of *symbols*, which are characters or bytes taken as numbers.
//!
//! Patterns tell few kinds of character apart. `[0-9]` and `\w` make three: digits, other word
//! characters and the rest. An automaton over those kinds stays small however large `\w` is.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use regex_syntax::hir::Class;

/// A set of symbols, as ranges in increasing order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SymbolSet(pub(crate) Vec<(u32, u32)>);

impl SymbolSet {
    pub(crate) fn single(symbol: impl Into<u32>) -> Self {
        let symbol = symbol.into();
        Self(vec![(symbol, symbol)])
    }

    pub(crate) fn of(class: &Class) -> Self {
        Self(match class {
            Class::Unicode(class) => class
                .iter()
                .map(|range| (range.start().into(), range.end().into()))
                .collect(),
            Class::Bytes(class) => class
                .iter()
                .map(|range| (range.start().into(), range.end().into()))
                .collect(),
        })
    }

    pub(crate) fn contains(&self, symbol: u32) -> bool {
        let index = self.0.partition_point(|&(_, last)| last < symbol);
        self.0.get(index).is_some_and(|&(first, _)| first <= symbol)
    }
}

/// A partition of all symbols. Classes are numbered by their first member.
#[derive(Clone, Debug)]
pub(crate) struct SymbolClasses {
    /// The first symbol of each stretch that lies in one class, and that class.
    stretches: Vec<(u32, usize)>,
    representatives: Vec<u32>,
}

impl SymbolClasses {
    /// The coarsest partition of `0..=last` in which each of `sets` is a union of classes.
    pub(crate) fn separating(sets: &[SymbolSet], last: u32) -> Self {
        let mut firsts = vec![0];
        for &(first, end) in sets.iter().flat_map(|set| &set.0) {
            firsts.extend(
                [first, end + 1]
                    .into_iter()
                    .filter(|&symbol| symbol <= last),
            );
        }
        firsts.sort_unstable();
        firsts.dedup();
        let mut numbers = BTreeMap::new();
        let (mut stretches, mut representatives) = (Vec::new(), Vec::new());
        for first in firsts {
            let memberships: Vec<bool> = sets.iter().map(|set| set.contains(first)).collect();
            let class = *numbers.entry(memberships).or_insert(representatives.len());
            if class == representatives.len() {
                representatives.push(first);
            }
            stretches.push((first, class));
        }
        Self {
            stretches,
            representatives,
        }
    }

    /// The first member of each class.
    pub(crate) fn representatives(&self) -> &[u32] {
        &self.representatives
    }

    pub(crate) fn of(&self, symbol: u32) -> usize {
        self.stretches[self
            .stretches
            .partition_point(|&(first, _)| first <= symbol)
            - 1]
        .1
    }

    /// The stretches in order, each with its class. The last one has no end.
    pub(crate) fn stretches(&self) -> impl Iterator<Item = (RangeInclusive<u32>, usize)> {
        self.stretches
            .iter()
            .enumerate()
            .map(|(index, &(first, class))| {
                let next = self.stretches.get(index + 1);
                (first..=next.map_or(u32::MAX, |next| next.0 - 1), class)
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn symbols_that_no_set_tells_apart_share_a_class() {
        let sets = [
            SymbolSet(vec![(10, 19), (30, 39)]),
            SymbolSet::single(15_u8),
        ];
        let classes = SymbolClasses::separating(&sets, 255);
        assert_eq!(classes.representatives(), [0, 10, 15]);
        assert_eq!(
            [9, 14, 15, 16, 20, 39, 40].map(|symbol| classes.of(symbol)),
            [0, 1, 2, 1, 0, 1, 0]
        );
    }
}
