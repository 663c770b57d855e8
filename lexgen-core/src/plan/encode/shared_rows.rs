//! Compressing the transition table of the minimal DFA.
//!
//! A full row for each state would take some 200 bytes. But a state inside a keyword differs from
//! the identifier's state in one class, and a state inside a character from the dead state in few.
//! So each state names a *model* whose full row it shares, and stores only where it differs.

use std::collections::HashMap;
use std::ops::Range;

use crate::dfa::TokenDfa;
use crate::id::StateId;

/// The table `targets`, as it grows.
pub(super) struct SharedRows<'a> {
    dfa: &'a TokenDfa,
    dead_row: Vec<StateId>,
    /// Scratch space for `most_frequent`.
    counts: Vec<u16>,
    targets: Vec<u8>,
    full_rows: HashMap<StateId, u32>,
}

/// Where the edges of one state are stored.
pub(super) struct StoredRow {
    /// Where its own row and then its shared row would have class 0.
    pub(super) starts: [u32; 2],
    /// The classes that its own row holds.
    pub(super) own: Range<usize>,
}

impl<'a> SharedRows<'a> {
    pub(super) fn new(dfa: &'a TokenDfa) -> Self {
        Self {
            dfa,
            dead_row: vec![StateId::DEAD; dfa.classes.len()],
            counts: vec![0; dfa.len()],
            targets: vec![0; 2 * dfa.classes.len()],
            full_rows: HashMap::from([(StateId::DEAD, 0)]),
        }
    }

    /// The shortest stretch of classes that holds all the edges of `state`.
    pub(super) fn live_classes(&self, state: StateId) -> Range<usize> {
        differences(self.dfa.row(state), &self.dead_row)
    }

    /// Stores the row of `state`, whose `live_classes` are `live`.
    pub(super) fn store(&mut self, state: StateId, live: Range<usize>) -> StoredRow {
        let (model, own) = self.model(state, live);
        let shared = self.full_row(model);
        // The dead row comes first, so this cannot go below 0.
        let start = self.append(&self.dfa.row(state)[own.clone()]) - own.start as u32;
        StoredRow {
            starts: [start, shared],
            own,
        }
    }

    pub(super) fn into_bytes(self) -> Vec<u8> {
        self.targets
    }

    /// The state whose full row `state` shares, and the classes in which it differs.
    fn model(&mut self, state: StateId, live: Range<usize>) -> (StateId, Range<usize>) {
        let row = self.dfa.row(state);
        let usual = most_frequent(row, &mut self.counts);
        let own = if usual.is_live() {
            differences(row, self.dfa.row(usual))
        } else {
            live.clone()
        };
        let (model, own) = if own.len() * 2 < live.len() {
            (usual, own)
        } else {
            (StateId::DEAD, live)
        };
        if own.len() > usize::from(u8::MAX) {
            (state, 0..0)
        } else {
            (model, own)
        }
    }

    fn full_row(&mut self, state: StateId) -> u32 {
        if !self.full_rows.contains_key(&state) {
            let start = self.append(self.dfa.row(state));
            self.full_rows.insert(state, start);
        }
        self.full_rows[&state]
    }

    fn append(&mut self, targets: &[StateId]) -> u32 {
        let start = self.targets.len() / 2;
        for &target in targets {
            self.targets.extend_from_slice(&number(target));
        }
        start as u32
    }
}

/// A state as the runtime numbers it, with 0 for the dead state.
pub(super) fn number(state: StateId) -> [u8; 2] {
    if state.is_live() {
        (state.index() as u16 + 1).to_le_bytes()
    } else {
        [0; 2]
    }
}

/// The shortest stretch outside which the rows agree.
fn differences(row: &[StateId], other: &[StateId]) -> Range<usize> {
    let (mut start, mut end) = (0, row.len());
    while start < end && row[start].index() == other[start].index() {
        start += 1;
    }
    while start < end && row[end - 1].index() == other[end - 1].index() {
        end -= 1;
    }
    if start < end { start..end } else { 0..0 }
}

/// The live target of the most classes, or `DEAD`. `counts` has a zero for each state.
fn most_frequent(row: &[StateId], counts: &mut [u16]) -> StateId {
    let (mut best, mut most) = (StateId::DEAD, 0);
    for &target in row {
        if target.is_live() {
            counts[target.index()] += 1;
            if counts[target.index()] > most {
                (best, most) = (target, most + 1);
            }
        }
    }
    for &target in row {
        if target.is_live() {
            counts[target.index()] = 0;
        }
    }
    best
}
