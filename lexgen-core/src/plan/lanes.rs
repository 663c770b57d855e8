//! Tables for lexing a whole input in interleaved lanes, with no branch.
//!
//! The start of the next token is fused into the hot DFA: where a state has no edge for a byte, it
//! takes the start state's, and the entry is marked with what just ended. Whatever needs more than
//! that, such as backing up, is marked as a trap and left to the `match` code.

use super::action::{Action, Exit};
use super::hot::{HotDfa, Outcome};
use crate::candidate::{Place, StartLayout};
use crate::id::{ModeId, StateId};

/// A row and a mark are each one byte of an entry.
const MAX_ROWS: usize = 256;
const MAX_MARKS: usize = 256;

/// Bytes of tables for one lexer. Modes past it go without.
const MAX_SIZE: usize = 1 << 20;

const NO_MARK: u8 = 0;
const SKIP: u8 = 1;
const TRAP: u8 = 2;

/// The row of a walk that does not know what token it is in. It ends that token at once, as a trap.
const LOST: u8 = 0;

/// The lane tables of a lexer, in the runtime's format.
#[derive(Clone, Debug)]
pub struct Lanes {
    /// For each mode, a power of two of rows, each with two bytes for every input byte: a mark and
    /// the next row. Empty if the mode has no table.
    pub tables: Vec<Vec<u8>>,
    /// The exit of each mark. Those that look up keywords come last.
    pub exits: Vec<Exit>,
}

pub(super) fn build(hot: &HotDfa, layout: StartLayout) -> Lanes {
    let exits = exits(hot);
    let mut size = 0;
    let tables = layout.modes().map(|mode| {
        let table = if size < MAX_SIZE {
            Builder::new(hot, &exits, layout, mode).table()
        } else {
            Vec::new()
        };
        size += table.len();
        table
    });
    Lanes {
        tables: tables.collect(),
        exits,
    }
}

/// If there are too many, those nearest the start are kept, as they are likely the commonest.
fn exits(hot: &HotDfa) -> Vec<Exit> {
    let mut exits = [Action::Cold, Action::Skip, Action::Cold]
        .map(Exit::from)
        .to_vec();
    for outcome in &hot.labels {
        if let Outcome::Accept(exit) | Outcome::Before(exit) = outcome
            && exits.len() < MAX_MARKS
            && !exits.contains(exit)
        {
            exits.push(*exit);
        }
    }
    exits.sort_by_key(|exit| exit.keywords.is_some());
    exits
}

struct Builder<'a> {
    hot: &'a HotDfa,
    exits: &'a [Exit],
    start: StateId,
    line_start: StateId,
    /// The state of each row after `LOST`.
    states: Vec<StateId>,
    rows: Vec<u8>,
}

impl<'a> Builder<'a> {
    fn new(hot: &'a HotDfa, exits: &'a [Exit], layout: StartLayout, mode: ModeId) -> Self {
        let [start, line_start] =
            [Place::Anywhere, Place::LineStart].map(|place| hot.starts[layout.token(mode, place)]);
        Self {
            hot,
            exits,
            start,
            line_start,
            states: Vec::new(),
            rows: vec![LOST; hot.len()],
        }
    }

    fn table(mut self) -> Vec<u8> {
        let mut after_line_feed = vec![false; self.hot.len()];
        for target in self
            .hot
            .states()
            .map(|state| self.hot.next(state, b'\n'))
            .filter(|target| target.is_live())
        {
            after_line_feed[target.index()] = true;
        }
        let bytes = self.hot.classes.representatives();
        let mut table = Vec::new();
        let lost: Vec<_> = bytes
            .iter()
            .map(|&byte| [TRAP, self.restart(byte, Place::LineStart)])
            .collect();
        self.widen(&lost, &mut table);
        let mut done = 0;
        while let Some(&state) = self.states.get(done) {
            let place = if after_line_feed[state.index()] {
                Place::LineStart
            } else {
                Place::Anywhere
            };
            let entries: Vec<_> = bytes
                .iter()
                .map(|&byte| self.entry(state, byte, place))
                .collect();
            self.widen(&entries, &mut table);
            done += 1;
        }
        table.resize(table.len().next_power_of_two(), 0);
        table
    }

    /// Appends a row with an entry for every byte, given one for every class.
    fn widen(&self, entries: &[[u8; 2]], table: &mut Vec<u8>) {
        table.extend_from_slice(
            self.hot
                .classes
                .table()
                .map(|class| entries[usize::from(class)])
                .as_flattened(),
        );
    }

    fn entry(&mut self, state: StateId, byte: u8, place: Place) -> [u8; 2] {
        let target = self.hot.next(state, byte);
        let ended = match target.is_live().then(|| *self.hot.label(target)) {
            Some(Outcome::Before(exit)) => Some(exit),
            Some(_) => return [NO_MARK, self.row(target)],
            None => match *self.hot.label(state) {
                Outcome::Accept(exit) => Some(exit),
                _ => None,
            },
        };
        [
            ended.map_or(TRAP, |exit| self.mark(exit)),
            self.restart(byte, place),
        ]
    }

    fn mark(&self, exit: Exit) -> u8 {
        if exit == Action::Skip.into() {
            return SKIP;
        }
        self.exits
            .iter()
            .position(|&known| known == exit)
            .map_or(TRAP, |mark| mark as u8)
    }

    /// The row after the first byte of a token. `LineStart` means that it may start a line, or not.
    fn restart(&mut self, byte: u8, place: Place) -> u8 {
        let target = self.hot.next(self.start, byte);
        let is_sure = place == Place::Anywhere || target == self.hot.next(self.line_start, byte);
        if is_sure { self.row(target) } else { LOST }
    }

    fn row(&mut self, state: StateId) -> u8 {
        if !state.is_live() || *self.hot.label(state) == Outcome::Cold {
            return LOST;
        }
        if self.rows[state.index()] == LOST && self.states.len() + 1 < MAX_ROWS {
            self.states.push(state);
            self.rows[state.index()] = self.states.len() as u8;
        }
        self.rows[state.index()]
    }
}
