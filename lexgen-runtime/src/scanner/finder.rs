//! Moving to the next token: with the `match` code, and where that gives up, with the tables.
//!
//! Nothing here runs the user's code. The result is an action, which the driver carries out.

use core::ops::Range;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::extension::ExtensionSlot;
use super::mode_stack::Modes;
use super::state::State;
use crate::Lexer;
use crate::engine::cursor::Cursor;
use crate::engine::failure_memo::{FailureMemo, MemoSlots};
use crate::engine::input::Text;
use crate::engine::routines::Routines;
#[cfg(feature = "alloc")]
use crate::engine::search::Search;
use crate::engine::search::{Query, Token, Verdict};
use crate::format::action::{FINISHED, USE_TABLES};
use crate::hint::{read_here, unlikely};
use crate::source::BYTE_ORDER_MARK;
use crate::source::sealed::Sealed;

/// A scanner without its extras.
pub struct Core<'s, T: Lexer<'s>> {
    pub(crate) source: &'s T::Source,
    /// What the `match` code reads: the source, or nothing while only the tables may run, as when
    /// the failure memo is in use. So the tables take over without a test for each token.
    pub(crate) fast_input: &'s [u8],
    /// On a stream: whether the current callback waits for more input. The flag lies outside the
    /// scanner so that a search on a clone reaches the stream too.
    pub(crate) stream_waits: Option<&'s AtomicBool>,
    pub(crate) state: State<T::Modes, T::MemoSlots>,
    pub(super) extension: T::Extension,
}

impl<'s, T: Lexer<'s>> Copy for Core<'s, T> {}

impl<'s, T: Lexer<'s>> Clone for Core<'s, T> {
    fn clone(&self) -> Self {
        *self
    }
}

/// What the `match` code found. With the action `USE_TABLES`, only the token's start is known.
pub(crate) struct Found {
    pub(crate) action: u16,
    pub(crate) span: Range<usize>,
}

impl<'s, T: Lexer<'s>> Core<'s, T> {
    #[inline]
    pub(super) fn new(source: &'s T::Source) -> Self {
        let bytes = source.as_ref();
        let has_mark = !T::KEEPS_BOM && bytes.starts_with(BYTE_ORDER_MARK);
        Self {
            source,
            fast_input: bytes,
            stream_waits: None,
            extension: T::Extension::NEW,
            state: State::new(if has_mark { BYTE_ORDER_MARK.len() } else { 0 }),
        }
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'s [u8] {
        self.source.as_ref()
    }

    /// The text at hand after the current token.
    #[inline]
    pub(super) fn rest(&self) -> &'s T::Source {
        &self.source[self.state.end()..self.bytes().len()]
    }

    /// Moves to the next token of a whole input, and returns its action.
    #[inline(always)]
    pub(super) fn find(&mut self) -> u16 {
        let Found { action, span } = self.scan(self.fast_input, self.state.end());
        self.state.set_token(span);
        self.settle(action)
    }

    /// Like `find`, from `position` on, but the caller is left to make the result the current token.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn find_from(&mut self, position: usize) -> Found {
        let found = self.scan(self.fast_input, position);
        if found.action != USE_TABLES {
            return found;
        }
        self.state.set_token(found.span);
        let action = self.settle(found.action);
        Found {
            action,
            span: self.state.token(),
        }
    }

    /// Runs the `match` code from `position` on, and leaves the current token as it is. `input` is
    /// `fast_input`, of which a caller may hold a copy.
    #[inline(always)]
    pub(crate) fn scan(&mut self, input: &[u8], position: usize) -> Found {
        let mode = self.state.modes.current();
        let mut cursor = Cursor::new(input, position, mode, &self.state.window);
        let action = T::scan(&mut cursor);
        let span = cursor.start..cursor.position;
        #[cfg(debug_assertions)]
        self.state.count_steps(cursor.reread + span.end - position);
        Found { action, span }
    }

    /// Returns `action` if the `match` code found one, and otherwise ends the token with the tables.
    /// Streams use `search` instead: here no more input can come, so needing it ends lexing.
    #[inline(always)]
    pub(crate) fn settle(&mut self, action: u16) -> u16 {
        if action != USE_TABLES {
            return action;
        }
        if T::HAS_MATCH_CODE {
            unlikely();
        }
        self.require_whole_input("taking tokens inside a callback");
        if self.state.start() >= read_here(&self.source).as_ref().len() {
            return self.state.reach_end();
        }
        let mut steps = 0;
        // With `backend = table` every token comes here, so the common case is worth inlining.
        if !T::HAS_MATCH_CODE
            && self.state.memo.is_empty()
            && let Some(token) = self.query().answer_without_backtracking(&mut steps)
        {
            self.state.count_steps(steps);
            self.state.set_end(token.end);
            return token.action;
        }
        let query = self.query();
        let search = |memo: &mut _| search_once(&query, memo, &mut steps);
        let token = self.state.memo.update(search);
        self.state.count_steps(steps);
        self.state.finished |= token.action == FINISHED;
        self.accept(token)
    }

    /// Ends the current token with the tables and returns its action, or returns the search to go
    /// on with, as `earlier`, when more input has arrived.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn search(&mut self, earlier: Option<&Search>) -> Result<u16, Search> {
        // A token that crosses the edge of a block is read here, however long it is.
        let routines = &const { Routines::needed_by(T::TABLES, true) };
        let (query, mut steps) = (
            Query {
                routines,
                ..self.query()
            },
            0,
        );
        // If the `match` code has read all the text at hand, the greedy walk would only do the same.
        let is_unfinished = earlier.is_some() || self.state.end() == query.text.bytes.len();
        let memo = &mut self.state.memo.view();
        let verdict = if is_unfinished {
            query.answer_in_full(earlier, memo, &mut steps)
        } else {
            query.answer(memo, &mut steps)
        };
        self.state.count_steps(steps);
        match verdict {
            Verdict::Token(token) => Ok(self.accept(token)),
            Verdict::NeedsInput(search) => {
                self.state.move_to(query.start);
                self.fast_input = &[];
                Err(search)
            }
        }
    }

    #[inline(always)]
    pub(super) fn query(&self) -> Query<'s> {
        Query {
            tables: T::TABLES,
            routines: &const { Routines::needed_by(T::TABLES, !T::HAS_MATCH_CODE) },
            text: Text {
                bytes: read_here(&self.source).as_ref(),
                complete: read_here(&self.state.window.complete),
                is_utf8: T::Source::IS_TEXT,
                rounds_errors_up: T::ROUNDS_ERRORS_UP,
            },
            start: self.state.start(),
            origin: read_here(&self.state.window.origin),
            mode: self.state.modes.current(),
        }
    }

    #[inline(always)]
    fn accept(&mut self, token: Token) -> u16 {
        self.state.set_end(token.end);
        self.allow_match_code();
        token.action
    }

    /// Lets the `match` code find the next token, unless the failure memo is in use.
    #[inline(always)]
    pub(crate) fn allow_match_code(&mut self) {
        self.fast_input = if self.state.memo.is_empty() {
            self.bytes()
        } else {
            &[]
        };
    }
}

/// All that a token needs on the rare path stands behind this one call, to keep `next` small.
#[inline(never)]
fn search_once<S: MemoSlots>(query: &Query, memo: &mut FailureMemo<S>, steps: &mut usize) -> Token {
    match query.answer(&mut memo.view(), steps) {
        Verdict::Token(token) => token,
        Verdict::NeedsInput(_) => Token {
            action: FINISHED,
            end: query.start,
        },
    }
}

/// What differs on a stream, where the text at hand depends on how the input was cut.
impl<'s, T: Lexer<'s>> Core<'s, T> {
    #[inline(always)]
    pub(crate) fn is_streamed(&self) -> bool {
        read_here(&self.stream_waits).is_some()
    }

    /// Whether a search of the current callback has asked for more input.
    #[inline(always)]
    pub(crate) fn is_waiting(&self) -> bool {
        self.stream_waits.is_some_and(|flag| flag.load(Relaxed))
    }

    #[inline(always)]
    pub(crate) fn set_waiting(&self, waits: bool) {
        if let Some(flag) = self.stream_waits {
            flag.store(waits, Relaxed);
        }
    }

    /// Whether the current callback has been shown the text up to `end`.
    #[inline]
    pub(super) fn has_shown(&self, end: usize) -> bool {
        self.state.read_ahead.has_seen(end) && end <= self.bytes().len()
    }

    /// Refuses on every stream, even one that has all its input at hand, so that the mistake shows
    /// in the first test and not when a block happens to end in the wrong place.
    #[inline]
    #[track_caller]
    pub(crate) fn require_whole_input(&self, what: &str) {
        if self.is_streamed() {
            refuse_on_stream(what);
        }
    }
}

#[cold]
#[track_caller]
fn refuse_on_stream(what: &str) -> ! {
    panic!(
        "{what} needs the whole input, which a stream does not have: read ahead with `scan_ahead`"
    )
}
