//! The tagged DFA of one rule, after Laurikari, "NFAs with Tagged Transitions" (2000).
//!
//! A state is a list of NFA states, its *threads*, in the order of preference of the `regex` crate.
//! Each thread has a row of registers with the position of each tag that it has passed. An edge
//! copies rows and stores the current position in some registers. At the end of the token, the first
//! thread that accepts has the answer. Most patterns never have more than one thread.
//!
//! The token is known to match, which saves much. A symbol that cannot come next may take any edge,
//! so `\w+=` needs no Unicode table, and the walk stops as soon as no tag lies ahead.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::tagged_nfa::{State, TagId, TaggedNfa};
use crate::grammar::Encoding;
use crate::id::{NfaId, intern};
use crate::limits::MAX_TAGGED_EDGES;
use crate::symbol_classes::SymbolClasses;

/// NFA states that the construction may visit.
const MAX_STEPS: usize = 5_000_000;

/// Rows times tags. The registers live on the stack.
const MAX_REGISTERS: usize = 1024;

/// Finds the tags of a token. It starts in state 0 with no register set, and answers in row 0.
#[derive(Clone, Debug)]
pub struct TaggedDfa {
    /// The states.
    pub states: Vec<TaggedState>,
    /// How many rows of registers it needs.
    pub rows: usize,
    /// How many registers a row has.
    pub tags: usize,
    /// Whether its symbols are bytes, and not characters.
    pub is_over_bytes: bool,
}

/// A state of a [`TaggedDfa`].
#[derive(Clone, Debug)]
pub struct TaggedState {
    /// The symbols that can come next, in increasing order, with the index of their move.
    pub edges: Vec<(RangeInclusive<u32>, usize)>,
    /// The different moves.
    pub moves: Vec<Move>,
    /// What to do if the token ends here, if it can.
    pub at_end: Option<Move>,
}

/// What a [`TaggedDfa`] does on a symbol, in the order of the fields.
#[derive(Clone, Debug, PartialEq)]
pub struct Move {
    /// Rows to copy, each as its destination and its source.
    pub copies: Vec<(usize, usize)>,
    /// The registers that get the position before the symbol, by row.
    pub stores: Vec<(usize, TagId)>,
    /// The next state, or `None` if the answer is complete.
    pub target: Option<usize>,
}

impl Move {
    /// The move that stays in `state` and does nothing.
    pub fn idle(state: usize) -> Self {
        Self {
            copies: Vec::new(),
            stores: Vec::new(),
            target: Some(state),
        }
    }

    /// Gives row `n` to the `n`th of `threads`, whose sources never decrease.
    fn new(threads: &[&Thread], target: Option<usize>) -> Self {
        let pairs = || {
            threads
                .iter()
                .enumerate()
                .map(|(row, thread)| (row, thread.source))
        };
        // In this order no row is overwritten before it is read.
        let mut copies: Vec<_> = pairs().filter(|(row, source)| row < source).collect();
        copies.extend(pairs().rev().filter(|(row, source)| row > source));
        let mut stores = Vec::new();
        for (row, thread) in threads.iter().enumerate() {
            stores.extend(thread.tags.iter().map(|&tag| (row, tag)));
        }
        Self {
            copies,
            stores,
            target,
        }
    }
}

/// A reading or accepting state, and the way to it by epsilon edges.
struct Thread {
    state: NfaId,
    /// The row of the thread that it comes from.
    source: usize,
    tags: Vec<TagId>,
}

impl TaggedDfa {
    /// `None` if it is too large.
    pub(super) fn new(nfa: &TaggedNfa, tags: usize) -> Option<Self> {
        let mut builder = Builder {
            nfa,
            classes: SymbolClasses::separating(&nfa.sets, char::MAX.into()),
            lists: vec![vec![nfa.start]],
            numbers: BTreeMap::from([(vec![nfa.start], 0)]),
            steps: 0,
        };
        let (mut states, mut size) = (Vec::new(), 0);
        while states.len() < builder.lists.len() {
            let state = builder.state(states.len());
            size += state
                .moves
                .iter()
                .map(|step| 1 + step.copies.len())
                .sum::<usize>();
            states.push(state);
            if size > MAX_TAGGED_EDGES || builder.steps > MAX_STEPS {
                return None;
            }
        }
        let rows = builder.lists.iter().map(Vec::len).max()?;
        let is_over_bytes = nfa.encoding == Encoding::Bytes || read_bytes_instead(&mut states);
        let ranges = states
            .iter()
            .map(|state| state.edges.chunk_by(|a, b| a.1 == b.1).count());
        let fits = ranges.sum::<usize>() <= 4 * MAX_TAGGED_EDGES && rows * tags <= MAX_REGISTERS;
        fits.then_some(Self {
            states,
            rows,
            tags,
            is_over_bytes,
        })
    }

    /// The position of each tag in `token`.
    #[cfg(feature = "full")]
    pub(super) fn run(&self, token: &[u8]) -> Vec<Option<usize>> {
        let mut symbols: Box<dyn Iterator<Item = (usize, u32)>> = match str::from_utf8(token) {
            Ok(text) if !self.is_over_bytes => {
                Box::new(text.char_indices().map(|(at, c)| (at, c.into())))
            }
            _ => Box::new(token.iter().map(|&byte| byte.into()).enumerate()),
        };
        let mut rows = vec![vec![None; self.tags]; self.rows];
        let mut next = Some(0);
        while let Some(state) = next.map(|index| &self.states[index]) {
            let (position, step) = match symbols.next() {
                Some((position, symbol)) => {
                    let edge = state.edges.get(
                        state
                            .edges
                            .partition_point(|(symbols, _)| *symbols.end() < symbol),
                    );
                    (position, edge.map(|&(_, index)| &state.moves[index]))
                }
                None => (token.len(), state.at_end.as_ref()),
            };
            let Some(step) = step else { break };
            step.copies
                .iter()
                .for_each(|&(row, source)| rows[row] = rows[source].clone());
            step.stores
                .iter()
                .for_each(|&(row, tag)| rows[row][tag.index()] = Some(position));
            next = step.target;
        }
        rows.swap_remove(0)
    }
}

struct Builder<'a> {
    nfa: &'a TaggedNfa,
    classes: SymbolClasses,
    /// The threads of each state, before their epsilon closure.
    lists: Vec<Vec<NfaId>>,
    numbers: BTreeMap<Vec<NfaId>, usize>,
    steps: usize,
}

impl Builder<'_> {
    fn state(&mut self, number: usize) -> TaggedState {
        let threads = self.closure(number);
        let mut moves = Vec::new();
        let mut by_class = Vec::new();
        for class in 0..self.classes.representatives().len() {
            by_class.push(
                self.on(self.classes.representatives()[class], &threads)
                    .map(|step| intern(&mut moves, step)),
            );
        }
        let edges = self
            .classes
            .stretches()
            .filter_map(|(symbols, class)| Some((symbols, by_class[class]?)));
        let accepting = threads
            .iter()
            .find(|thread| matches!(self.nfa.states[thread.state.index()], State::Accept));
        TaggedState {
            edges: edges.collect(),
            moves,
            at_end: accepting.map(|thread| Move::new(&[thread], None)),
        }
    }

    /// In order of preference. Of two ways to one state, the later one can never be the answer.
    fn closure(&mut self, number: usize) -> Vec<Thread> {
        let seeds = self.lists[number].iter().enumerate().rev();
        let mut pending: Vec<_> = seeds
            .map(|(source, &state)| Thread {
                state,
                source,
                tags: Vec::new(),
            })
            .collect();
        let (mut seen, mut threads) = (vec![false; self.nfa.states.len()], Vec::new());
        while let Some(mut thread) = pending.pop() {
            self.steps += 1;
            if std::mem::replace(&mut seen[thread.state.index()], true) {
                continue;
            }
            match &self.nfa.states[thread.state.index()] {
                State::Read(..) | State::Accept => threads.push(thread),
                State::Split(targets) => {
                    pending.extend(targets.iter().rev().map(|&state| Thread {
                        state,
                        tags: thread.tags.clone(),
                        ..thread
                    }))
                }
                &State::Tag(tag, state) => {
                    thread.tags.push(tag);
                    pending.push(Thread { state, ..thread });
                }
            }
        }
        threads
    }

    /// The move on `symbol`, unless no thread reads it.
    fn on(&mut self, symbol: u32, threads: &[Thread]) -> Option<Move> {
        let (mut readers, mut list) = (Vec::new(), Vec::new());
        for thread in threads {
            self.steps += 1 + list.len() / 8;
            if let State::Read(set, next) = self.nfa.states[thread.state.index()]
                && self.nfa.sets[set].contains(symbol)
                && !list.contains(&next)
            {
                readers.push(thread);
                list.push(next);
            }
        }
        let first = *readers.first()?;
        let have_one_answer = readers
            .iter()
            .all(|thread| (thread.source, &thread.tags) == (first.source, &first.tags));
        if have_one_answer
            && !list
                .iter()
                .any(|state| self.nfa.precedes_tag[state.index()])
        {
            return Some(Move::new(&[first], None));
        }
        let target = *self.numbers.entry(list).or_insert_with_key(|list| {
            self.lists.push(list.clone());
            self.lists.len() - 1
        });
        Some(Move::new(&readers, Some(target)))
    }
}

/// If no state tells characters outside ASCII apart, moves on their first byte and idles on the
/// others, which saves decoding. Tells whether it could.
fn read_bytes_instead(states: &mut [TaggedState]) -> bool {
    let non_ascii = |state: &TaggedState| -> Vec<usize> {
        let mut moves: Vec<_> = state
            .edges
            .iter()
            .filter(|(symbols, _)| *symbols.end() >= 0x80)
            .map(|edge| edge.1)
            .collect();
        moves.dedup();
        moves
    };
    let moves: Vec<_> = states.iter().map(non_ascii).collect();
    if moves.iter().any(|moves| moves.len() > 1) {
        return false;
    }
    let mut is_inside_character = vec![false; states.len()];
    for (state, moves) in states.iter().zip(&moves) {
        if let Some(target) = moves.first().and_then(|&index| state.moves[index].target) {
            is_inside_character[target] = true;
        }
    }
    for (number, (state, moves)) in states.iter_mut().zip(moves).enumerate() {
        state.edges.retain(|(symbols, _)| *symbols.start() < 0x80);
        state
            .edges
            .iter_mut()
            .for_each(|(symbols, _)| *symbols = *symbols.start()..=0x7F.min(*symbols.end()));
        if is_inside_character[number] {
            state
                .edges
                .push((0x80..=0xBF, intern(&mut state.moves, Move::idle(number))));
        }
        state
            .edges
            .extend(moves.first().map(|&index| (0xC0..=0xFF, index)));
    }
    true
}
