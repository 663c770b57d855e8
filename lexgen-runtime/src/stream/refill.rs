//! Giving the scanner more text, and discarding what it is done with.

use super::buffer::{Buffer, Shown};
use super::error::StreamError;
use super::lines::{Excerpt, Lines};
use super::task::Task;
use crate::engine::failure_memo::MemoSlots;
use crate::scanner::mode_stack::Modes;
use crate::scanner::read_ahead::ReadAhead;
use crate::scanner::state::State;
use crate::source::BYTE_ORDER_MARK;
use crate::{ColumnUnit, Position, Source};

const DEFAULT_LIMIT: usize = 64 << 20;

/// Any character fits, so lexing always moves on.
const LEAST_LIMIT: usize = 4;

/// Bytes kept before the token. Anchors need one character, and an error report shows the rest.
const HISTORY: usize = 256;

/// Lines and columns count from 1, and must fit too.
pub(super) const LAST_OFFSET: usize = usize::MAX - 1;

pub(super) struct Refill {
    pub(super) lines: Lines,
    /// Runs ahead of `lines` to invalid bytes, which may lie inside a token yet to be yielded.
    lines_ahead: Lines,
    limit: usize,
    /// The offset of the last lexeme that was reported as too long for this limit.
    too_long_at: Option<usize>,
}

impl Refill {
    pub(super) fn new() -> Self {
        Self {
            lines: Lines::new(ColumnUnit::default()),
            lines_ahead: Lines::new(ColumnUnit::default()),
            limit: DEFAULT_LIMIT,
            too_long_at: None,
        }
    }

    pub(super) fn set_limit(&mut self, limit: usize) {
        let limit = limit.max(LEAST_LIMIT);
        if limit > self.limit {
            self.too_long_at = None;
        }
        self.limit = limit;
    }

    pub(super) fn set_column_unit(&mut self, unit: ColumnUnit) {
        self.lines = Lines::new(unit);
        self.lines_ahead = Lines::new(unit);
    }

    /// Shows a waiting scanner more of the buffer. Returns `false` if more must arrive first.
    ///
    /// The text never reaches further than the limit from the lexeme's start. So an overlong
    /// lexeme always ends up here, however the input is cut, and no token needs a test of its own.
    #[cold]
    #[inline(never)]
    pub(super) fn show<S: Source + ?Sized, M: Modes, D: MemoSlots>(
        &mut self,
        buffer: &mut Buffer<S>,
        state: &mut State<M, D>,
        task: &mut Task,
    ) -> Result<bool, StreamError> {
        let (bound, last) = (
            state.start().saturating_add(self.limit),
            LAST_OFFSET - state.window.base,
        );
        let shown = buffer.show(bound.min(last));
        let text = excerpt(buffer, state.window.base);
        match shown {
            Shown::More => {}
            Shown::Starved => return Ok(false),
            Shown::Everything => state.window.complete = true,
            Shown::Invalid => return Err(self.invalid(text)),
            Shown::Blocked if last <= bound => return Err(StreamError::OffsetOverflow),
            Shown::Blocked if self.too_long_at != Some(text.base + state.start()) => {
                return Err(self.too_long(text, state.start()));
            }
            Shown::Blocked => {
                state.move_to(text.bytes.len());
                state.read_ahead = ReadAhead::NONE;
                *task = Task::Next;
            }
        }
        if let Task::Start = task {
            pass_byte_order_mark(text.bytes, state, task);
        }
        Ok(true)
    }

    /// Discards the text before the current token, once that frees as much as it has to move.
    #[inline(never)]
    pub(super) fn compact<S: Source + ?Sized, M: Modes, D: MemoSlots>(
        &mut self,
        buffer: &mut Buffer<S>,
        state: &mut State<M, D>,
        task: &mut Task,
    ) {
        let latest = state.start().saturating_sub(HISTORY);
        let is_boundary = |&offset: &usize| buffer.text().is_boundary(offset);
        let count = (0..=latest).rfind(is_boundary).unwrap_or(0);
        if count <= buffer.contents().len() - count {
            return;
        }
        let text = excerpt(buffer, state.window.base);
        self.lines
            .pass_counted(text, count, buffer.validator.before(text.bytes, count));
        buffer.discard(count);
        state.shift(count);
        task.shift(count);
    }

    fn invalid(&mut self, text: Excerpt) -> StreamError {
        StreamError::InvalidUtf8 {
            offset: text.base + text.bytes.len(),
            position: self.end_of(text),
        }
    }

    fn end_of(&mut self, text: Excerpt) -> Position {
        if self.lines_ahead.offset < self.lines.offset {
            self.lines_ahead = self.lines.clone();
        }
        self.lines_ahead.position(text, text.bytes.len())
    }

    fn too_long(&mut self, text: Excerpt, start: usize) -> StreamError {
        self.too_long_at = Some(text.base + start);
        StreamError::TooLong {
            offset: text.base + start,
            position: self.lines.position(text, start),
            limit: self.limit,
        }
    }
}

/// Leaves the task at `Start` while the text could still turn out to be a byte-order mark.
fn pass_byte_order_mark<M, D>(text: &[u8], state: &mut State<M, D>, task: &mut Task) {
    if text.starts_with(BYTE_ORDER_MARK) {
        state.window.origin = BYTE_ORDER_MARK.len();
        state.move_to(state.window.origin);
    } else if BYTE_ORDER_MARK.starts_with(text) && !state.window.complete {
        return;
    }
    *task = Task::Next;
}

fn excerpt<S: Source + ?Sized>(buffer: &Buffer<S>, base: usize) -> Excerpt<'_> {
    Excerpt {
        bytes: buffer.text().as_ref(),
        base,
    }
}
