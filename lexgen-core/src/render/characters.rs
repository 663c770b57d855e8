//! A DFA over characters: the states between characters, and one column for each class of them.

use std::collections::HashMap;
use std::ops::Range;

use super::decode::{Decoder, Run};
use super::symbols::Symbols;
use crate::candidate::Candidate;
use crate::dfa::TokenDfa;
use crate::grammar::Encoding;
use crate::id::StateId;

/// States are numbered afresh, breadth first, and those inside a character are left out.
pub(crate) struct CharacterDfa {
    encoding: Encoding,
    /// The classes of characters that have an edge somewhere, by first member.
    pub(crate) columns: Vec<Symbols>,
    pub(crate) rows: Vec<Row>,
    /// In the order of the layout.
    pub(crate) starts: Vec<Option<usize>>,
}

pub(crate) struct Row {
    /// The state of the byte automaton.
    #[cfg(feature = "full")]
    pub(crate) state: StateId,
    pub(crate) candidates: Vec<Candidate>,
    /// For each column, the next row.
    pub(crate) targets: Vec<Option<usize>>,
}

impl CharacterDfa {
    pub(crate) fn new(dfa: &TokenDfa, encoding: Encoding) -> Self {
        let halves = Halves::new(dfa, encoding);
        let mut rows = Vec::new();
        for &state in &halves.order {
            rows.push(Row {
                #[cfg(feature = "full")]
                state,
                candidates: dfa.label(state).clone(),
                targets: Vec::new(),
            });
        }
        // ASCII and other characters are in different classes so far, even if they behave alike.
        let (mut known, mut members) = (Numbering::default(), Vec::new());
        for class in classes(&halves.runs) {
            let target = |row| halves.target(row, class[0].start);
            let key: Vec<u32> = (0..rows.len())
                .map(|row| target(row).map_or(0, |row| row as u32 + 1))
                .collect();
            let column = known.number(&key);
            if column == members.len() {
                members.push(Vec::new());
                (0..rows.len()).for_each(|row| rows[row].targets.push(target(row)));
            }
            members[column].extend(class);
        }
        let start = |state: &StateId| *halves.rows.get(state.index())?;
        Self {
            encoding,
            columns: members
                .into_iter()
                .map(|ranges| Symbols::new(encoding, ranges))
                .collect(),
            rows,
            starts: dfa.starts.iter().map(start).collect(),
        }
    }

    pub(crate) fn union(&self, columns: &[usize]) -> Symbols {
        let ranges = columns
            .iter()
            .flat_map(|&column| &self.columns[column].ranges);
        Symbols::new(self.encoding, ranges.cloned())
    }
}

impl Row {
    /// The columns that lead to each target, without those in which `other` goes the same way.
    pub(crate) fn edges(&self, other: Option<&Row>) -> Vec<(usize, Vec<usize>)> {
        let mut edges: Vec<(usize, Vec<usize>)> = Vec::new();
        for (column, &target) in self.targets.iter().enumerate() {
            let is_own = other.is_none_or(|other| other.targets[column] != target);
            let Some(row) = target.filter(|_| is_own) else {
                continue;
            };
            match edges.iter_mut().find(|(known, _)| *known == row) {
                Some((_, columns)) => columns.push(column),
                None => edges.push((row, vec![column])),
            }
        }
        edges
    }
}

/// Numbers keys from 0, in the order in which they first come.
#[derive(Default)]
struct Numbering(HashMap<Vec<u32>, usize>);

impl Numbering {
    fn number(&mut self, key: &[u32]) -> usize {
        let fresh = self.0.len();
        *self.0.entry(key.to_vec()).or_insert(fresh)
    }
}

/// The edges of each state, in two halves: for ASCII and for the rest. The second can be long, but
/// most states share theirs with others.
#[derive(Default)]
struct Halves {
    runs: Vec<Vec<Run>>,
    /// For each row, its state and its two indices into `runs`.
    order: Vec<StateId>,
    own: Vec<[usize; 2]>,
    /// For each state between characters, its row.
    rows: Vec<Option<usize>>,
}

impl Halves {
    fn new(dfa: &TokenDfa, encoding: Encoding) -> Self {
        let mut decoder = Decoder::new(encoding, dfa.len(), |state, byte| {
            let next = dfa.next(StateId::new(state), byte);
            next.is_live().then_some(next.index())
        });
        let mut halves = Self {
            rows: vec![None; dfa.len()],
            ..Self::default()
        };
        dfa.starts.iter().for_each(|&start| halves.discover(start));
        let mut known = Numbering::default();
        while let Some(&state) = halves.order.get(halves.own.len()) {
            let own = [0..=0x7F, 0x80..=0xFF].map(|leads| {
                let mut key: Vec<u32> = leads
                    .clone()
                    .map(|byte| dfa.next(state, byte).index() as u32)
                    .collect();
                key.push(u32::from(*leads.start()));
                let half = known.number(&key);
                if half == halves.runs.len() {
                    let runs = decoder.runs(state.index(), leads);
                    runs.iter()
                        .for_each(|run| halves.discover(StateId::new(run.target)));
                    halves.runs.push(runs);
                }
                half
            });
            halves.own.push(own);
        }
        halves
    }

    fn discover(&mut self, state: StateId) {
        if state.is_live() && self.rows[state.index()].is_none() {
            self.rows[state.index()] = Some(self.order.len());
            self.order.push(state);
        }
    }

    /// The row that `row` goes to on `symbol`.
    fn target(&self, row: usize, symbol: u32) -> Option<usize> {
        let runs = &self.runs[self.own[row][usize::from(symbol >= 0x80)]];
        let run = runs.get(runs.partition_point(|run| run.symbols.end <= symbol))?;
        self.rows[run.target].filter(|_| run.symbols.start <= symbol)
    }
}

/// Cuts the alphabet wherever a run starts or ends, and groups the pieces that no half tells apart.
fn classes(halves: &[Vec<Run>]) -> Vec<Vec<Range<u32>>> {
    let mut cuts = Vec::new();
    for runs in halves {
        runs.iter()
            .for_each(|run| cuts.extend_from_slice(&[run.symbols.start, run.symbols.end]));
    }
    cuts.sort_unstable();
    cuts.dedup();
    // Group 0 is for the pieces that no run covers.
    let (mut groups, mut count) = (vec![0; cuts.len()], 1);
    for runs in halves {
        let mut splits = Numbering::default();
        for Run { symbols, target } in runs {
            let piece = |symbol| cuts.partition_point(|&cut| cut < symbol);
            for group in &mut groups[piece(symbols.start)..piece(symbols.end)] {
                *group = count + splits.number(&[*group, *target as u32]) as u32;
            }
        }
        count += splits.0.len() as u32;
    }
    let (mut order, mut classes) = (Numbering::default(), Vec::new());
    for piece in (0..cuts.len()).filter(|&piece| groups[piece] > 0) {
        let class = order.number(&[groups[piece]]);
        classes.resize(classes.len().max(class + 1), Vec::new());
        classes[class].push(cuts[piece]..cuts[piece + 1]);
    }
    classes
}
