//! Hopcroft's minimization, in O(m log n) on flat arrays.
//!
//! States start out in one block for each label. A block is split whenever, on some byte class, only
//! a part of it leads into another block, the *splitter*. When nothing splits, each block is a state.

use std::collections::HashMap;
use std::hash::Hash;

use super::Dfa;
use crate::id::StateId;

/// Merges the states that have equal labels after every input. It starts with one block a label.
///
/// The dead state is left out of the partition, so every first block has to serve as a splitter.
pub(crate) fn minimize<L: Clone + Eq + Hash>(dfa: &Dfa<L>) -> Dfa<L> {
    let incoming = Incoming::new(dfa);
    let mut partition = Partition::by_label(&dfa.labels);
    let mut sources = vec![Vec::new(); dfa.classes.len()];
    let mut used = Vec::new();
    // A split gives its smaller half a new number, so going through the numbers is the work list.
    let mut splitter = 0;
    while splitter < partition.blocks.len() {
        for &state in partition.members(splitter) {
            for edge in incoming.of(state) {
                let sources: &mut Vec<usize> = &mut sources[edge.class as usize];
                if sources.is_empty() {
                    used.push(edge.class as usize);
                }
                sources.push(edge.source as usize);
            }
        }
        while let Some(class) = used.pop() {
            partition.split(&sources[class]);
            sources[class].clear();
        }
        splitter += 1;
    }
    let stand_in = partition
        .block_of
        .iter()
        .map(|&block| StateId::new(partition.members(block)[0]));
    dfa.quotient(&stand_in.collect::<Vec<_>>())
}

#[derive(Clone, Copy, Default)]
struct IncomingEdge {
    source: u32,
    class: u32,
}

/// The edges of a DFA, sorted by target.
struct Incoming {
    edges: Vec<IncomingEdge>,
    /// Where each state's edges begin, and where the last state's end.
    bounds: Vec<usize>,
}

impl Incoming {
    fn new<L>(dfa: &Dfa<L>) -> Self {
        let mut bounds = vec![0; dfa.len() + 1];
        for target in &dfa.targets {
            if target.is_live() {
                bounds[target.index()] += 1;
            }
        }
        for state in 0..dfa.len() {
            bounds[state + 1] += bounds[state];
        }
        let mut edges = vec![IncomingEdge::default(); bounds[dfa.len()]];
        for source in dfa.states() {
            for (class, target) in dfa.row(source).iter().enumerate() {
                if target.is_live() {
                    let slot = &mut bounds[target.index()];
                    *slot -= 1;
                    edges[*slot] = IncomingEdge {
                        source: source.index() as u32,
                        class: class as u32,
                    };
                }
            }
        }
        Self { edges, bounds }
    }

    fn of(&self, state: usize) -> &[IncomingEdge] {
        &self.edges[self.bounds[state]..self.bounds[state + 1]]
    }
}

/// A stretch of `Partition::states`, whose marked states come first.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    unmarked: usize,
    end: usize,
}

/// A partition of the states that is refined in time proportional to the states marked.
struct Partition {
    states: Vec<usize>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

impl Partition {
    fn by_label<L: Eq + Hash>(labels: &[L]) -> Self {
        let mut numbers = HashMap::new();
        let mut members: Vec<Vec<usize>> = Vec::new();
        let mut block_of = Vec::new();
        for (state, label) in labels.iter().enumerate() {
            let block = *numbers.entry(label).or_insert(members.len());
            members.resize(members.len().max(block + 1), Vec::new());
            members[block].push(state);
            block_of.push(block);
        }
        let mut states = Vec::new();
        let mut blocks = Vec::new();
        for block in members {
            let start = states.len();
            states.extend(block);
            blocks.push(Block {
                start,
                unmarked: start,
                end: states.len(),
            });
        }
        let mut position = vec![0; states.len()];
        states
            .iter()
            .enumerate()
            .for_each(|(index, &state)| position[state] = index);
        Self {
            states,
            position,
            block_of,
            blocks,
            touched: Vec::new(),
        }
    }

    fn members(&self, block: usize) -> &[usize] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Separates `marked`, which holds no state twice, from the rest of each block.
    fn split(&mut self, marked: &[usize]) {
        let (states, position) = (self.states.as_mut_slice(), self.position.as_mut_slice());
        let (blocks, block_of) = (self.blocks.as_mut_slice(), self.block_of.as_slice());
        for &state in marked {
            let block = &mut blocks[block_of[state]];
            if block.unmarked == block.start {
                self.touched.push(block_of[state]);
            }
            let displaced = states[block.unmarked];
            (states[position[state]], states[block.unmarked]) = (displaced, state);
            (position[displaced], position[state]) = (position[state], block.unmarked);
            block.unmarked += 1;
        }
        while let Some(block) = self.touched.pop() {
            self.split_off_smaller_half(block);
        }
    }

    fn split_off_smaller_half(&mut self, block: usize) {
        let Block {
            start,
            unmarked,
            end,
        } = self.blocks[block];
        let marked = Block {
            start,
            unmarked: start,
            end: unmarked,
        };
        let rest = Block {
            start: unmarked,
            unmarked,
            end,
        };
        let (small, large) = if unmarked - start <= end - unmarked {
            (marked, rest)
        } else {
            (rest, marked)
        };
        self.blocks[block] = large;
        if small.start < small.end {
            for &state in &self.states[small.start..small.end] {
                self.block_of[state] = self.blocks.len();
            }
            self.blocks.push(small);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::byte_classes::ByteClasses;
    use crate::byte_set::ByteSet;

    const DEAD: usize = StateId::DEAD.index();

    /// A DFA over two classes that starts in state 0, from each state's label and two targets.
    fn dfa(rows: &[(char, [usize; 2])]) -> Dfa<char> {
        Dfa {
            classes: ByteClasses::separating([ByteSet::range(0..=0)]),
            targets: rows
                .iter()
                .flat_map(|(_, targets)| targets.map(StateId::new))
                .collect(),
            labels: rows.iter().map(|&(label, _)| label).collect(),
            starts: vec![StateId::new(0)],
        }
    }

    /// `(a|b)*abb`, as the subset construction leaves it.
    #[test]
    fn states_with_the_same_future_merge() {
        let five = dfa(&[
            ('-', [1, 2]),
            ('-', [1, 3]),
            ('-', [1, 2]),
            ('-', [1, 4]),
            ('A', [1, 2]),
        ]);
        assert_eq!(
            minimize(&five),
            dfa(&[('-', [1, 0]), ('-', [1, 2]), ('-', [1, 3]), ('A', [1, 0])])
        );
    }

    #[test]
    fn states_that_accept_different_tokens_stay_apart() {
        let ends = |second| dfa(&[('-', [1, 2]), ('A', [DEAD; 2]), (second, [DEAD; 2])]);
        assert_eq!(
            [minimize(&ends('A')).len(), minimize(&ends('B')).len()],
            [2, 3]
        );
    }

    #[test]
    fn a_missing_edge_tells_states_apart() {
        let chain = dfa(&[('A', [1, DEAD]), ('A', [2, DEAD]), ('A', [DEAD; 2])]);
        assert_eq!(minimize(&chain), chain);
    }
}
