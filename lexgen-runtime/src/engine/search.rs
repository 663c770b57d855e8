//! The longest match, from the tables. It handles every case, and the `match` code falls back on it.
//!
//! A search follows the DFA's edges as far as they go, notes each match on the way, and ends the
//! token at the last one. On a stream it can stop where the bytes at hand do, and go on later.

use super::acceleration::Accelerator;
use super::anchors::Place;
use super::conditions::Conditions;
use super::context_progress::ContextProgress;
use super::failure_memo::{MemoView, SHORT_BACK_UP};
use super::greedy_walk::{Stop, greedy_walk};
use super::input::{NeedsInput, Text};
use super::routines::Routines;
use super::tables::{Row, StateId, Tables};
use crate::format::action::{UNEXPECTED_END, UNEXPECTED_TEXT};

/// The token that is wanted.
pub(crate) struct Query<'a> {
    pub(crate) tables: &'a Tables,
    pub(crate) routines: &'a Routines,
    pub(crate) text: Text<'a>,
    /// Where it starts. That is before the end of `text`, unless the tables have empty matches.
    pub(crate) start: usize,
    /// Where the text starts, for `\A`.
    pub(crate) origin: usize,
    pub(crate) mode: u8,
}

impl Query<'_> {
    /// Finds the token. Counts the bytes that it reads. It takes an empty match for an error, so
    /// the tables of delimiters need `answer_in_full`.
    #[inline(always)]
    pub(crate) fn answer(&self, memo: &mut MemoView, steps: &mut usize) -> Verdict {
        if memo.is_empty()
            && let Some(token) = self.answer_without_backtracking(steps)
        {
            return Verdict::Token(token);
        }
        self.answer_in_full(None, memo, steps)
    }

    /// The token, if it takes no memory of earlier matches or searches to find it.
    #[inline(always)]
    pub(crate) fn answer_without_backtracking(&self, steps: &mut usize) -> Option<Token> {
        let token = without_backtracking(self, self.first_state())?;
        *steps += token.end - self.start;
        Some(token)
    }

    /// Finds the token with a full search, or goes on with the `earlier` one.
    ///
    /// It is not inlined: copying the query early would stall on the stores that have just made it.
    #[inline(never)]
    pub(crate) fn answer_in_full(
        &self,
        earlier: Option<&Search>,
        memo: &mut MemoView,
        steps: &mut usize,
    ) -> Verdict {
        let search = earlier.map_or(Search::new(self.first_state(), self.start), |search| {
            *search
        });
        search.run(self, memo, steps)
    }

    #[inline(always)]
    fn first_state(&self) -> StateId {
        let place = Place::of(self.text.bytes, self.start, self.origin);
        self.tables
            .token_start(self.mode, place, self.text.bytes, self.start)
    }
}

/// The token, if the walk from `state` simply ends in a match, as most do, or fails at once.
#[inline(always)]
fn without_backtracking(query: &Query, state: StateId) -> Option<Token> {
    let &Query {
        tables,
        ref text,
        start,
        ..
    } = query;
    let find = query.routines.find_in_ranges;
    let Stop { state, position } = if text.is_utf8 {
        greedy_walk::<true>(tables, text.bytes, state, start, find)
    } else {
        greedy_walk::<false>(tables, text.bytes, state, start, find)
    };
    if position == start {
        return Some(Token {
            action: UNEXPECTED_TEXT,
            end: error_end(*text, start, start),
        });
    }
    let row = tables.row(state);
    let is_final = position < text.bytes.len() || text.complete || !row.has_edges();
    row.action().filter(|_| is_final).map(|action| Token {
        action,
        end: position,
    })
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
    contexts: ContextProgress,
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
    fn new(state: StateId, position: usize) -> Self {
        Self {
            state,
            position,
            best: None,
            contexts: ContextProgress::NONE,
        }
    }

    /// Follows the text when its first `count` bytes are discarded.
    pub(crate) fn shift(&mut self, count: usize) {
        self.position -= count;
        if let Some(best) = &mut self.best {
            best.end -= count;
        }
    }

    /// Finds the token, and counts the bytes that it reads.
    #[inline(never)]
    fn run(self, query: &Query, memo: &mut MemoView, steps: &mut usize) -> Verdict {
        let &Query {
            tables,
            routines,
            text,
            start,
            ..
        } = query;
        // Failed paths end inside the text they were found in, so a resumed search is past them.
        if !memo.is_empty() && self.position == start {
            *steps += memo.begin_search(tables, text.bytes, start);
        }
        let mut walk = Walk {
            search: self,
            undecided: None,
            tables,
            routines,
            text,
            steps,
        };
        let ran_out = walk.go(memo);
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
            *steps += memo.remember(tables, text.bytes, best.state, best.end);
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
    routines: &'a Routines,
    text: Text<'a>,
    steps: &'a mut usize,
}

impl Walk<'_> {
    /// Reads as far as any match could reach. Tells whether it was the text that ran out.
    #[inline(always)]
    fn go(&mut self, memo: &mut MemoView) -> bool {
        let (tables, bytes) = (self.tables, self.text.bytes);
        let mut row = tables.row(self.search.state);
        let mut accelerator = Accelerator::new(self.routines.find_in_ranges);
        loop {
            if row.has_cuts() {
                if self.make_cuts().is_err() {
                    return true;
                }
                row = tables.row(self.search.state);
            }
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
            if memo.running() > 0 {
                *self.steps += memo.running();
                // Without a match this is an error, whose span needs the whole path.
                if memo.joins_failed_path(tables, position, bytes[position], next)
                    && self.search.best.is_some()
                {
                    return false;
                }
            } else if row.may_accept() {
                // Its conditions must be tested at each position.
            } else if row.is_accelerated() {
                self.search.position = accelerator.skip(tables, row, bytes, position + 1);
            } else if loops {
                self.stay(row);
            }
        }
    }

    /// Applies the state's cuts: a lazy rule whose trailing context holds here must match no further.
    /// Until that is known, the walk cannot go on.
    fn make_cuts(&mut self) -> Result<(), NeedsInput> {
        let mut conditions = Conditions {
            tables: self.tables,
            text: self.text,
            steps: self.steps,
            contexts: self.search.contexts,
        };
        let state = (self.routines.deciders().after_cuts)(
            &mut conditions,
            self.search.state,
            self.search.position,
        );
        self.search.contexts = conditions.contexts;
        self.search.state = state?;
        Ok(())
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
                contexts: core::mem::replace(&mut self.search.contexts, ContextProgress::NONE),
            };
            (self.routines.deciders().winner)(&mut conditions, row, end).unwrap_or_else(
                |NeedsInput| {
                    self.undecided.get_or_insert(Search {
                        contexts: conditions.contexts,
                        ..self.search
                    });
                    None
                },
            )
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
    let least = if text.rounds_errors_up {
        stop.max(start + 1)
    } else {
        start + 1
    };
    let first = || (least..text.bytes.len()).find(is_boundary);
    (least..=stop)
        .rfind(is_boundary)
        .or_else(first)
        .unwrap_or(text.bytes.len())
}
