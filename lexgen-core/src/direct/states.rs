//! The DFA whose states are sets of positions.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use regex_syntax::hir::{Class, Look};
use regex_syntax::utf8::Utf8Sequences;

use super::followpos::{Leaf, PositionSet, Positions};
use super::too_large;
use crate::anchors::{Anchors, Place};
use crate::byte_classes::ByteClasses;
use crate::byte_set::ByteSet;
use crate::candidate::{Candidate, StartLayout};
use crate::dfa::{Dfa, TokenDfa};
use crate::diagnostic::{Diagnostic, Site};
use crate::grammar::Grammar;
use crate::id::StateId;
use crate::limits::{MAX_DFA_STATES, MAX_SUBSET_STEPS};

/// One way to write some of a class's members: a range for each byte.
type Spelling = Vec<RangeInclusive<u8>>;

/// A position, and how far its character has been read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item {
    pub(crate) position: usize,
    /// The spelling that is being read, and how many of its bytes have been.
    progress: Option<(usize, usize)>,
}

/// A DFA that is not trimmed, and the items that each of its states stands for.
pub(crate) struct DirectDfa {
    pub(crate) dfa: TokenDfa,
    pub(crate) sets: Vec<Vec<Item>>,
}

pub(crate) fn build(
    grammar: &Grammar,
    positions: &Positions,
    layout: StartLayout,
) -> Result<DirectDfa, Diagnostic> {
    let spellings: Vec<_> = positions.leaves.iter().map(spellings).collect();
    let ranges: BTreeSet<_> = spellings
        .iter()
        .flatten()
        .flatten()
        .map(|range| (*range.start(), *range.end()))
        .collect();
    let classes = ByteClasses::separating(
        ranges
            .into_iter()
            .map(|(first, last)| ByteSet::range(first..=last)),
    );
    let mut builder = Builder {
        positions,
        spellings,
        result: DirectDfa {
            dfa: Dfa::new(classes),
            sets: Vec::new(),
        },
        known: HashMap::new(),
        steps: 0,
    };
    for set in start_sets(grammar, positions, layout) {
        let start = builder.state_of(set.into_iter().map(unread).collect());
        builder.result.dfa.starts.push(start);
    }
    while let Some(set) = builder.result.sets.get(builder.result.dfa.len()).cloned() {
        builder.add_row(&set);
        if builder.result.sets.len() > MAX_DFA_STATES || builder.steps > MAX_SUBSET_STEPS {
            return Err(too_large(positions.roots[0].0));
        }
    }
    Ok(builder.result)
}

fn unread(position: usize) -> Item {
    Item {
        position,
        progress: None,
    }
}

fn spellings(leaf: &Leaf) -> Vec<Spelling> {
    match leaf {
        Leaf::Class(Class::Bytes(class)) => class
            .iter()
            .map(|range| vec![range.start()..=range.end()])
            .collect(),
        Leaf::Class(Class::Unicode(class)) => class
            .iter()
            .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
            .map(|sequence| {
                sequence
                    .into_iter()
                    .map(|range| range.start..=range.end)
                    .collect()
            })
            .collect(),
        Leaf::Anchor(_) | Leaf::End(_) => Vec::new(),
    }
}

/// In the order of `layout`.
fn start_sets(grammar: &Grammar, positions: &Positions, layout: StartLayout) -> Vec<PositionSet> {
    let mut sets = Vec::new();
    for mode in layout.modes() {
        let in_mode = |site: &Site| matches!(site, Site::Rule(rule) if grammar.rule(*rule).modes.contains(&mode));
        let roots = positions.roots.iter().filter(|(site, _)| in_mode(site));
        let first: Vec<usize> = roots.flat_map(|(_, first)| first).copied().collect();
        sets.extend(Place::ALL.map(|place| pass_start_anchors(positions, first.clone(), place)));
    }
    let contexts = positions
        .roots
        .iter()
        .filter(|(site, _)| !matches!(site, Site::Rule(_)));
    sets.extend(contexts.map(|(_, first)| first.clone()));
    sets
}

/// Adds what follows each start anchor that holds at `place`.
fn pass_start_anchors(positions: &Positions, mut pending: Vec<usize>, place: Place) -> PositionSet {
    let mut set = PositionSet::new();
    while let Some(position) = pending.pop() {
        let holds = match positions.leaves[position] {
            Leaf::Anchor(Look::Start) => place == Place::TextStart,
            Leaf::Anchor(Look::StartLF) => place != Place::Anywhere,
            _ => false,
        };
        if set.insert(position) && holds {
            pending.extend(&positions.follow[position]);
        }
    }
    set
}

struct Builder<'a> {
    positions: &'a Positions,
    /// For each position.
    spellings: Vec<Vec<Spelling>>,
    result: DirectDfa,
    known: HashMap<Vec<Item>, StateId>,
    steps: usize,
}

impl Builder<'_> {
    fn add_row(&mut self, set: &[Item]) {
        let mut candidates = BTreeSet::new();
        let mut reached = vec![Vec::new(); self.result.dfa.classes.len()];
        for &item in set {
            self.collect_ends(item.position, Anchors::NONE, &mut candidates);
            if self.steps <= MAX_SUBSET_STEPS {
                self.read(item, &mut reached);
            }
        }
        self.result
            .dfa
            .labels
            .push(candidates.into_iter().collect());
        for items in reached {
            let target = self.state_of(items);
            self.result.dfa.targets.push(target);
        }
    }

    /// Finds the end markers that only end anchors separate from `position`.
    fn collect_ends(&self, position: usize, anchors: Anchors, found: &mut BTreeSet<Candidate>) {
        match self.positions.leaves[position] {
            Leaf::End(candidate) => found.extend([Candidate {
                anchors,
                ..candidate
            }]),
            Leaf::Anchor(look) => {
                let Some(anchor) = Anchors::of(look) else {
                    return;
                };
                for &next in &self.positions.follow[position] {
                    self.collect_ends(next, anchors.with(anchor), found);
                }
            }
            Leaf::Class(_) => {}
        }
    }

    /// Adds to the list of each byte class where `item` goes on it.
    fn read(&mut self, Item { position, progress }: Item, reached: &mut [Vec<Item>]) {
        let spellings = &self.spellings[position];
        let (choices, done) = progress.map_or((0..spellings.len(), 0), |(index, done)| {
            (index..index + 1, done)
        });
        for index in choices {
            let next: Vec<Item> = if done + 1 == spellings[index].len() {
                self.positions.follow[position]
                    .iter()
                    .copied()
                    .map(unread)
                    .collect()
            } else {
                vec![Item {
                    position,
                    progress: Some((index, done + 1)),
                }]
            };
            let classes: BTreeSet<_> = spellings[index][done]
                .clone()
                .map(|byte| self.result.dfa.classes.of(byte))
                .collect();
            self.steps += classes.len() * next.len();
            classes
                .into_iter()
                .for_each(|class| reached[class].extend(&next));
        }
    }

    fn state_of(&mut self, mut items: Vec<Item>) -> StateId {
        if items.is_empty() {
            return StateId::DEAD;
        }
        items.sort_unstable();
        items.dedup();
        *self.known.entry(items).or_insert_with_key(|items| {
            self.result.sets.push(items.clone());
            StateId::new(self.result.sets.len() - 1)
        })
    }
}
