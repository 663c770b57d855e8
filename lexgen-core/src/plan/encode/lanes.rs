//! Tables for lexing a whole input in interleaved lanes, with no branch.
//!
//! The start of the next token is fused into the fast DFA: where a state has no edge for a byte, it
//! takes the start state's, and the entry is marked with what just ended. Whatever needs more than
//! that, such as backing up, is marked as a trap and left to the `match` code.

use std::collections::HashSet;

use super::row_displacement;
use crate::anchors::Place;
use crate::candidate::StartLayout;
use crate::compile::Automaton;
use crate::id::{ModeId, StateId};
use crate::plan::action::{Action, Exit};
use crate::plan::fast_dfa::{self, FastDfa, Outcome};
use crate::plan::keywords::Keywords;

/// A row and a mark are each one byte, and a comb needs one number that is no row.
/// The states farthest from the start get no row.
const MAX_ROWS: usize = 255;
const MAX_MARKS: usize = 256;

/// Keywords stay in the DFA if all the states this few bytes into a token get rows.
const COMMON_DEPTH: usize = 6;

/// Bytes of tables for one lexer. Modes past it go without.
const MAX_SIZE: usize = 1 << 20;

pub(crate) const NO_MARK: u8 = 0;
pub(crate) const TRAP: u8 = 2;

/// The row of a walk that does not know what token it is in. It ends that token at once, as a trap.
pub(crate) const LOST: u8 = 0;

/// The lane tables of a lexer, in the runtime's format.
#[derive(Clone, Debug)]
pub struct Lanes {
    /// One for each mode. The last modes may go without.
    pub tables: Vec<LaneTable>,
    /// The exits that look up keywords, whose marks count down from 255.
    pub identifiers: Vec<Exit>,
    /// The action of each other mark. Empty if it is always the mark minus 3, in 16 bits.
    pub actions: Vec<Action>,
}

/// The transitions of one mode.
#[derive(Clone, Debug)]
pub struct LaneTable {
    /// A power of two of rows, each with two bytes for every input byte: a mark and the next row.
    pub rows: Vec<u8>,
    /// The same, as the `comb` module compresses it. Empty if it does not fit.
    pub comb: Vec<u8>,
}

/// What a row does on one class.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) mark: u8,
    pub(crate) row: u8,
}

/// More states cost a walk little, while hashing costs as much as the walk itself. So keywords
/// go back into the DFA if they fit.
pub(crate) fn build(
    automaton: &Automaton,
    actions: &[Action],
    keywords: &Keywords,
    fast: &FastDfa,
) -> Lanes {
    let rules: usize = keywords.tables.iter().map(|table| table.rules.len()).sum();
    let fits = |dfa: &FastDfa| {
        exits(dfa).len() < MAX_MARKS
            && automaton
                .layout
                .modes()
                .all(|mode| common_states(dfa, automaton.layout, mode) < MAX_ROWS)
    };
    let with_keywords = (1..MAX_MARKS)
        .contains(&rules)
        .then(|| fast_dfa::build(automaton, actions, &Keywords::none(automaton.layout)))
        .filter(fits);
    let fast = with_keywords.as_ref().unwrap_or(fast);
    let mut lanes = marks(fast);
    let mut size = 0;
    for mode in automaton.layout.modes() {
        if size < MAX_SIZE {
            let rows = Builder::new(fast, &lanes, automaton.layout, mode).rows();
            let table = LaneTable {
                rows: widen(fast, &rows),
                comb: row_displacement::compress(&fast.classes, &rows).unwrap_or_default(),
            };
            size += table.rows.len();
            lanes.tables.push(table);
        }
    }
    lanes
}

/// The rows with an entry for every byte, given one for every class.
fn widen(fast: &FastDfa, rows: &[Vec<Entry>]) -> Vec<u8> {
    let classes = fast.classes.table();
    let mut table = vec![[0; 2]; rows.len().next_power_of_two() * classes.len()];
    for (wide, row) in table.chunks_mut(classes.len()).zip(rows) {
        for byte in 0..classes.len() {
            let Entry { mark, row } = row[classes[byte] as usize];
            wide[byte] = [mark, row];
        }
    }
    table.into_flattened()
}

/// How many states are at most `COMMON_DEPTH` bytes into a token of `mode`.
fn common_states(dfa: &FastDfa, layout: StartLayout, mode: ModeId) -> usize {
    let mut level = vec![dfa.starts[layout.token(mode, Place::Anywhere)]];
    let mut seen = HashSet::new();
    for _ in 0..COMMON_DEPTH {
        let next = level
            .iter()
            .filter(|state| state.is_live())
            .flat_map(|&state| dfa.successors(state));
        level = next.filter(|&state| seen.insert(state)).collect();
    }
    seen.len()
}

/// If there are too many exits, those nearest the start get marks, as they are likely the commonest.
fn exits(fast: &FastDfa) -> Vec<Exit> {
    let mut exits = [Action::UseTables, Action::Skip, Action::UseTables]
        .map(Exit::from)
        .to_vec();
    for outcome in &fast.labels {
        if let Outcome::Accept(exit) | Outcome::Before(exit) = outcome
            && exits.len() < MAX_MARKS
            && !exits.contains(exit)
        {
            exits.push(*exit);
        }
    }
    exits
}

fn marks(fast: &FastDfa) -> Lanes {
    let (identifiers, others): (Vec<_>, Vec<_>) = exits(fast)
        .into_iter()
        .partition(|exit| exit.keywords.is_some());
    let mut actions: Vec<_> = others.iter().map(|exit| exit.action).collect();
    if actions
        .iter()
        .all(|&action| usize::from(direct_mark(action)) < MAX_MARKS - identifiers.len())
    {
        actions.clear();
    }
    Lanes {
        tables: Vec::new(),
        identifiers,
        actions,
    }
}

/// This is 1 for a skip, and `TRAP` for `UseTables`.
fn direct_mark(action: Action) -> u16 {
    action.code().wrapping_add(3)
}

impl Lanes {
    fn mark(&self, exit: Exit) -> u8 {
        let mark = if exit.keywords.is_some() {
            self.identifiers
                .iter()
                .position(|&identifier| identifier == exit)
                .map(|index| MAX_MARKS - 1 - index)
        } else if self.actions.is_empty() {
            Some(direct_mark(exit.action).into())
                .filter(|&mark| mark < MAX_MARKS - self.identifiers.len())
        } else {
            self.actions
                .iter()
                .position(|&action| action == exit.action)
        };
        mark.map_or(TRAP, |mark| mark as u8)
    }
}

struct Builder<'a> {
    fast: &'a FastDfa,
    lanes: &'a Lanes,
    start: StateId,
    line_start: StateId,
    /// The state of each row after `LOST`.
    states: Vec<StateId>,
    rows: Vec<u8>,
}

impl<'a> Builder<'a> {
    fn new(fast: &'a FastDfa, lanes: &'a Lanes, layout: StartLayout, mode: ModeId) -> Self {
        let [start, line_start] =
            [Place::Anywhere, Place::LineStart].map(|place| fast.starts[layout.token(mode, place)]);
        Self {
            fast,
            lanes,
            start,
            line_start,
            states: Vec::new(),
            rows: vec![LOST; fast.len()],
        }
    }

    fn rows(mut self) -> Vec<Vec<Entry>> {
        let mut after_line_feed = vec![false; self.fast.len()];
        for target in self
            .fast
            .states()
            .map(|state| self.fast.next(state, b'\n'))
            .filter(|target| target.is_live())
        {
            after_line_feed[target.index()] = true;
        }
        let bytes = self.fast.classes.representatives();
        let lost = bytes.iter().map(|&byte| Entry {
            mark: TRAP,
            row: self.restart(byte, Place::LineStart),
        });
        let mut rows = vec![lost.collect()];
        while let Some(&state) = self.states.get(rows.len() - 1) {
            let place = if after_line_feed[state.index()] {
                Place::LineStart
            } else {
                Place::Anywhere
            };
            rows.push(
                bytes
                    .iter()
                    .map(|&byte| self.entry(state, byte, place))
                    .collect(),
            );
        }
        rows
    }

    fn entry(&mut self, state: StateId, byte: u8, place: Place) -> Entry {
        let target = self.fast.next(state, byte);
        let ended = match target.is_live().then(|| *self.fast.label(target)) {
            Some(Outcome::Before(exit)) => Some(exit),
            Some(_) => {
                return Entry {
                    mark: NO_MARK,
                    row: self.row(target),
                };
            }
            None => match *self.fast.label(state) {
                Outcome::Accept(exit) => Some(exit),
                _ => None,
            },
        };
        Entry {
            mark: ended.map_or(TRAP, |exit| self.lanes.mark(exit)),
            row: self.restart(byte, place),
        }
    }

    /// The row after the first byte of a token. `LineStart` means that it may start a line, or not.
    fn restart(&mut self, byte: u8, place: Place) -> u8 {
        let target = self.fast.next(self.start, byte);
        let is_sure = place == Place::Anywhere || target == self.fast.next(self.line_start, byte);
        if is_sure { self.row(target) } else { LOST }
    }

    fn row(&mut self, state: StateId) -> u8 {
        if !state.is_live() || *self.fast.label(state) == Outcome::UseTables {
            return LOST;
        }
        if self.rows[state.index()] == LOST && self.states.len() + 1 < MAX_ROWS {
            self.states.push(state);
            self.rows[state.index()] = self.states.len() as u8;
        }
        self.rows[state.index()]
    }
}
