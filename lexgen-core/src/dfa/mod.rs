//! Deterministic automata over byte classes.

pub(crate) mod hopcroft;
pub(crate) mod subset;
pub(crate) mod trim;

use crate::byte_classes::ByteClasses;
use crate::byte_set::ByteSet;
use crate::candidate::{Candidate, Goal};
use crate::id::StateId;

/// A DFA whose states carry the candidates they accept.
pub(crate) type TokenDfa = Dfa<Vec<Candidate>>;

/// A DFA with several start states and a label on each state. Missing edges lead to `DEAD`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dfa<L> {
    pub(crate) classes: ByteClasses,
    /// One row a state, one column a class.
    pub(crate) targets: Vec<StateId>,
    pub(crate) labels: Vec<L>,
    pub(crate) starts: Vec<StateId>,
}

/// All the bytes that lead from one state to another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Transition {
    pub(crate) bytes: ByteSet,
    pub(crate) target: StateId,
}

impl<L> Dfa<L> {
    pub(crate) fn new(classes: ByteClasses) -> Self {
        Self {
            classes,
            targets: Vec::new(),
            labels: Vec::new(),
            starts: Vec::new(),
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.labels.len()
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = StateId> + use<L> {
        (0..self.len()).map(StateId::new)
    }

    #[inline(always)]
    pub(crate) fn label(&self, state: StateId) -> &L {
        &self.labels[state.index()]
    }

    #[inline(always)]
    pub(crate) fn row(&self, state: StateId) -> &[StateId] {
        let width = self.classes.len();
        &self.targets[state.index() * width..(state.index() + 1) * width]
    }

    #[inline(always)]
    pub(crate) fn next(&self, state: StateId, byte: u8) -> StateId {
        if state.is_live() {
            self.targets[state.index() * self.classes.len() + self.classes.of(byte)]
        } else {
            state
        }
    }

    /// The live states one edge from `state`. A state may be listed more than once.
    pub(crate) fn successors(&self, state: StateId) -> Vec<StateId> {
        let mut successors = Vec::new();
        let mut previous = StateId::DEAD;
        for &target in self.row(state) {
            if target.is_live() && target.index() != previous.index() {
                successors.push(target);
                previous = target;
            }
        }
        successors
    }

    /// The edges of `state`, one for each live target, by first byte.
    pub(crate) fn transitions(&self, state: StateId) -> Vec<Transition> {
        let mut transitions: Vec<Transition> = Vec::new();
        for (&target, &bytes) in self.row(state).iter().zip(self.classes.members()) {
            if !target.is_live() {
                continue;
            }
            match transitions.iter_mut().find(|known| known.target == target) {
                Some(known) => known.bytes = known.bytes.union(bytes),
                None => transitions.push(Transition { bytes, target }),
            }
        }
        transitions
    }

    /// The same automaton with other labels.
    pub(crate) fn relabel<M>(self, label: impl FnMut(&L) -> M) -> Dfa<M> {
        let labels = self.labels.iter().map(label).collect();
        Dfa {
            classes: self.classes,
            targets: self.targets,
            labels,
            starts: self.starts,
        }
    }

    /// Merges the classes that no state tells apart.
    pub(crate) fn merge_classes(self) -> Self {
        let width = self.classes.len();
        let hashes = self.column_hashes();
        let mut members: Vec<ByteSet> = Vec::new();
        let mut kept: Vec<usize> = Vec::new();
        for (class, &bytes) in self.classes.members().iter().enumerate() {
            let is_same = |&other: &usize| {
                hashes[other] == hashes[class]
                    && self
                        .targets
                        .chunks(width)
                        .all(|row| row[other] == row[class])
            };
            let index = kept.iter().position(is_same).unwrap_or(members.len());
            if index == members.len() {
                members.push(bytes);
                kept.push(class);
            }
            members[index] = members[index].union(bytes);
        }
        if kept.len() == width {
            return self;
        }
        let mut targets = Vec::with_capacity(self.len() * kept.len());
        for row in self.targets.chunks(width) {
            targets.extend(kept.iter().map(|&class| row[class]));
        }
        Self {
            classes: ByteClasses::from_members(members),
            targets,
            ..self
        }
    }

    /// Indexed by hand, since iterators cost several times as much in an unoptimized macro.
    fn column_hashes(&self) -> Vec<u64> {
        let mut hashes = vec![0_u64; self.classes.len()];
        let columns = hashes.as_mut_slice();
        for row in self.targets.chunks(columns.len()) {
            let mut class = 0;
            while class < row.len() {
                let mixed = columns[class] ^ columns[class] >> 29 ^ row[class].index() as u64;
                columns[class] = mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15);
                class += 1;
            }
        }
        hashes
    }
}

impl<L: Clone> Dfa<L> {
    /// The automaton in which each state is replaced by `stand_in[state]`, which may be `DEAD`.
    ///
    /// Only reachable states are kept, numbered breadth first. So two minimal DFAs for the same
    /// rules come out equal.
    pub(crate) fn quotient(&self, stand_in: &[StateId]) -> Self {
        let mut numbers = vec![StateId::DEAD; self.len()];
        let mut order = Vec::new();
        let mut number = |state: StateId, order: &mut Vec<StateId>| {
            let state = if state.is_live() {
                stand_in[state.index()]
            } else {
                state
            };
            if !state.is_live() {
                return state;
            }
            if !numbers[state.index()].is_live() {
                numbers[state.index()] = StateId::new(order.len());
                order.push(state);
            }
            numbers[state.index()]
        };
        let mut result = Self::new(self.classes.clone());
        result.starts = self
            .starts
            .iter()
            .map(|&start| number(start, &mut order))
            .collect();
        while let Some(&state) = order.get(result.len()) {
            result.labels.push(self.label(state).clone());
            for &target in self.row(state) {
                result.targets.push(if target.is_live() {
                    number(target, &mut order)
                } else {
                    target
                });
            }
        }
        result
    }
}

impl TokenDfa {
    /// The states that the cuts of `state` lead to.
    pub(crate) fn cut_targets(&self, state: StateId) -> impl Iterator<Item = StateId> {
        self.label(state)
            .iter()
            .map_while(|candidate| match candidate.goal {
                Goal::Cut(start) => Some(self.starts[start]),
                _ => None,
            })
    }

    /// Gives cuts with the same target the same number, and tells whether any had different ones.
    pub(crate) fn merge_cuts(&mut self) -> bool {
        let mut cuts = Vec::new();
        for candidate in self.labels.iter_mut().flatten() {
            if let Goal::Cut(start) = &mut candidate.goal {
                cuts.push(start);
            }
        }
        let Some(first) = cuts.iter().map(|start| **start).min() else {
            return false;
        };
        let targets = self.starts.split_off(first);
        let mut numbers = vec![
            None;
            targets
                .iter()
                .map(|state| state.index() + 1)
                .max()
                .unwrap_or(0)
        ];
        for start in cuts {
            let target = targets[*start - first];
            *start = *numbers[target.index()].get_or_insert_with(|| {
                self.starts.push(target);
                self.starts.len() - 1
            });
        }
        self.starts.len() - first < targets.len()
    }
}
