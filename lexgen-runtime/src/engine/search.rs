//! The longest match, from the tables. It handles every case, and the `match` code falls back on it.

use super::acceleration::Leaper;
use super::action::{UNEXPECTED_END, UNEXPECTED_TEXT};
use super::bookmarks::Bookmarks;
use super::conditions::{Conditions, NeedsInput};
use super::failure_memo::{DoomedView, SHORT_BACK_UP};
use super::greedy_walk::{Stop, sprint};
use super::tables::{Row, StateId, Tables};

/// The input at hand.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub(crate) bytes: &'a [u8],
    /// Whether the input ends where `bytes` does.
    pub(crate) complete: bool,
    pub(crate) is_utf8: bool,
}

#[derive(Clone, Copy)]
struct Match {
    action: u16,
    state: StateId,
    end: usize,
}

/// A walk of the DFA, which can stop at the end of the text at hand and go on later.
#[derive(Clone, Copy)]
pub(crate) struct Search {
    state: StateId,
    position: usize,
    best: Option<Match>,
    /// For the match at `position`, if the search stopped there because a context was undecided.
    bookmarks: Bookmarks,
}

/// A match, or an error with one of the built-in actions.
pub(crate) struct Token {
    pub(crate) action: u16,
    pub(crate) end: usize,
}

pub(crate) enum Verdict {
    Token(Token),
    NeedsInput(Search),
}

impl Search {
    #[inline]
    pub(crate) fn new(state: StateId, position: usize) -> Self {
        Self {
            state,
            position,
            best: None,
            bookmarks: Bookmarks::NONE,
        }
    }

    /// The token at `start`, if this search is new and simply ends in a match, as most do, or
    /// fails at once.
    #[inline(always)]
    pub(crate) fn without_backing_up(
        self,
        tables: &Tables,
        text: Text,
        start: usize,
    ) -> Option<Token> {
        let Stop { state, position } = match (self.position == start, text.is_utf8) {
            (false, _) => return None,
            (true, false) => sprint::<false>(tables, text.bytes, self.state, start),
            (true, true) => sprint::<true>(tables, text.bytes, self.state, start),
        };
        if position == start {
            return Some(Token {
                action: UNEXPECTED_TEXT,
                end: error_end(text, start, start),
            });
        }
        let row = tables.row(state);
        let is_final = position < text.bytes.len() || text.complete || !row.has_edges();
        row.action().filter(|_| is_final).map(|action| Token {
            action,
            end: position,
        })
    }

    /// Follows the text when its first `count` bytes are discarded.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, count: usize) {
        self.position -= count;
        if let Some(best) = &mut self.best {
            best.end -= count;
        }
    }

    /// Finds the token that starts at `start`, before the end of `text`. Counts the bytes it reads.
    #[inline(never)]
    pub(crate) fn run(
        self,
        tables: &Tables,
        text: Text,
        start: usize,
        doomed: &mut DoomedView,
        steps: &mut usize,
    ) -> Verdict {
        // Doomed paths end inside the text they were found in, so a resumed search is past them.
        if !doomed.is_empty() && self.position == start {
            *steps += doomed.send_scouts(tables, text.bytes, start);
        }
        let mut walk = Walk {
            search: self,
            undecided: None,
            tables,
            text,
            steps,
        };
        let ran_out = walk.go(doomed);
        let search = walk.search;
        *walk.steps += search.position - self.position;
        if let Some(search) = walk
            .undecided
            .or((ran_out && !text.complete).then_some(search))
        {
            return Verdict::NeedsInput(search);
        }
        let Some(best) = search.best else {
            let action = if ran_out {
                UNEXPECTED_END
            } else {
                UNEXPECTED_TEXT
            };
            return Verdict::Token(Token {
                action,
                end: error_end(text, start, search.position),
            });
        };
        if search.position - best.end > SHORT_BACK_UP {
            *steps += doomed.remember(tables, text.bytes, best.state, best.end);
        }
        Verdict::Token(Token {
            action: best.action,
            end: best.end,
        })
    }
}

struct Walk<'a> {
    search: Search,
    /// Where to go on from, if a condition on the longest match so far needs more input.
    undecided: Option<Search>,
    tables: &'a Tables,
    text: Text<'a>,
    steps: &'a mut usize,
}

impl Walk<'_> {
    /// Reads as far as any match could reach. Tells whether it was the text that ran out.
    #[inline(always)]
    fn go(&mut self, doomed: &mut DoomedView) -> bool {
        let (tables, bytes) = (self.tables, self.text.bytes);
        let mut row = tables.row(self.search.state);
        let mut leaper = Leaper::default();
        loop {
            self.note_match(row);
            let position = self.search.position;
            if position >= bytes.len() {
                return row.has_edges();
            }
            let next = tables.next(row, bytes[position]);
            if next == StateId::DEAD {
                return false;
            }
            let loops = next == self.search.state;
            (self.search.state, self.search.position) = (next, position + 1);
            row = tables.row(next);
            if doomed.scouts() > 0 {
                *self.steps += doomed.scouts();
                // Without a match this is an error, whose span needs the whole path.
                if doomed.meets_scout(tables, position, bytes[position], next)
                    && self.search.best.is_some()
                {
                    return false;
                }
            } else if row.may_accept() {
                // Its conditions must be tested at each position.
            } else if row.has_leap() {
                self.search.position = leaper.pass(tables, row, bytes, position + 1);
            } else if loops {
                self.stay(row);
            }
        }
    }

    /// Passes over the bytes on which the state loops. No step waits for the one before it.
    #[inline(always)]
    fn stay(&mut self, row: Row) {
        let Search {
            state,
            mut position,
            ..
        } = self.search;
        while position < self.text.bytes.len()
            && self.tables.next(row, self.text.bytes[position]) == state
        {
            position += 1;
        }
        self.search.position = position;
    }

    #[inline(always)]
    fn note_match(&mut self, row: Row) {
        let Search {
            state,
            position: end,
            ..
        } = self.search;
        let action = if row.may_accept() {
            let mut conditions = Conditions {
                tables: self.tables,
                text: self.text,
                steps: self.steps,
                bookmarks: core::mem::replace(&mut self.search.bookmarks, Bookmarks::NONE),
            };
            conditions.winner(row, end).unwrap_or_else(|NeedsInput| {
                self.undecided.get_or_insert(Search {
                    bookmarks: conditions.bookmarks,
                    ..self.search
                });
                None
            })
        } else {
            row.action()
        };
        if let Some(action) = action {
            self.search.best = Some(Match { action, state, end });
            self.undecided = None;
        }
    }
}

/// An error covers the whole characters before `stop`, and at least one.
#[inline(always)]
fn error_end(text: Text, start: usize, stop: usize) -> usize {
    let is_boundary =
        |&offset: &usize| !text.is_utf8 || !matches!(text.bytes.get(offset), Some(0x80..=0xBF));
    let first = || (start + 1..text.bytes.len()).find(is_boundary);
    (start + 1..=stop)
        .rfind(is_boundary)
        .or_else(first)
        .unwrap_or(text.bytes.len())
}
