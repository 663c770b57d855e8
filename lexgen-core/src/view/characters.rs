//! A DFA over characters: the states between characters, and one column for each class of them.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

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
        let columns = columns(&halves.runs, encoding);
        let numbers: HashMap<_, _> = halves
            .states
            .iter()
            .map(|&(state, _)| state)
            .zip(0..)
            .collect();
        let row = |&(state, own): &(StateId, [usize; 2])| {
            let target = |column: &Symbols| {
                let find = |half: usize| target_of(&halves.runs[half], column.ranges[0].start);
                own.into_iter()
                    .find_map(find)
                    .map(|target| numbers[&target])
            };
            Row {
                #[cfg(feature = "full")]
                state,
                candidates: dfa.label(state).clone(),
                targets: columns.iter().map(target).collect(),
            }
        };
        let rows: Vec<Row> = halves.states.iter().map(row).collect();
        let starts = dfa
            .starts
            .iter()
            .map(|start| numbers.get(start).copied())
            .collect();
        Self {
            encoding,
            columns,
            rows,
            starts,
        }
        .with_columns_merged()
    }

    /// Joins ASCII and other characters that behave alike, which `columns` cannot see.
    fn with_columns_merged(mut self) -> Self {
        let mut groups: HashMap<Vec<Option<usize>>, Vec<usize>> = HashMap::new();
        for column in 0..self.columns.len() {
            let targets = self.rows.iter().map(|row| row.targets[column]);
            groups.entry(targets.collect()).or_default().push(column);
        }
        let groups: BTreeSet<Vec<usize>> = groups.into_values().collect();
        for row in &mut self.rows {
            row.targets = groups.iter().map(|group| row.targets[group[0]]).collect();
        }
        self.columns = groups.iter().map(|group| self.union(group)).collect();
        self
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
    pub(crate) fn edges(&self, other: Option<&Row>) -> BTreeMap<usize, Vec<usize>> {
        let mut edges: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (column, &target) in self.targets.iter().enumerate() {
            if let Some(row) = target
                && other.is_none_or(|other| other.targets[column] != target)
            {
                edges.entry(row).or_default().push(column);
            }
        }
        edges
    }
}

/// The edges of each state, in two halves: for ASCII and for the rest. The second can be long, but
/// most states share theirs with others.
struct Halves {
    runs: Vec<Vec<Run<StateId>>>,
    /// Each state between characters, with its two indices into `runs`.
    states: Vec<(StateId, [usize; 2])>,
}

impl Halves {
    fn new(dfa: &TokenDfa, encoding: Encoding) -> Self {
        let next = |state, byte| Some(dfa.next(state, byte)).filter(|next| next.is_live());
        let mut decoder = Decoder::new(encoding, next);
        let mut seen = HashSet::from([StateId::DEAD]);
        let mut order: Vec<_> = dfa
            .starts
            .iter()
            .copied()
            .filter(|&start| seen.insert(start))
            .collect();
        let (mut runs, mut states, mut known) = (Vec::new(), Vec::new(), HashMap::new());
        while let Some(&state) = order.get(states.len()) {
            let own = [0..=0x7F, 0x80..=0xFF].map(|leads| {
                let targets: Vec<_> = leads.clone().map(|byte| dfa.next(state, byte)).collect();
                *known.entry((leads.clone(), targets)).or_insert_with(|| {
                    let half = decoder.runs(state, leads);
                    order.extend(
                        half.iter()
                            .map(|run| run.target)
                            .filter(|&next| seen.insert(next)),
                    );
                    runs.push(half);
                    runs.len() - 1
                })
            });
            states.push((state, own));
        }
        Self { runs, states }
    }
}

fn target_of(runs: &[Run<StateId>], symbol: u32) -> Option<StateId> {
    let run = runs.get(runs.partition_point(|run| run.symbols.end <= symbol))?;
    run.symbols.contains(&symbol).then_some(run.target)
}

/// Cuts the alphabet wherever a run starts or ends, and groups the pieces that no half tells apart.
fn columns(halves: &[Vec<Run<StateId>>], encoding: Encoding) -> Vec<Symbols> {
    let ends = halves
        .iter()
        .flatten()
        .flat_map(|run| [run.symbols.start, run.symbols.end]);
    let cuts: Vec<u32> = BTreeSet::from_iter(ends).into_iter().collect();
    let mut groups = vec![None; cuts.len()];
    let mut numbers = HashMap::new();
    for (half, runs) in halves.iter().enumerate() {
        for run in runs {
            let [first, end] = [run.symbols.start, run.symbols.end]
                .map(|at| cuts.partition_point(|&cut| cut < at));
            for group in &mut groups[first..end] {
                let fresh = numbers.len();
                *group = Some(*numbers.entry((half, *group, run.target)).or_insert(fresh));
            }
        }
    }
    let mut members: HashMap<usize, Vec<_>> = HashMap::new();
    for (piece, group) in cuts.windows(2).zip(groups) {
        if let Some(group) = group {
            members.entry(group).or_default().push(piece[0]..piece[1]);
        }
    }
    let mut columns: Vec<_> = members
        .into_values()
        .map(|ranges| Symbols::new(encoding, ranges))
        .collect();
    columns.sort_by_key(|column| column.ranges[0].start);
    columns
}
