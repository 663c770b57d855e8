//! A DFA that never stops, so that lanes can walk it with no branch.
//!
//! Where a state has no edge for a byte, its token is over. Here it takes the start state's edge for
//! that byte instead, and the entry is marked with what just ended: on the `+` of `a+b`, the
//! identifier's row says "an identifier ended" and leads to the row after `+`. Whatever needs more
//! than that, such as backing up, is marked as unknown and left to the `match` code.

use crate::anchors::Place;
use crate::candidate::StartLayout;
use crate::id::{ModeId, StateId};
use crate::plan::action::Exit;
use crate::plan::fast_dfa::{FastDfa, Outcome};
use crate::plan::format::{lane_table, mark};

/// The number of a row.
pub(super) type Row = u16;

const UNKNOWN_ROW: Row = lane_table::UNKNOWN_ROW as Row;

/// What a row does on one class.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Entry {
    pub(super) mark: u8,
    pub(super) row: Row,
}

/// The rows of `mode`, breadth first. States past `max_rows` get none, and end as unknown tokens.
pub(super) fn build(
    fast: &FastDfa,
    layout: StartLayout,
    mode: ModeId,
    mark_of: &dyn Fn(Exit) -> u8,
    max_rows: usize,
) -> Vec<Vec<Entry>> {
    let [start, line_start] =
        [Place::Anywhere, Place::LineStart].map(|place| fast.starts[layout.token(mode, place)]);
    let builder = Builder {
        fast,
        mark_of,
        max_rows,
        start,
        line_start,
        states: Vec::new(),
        rows: vec![UNKNOWN_ROW; fast.len()],
    };
    builder.rows()
}

struct Builder<'a> {
    fast: &'a FastDfa,
    mark_of: &'a dyn Fn(Exit) -> u8,
    max_rows: usize,
    start: StateId,
    line_start: StateId,
    /// The state of each row after the unknown one.
    states: Vec<StateId>,
    /// The row of each state.
    rows: Vec<Row>,
}

impl Builder<'_> {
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
        let unknown = bytes.iter().map(|&byte| Entry {
            mark: mark::UNKNOWN,
            row: self.restart(byte, Place::LineStart),
        });
        let mut rows = vec![unknown.collect()];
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
                    mark: mark::NONE,
                    row: self.row(target),
                };
            }
            None => match *self.fast.label(state) {
                Outcome::Accept(exit) => Some(exit),
                _ => None,
            },
        };
        Entry {
            mark: ended.map_or(mark::UNKNOWN, self.mark_of),
            row: self.restart(byte, place),
        }
    }

    /// The row after the first byte of a token. `LineStart` means that it may start a line, or not.
    fn restart(&mut self, byte: u8, place: Place) -> Row {
        let target = self.fast.next(self.start, byte);
        let is_sure = place == Place::Anywhere || target == self.fast.next(self.line_start, byte);
        if is_sure {
            self.row(target)
        } else {
            UNKNOWN_ROW
        }
    }

    fn row(&mut self, state: StateId) -> Row {
        if !state.is_live()
            || matches!(
                self.fast.label(state),
                Outcome::UseTables | Outcome::Character(_)
            )
        {
            return UNKNOWN_ROW;
        }
        if self.rows[state.index()] == UNKNOWN_ROW && self.states.len() + 1 < self.max_rows {
            self.states.push(state);
            self.rows[state.index()] = self.states.len() as Row;
        }
        self.rows[state.index()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::testing::automaton;
    use crate::plan::fast_dfa::testing::fast_dfa;

    /// The marks of a walk over `text`, with 10 for the first rule, 11 for the second and so on.
    fn marks(regexes: &[&str], text: &str) -> Vec<u8> {
        let fast = fast_dfa(regexes);
        let mark_of = |exit: Exit| 10 + exit.action.code() as u8;
        let rows = build(
            &fast,
            automaton(regexes).layout,
            ModeId::new(0),
            &mark_of,
            255,
        );
        let step = |row: &mut Row, byte| {
            let entry = rows[usize::from(*row)][fast.classes.of(byte)];
            *row = entry.row;
            Some(entry.mark)
        };
        text.bytes().scan(UNKNOWN_ROW, step).skip(1).collect()
    }

    #[test]
    fn a_mark_stands_just_after_its_token() {
        assert_eq!(marks(&["[a-z]+", "="], "ab=c="), [mark::NONE, 10, 11, 10]);
    }

    #[test]
    fn a_token_that_needs_backing_up_is_unknown() {
        assert_eq!(marks(&["a", "abc"], "aba"), [mark::NONE, mark::UNKNOWN]);
    }
}
