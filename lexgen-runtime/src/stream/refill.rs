//! Giving the scanner more text, and discarding what it is done with.

use super::StreamError;
use super::buffer::{Buffer, Shown};
use super::lines::{Excerpt, Lines};
use super::task::Task;
use crate::engine::failure_memo::Slots;
use crate::scanner::State;
use crate::source::BYTE_ORDER_MARK;
use crate::{ColumnUnit, Position, Source};

const DEFAULT_LIMIT: usize = 64 << 20;

/// Any character fits, so lexing always moves on.
const LEAST_LIMIT: usize = 4;

/// Bytes kept before the token. Anchors need one character, and an error report shows the rest.
const HISTORY: usize = 256;

/// Lines and columns count from 1, and must fit too.
const LAST_OFFSET: usize = usize::MAX - 1;

pub(super) struct Refill {
    pub(super) lines: Lines,
    /// Runs ahead of `lines` to invalid bytes, which may lie inside a token yet to be yielded.
    lines_ahead: Lines,
    limit: usize,
    /// The offset of the last lexeme that was reported as too long for this limit.
    condemned: Option<usize>,
}

impl Refill {
    pub(super) fn new() -> Self {
        Self {
            lines: Lines::new(ColumnUnit::default()),
            lines_ahead: Lines::new(ColumnUnit::default()),
            limit: DEFAULT_LIMIT,
            condemned: None,
        }
    }

    pub(super) fn set_limit(&mut self, limit: usize) {
        let limit = limit.max(LEAST_LIMIT);
        if limit > self.limit {
            self.condemned = None;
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
    pub(super) fn show<S: Source + ?Sized, M, D: Slots>(
        &mut self,
        buffer: &mut Buffer<S>,
        state: &mut State<M, D>,
        task: &mut Task,
    ) -> Result<bool, StreamError> {
        let (bound, last) = (
            state.start.saturating_add(self.limit),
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
            Shown::Blocked if self.condemned != Some(text.base + state.start) => {
                return Err(self.condemn(text, state.start));
            }
            Shown::Blocked => {
                (state.start, state.end) = (text.bytes.len(), text.bytes.len());
                state.progress.forget();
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
    pub(super) fn compact<S: Source + ?Sized, M, D: Slots>(
        &mut self,
        buffer: &mut Buffer<S>,
        state: &mut State<M, D>,
        task: &mut Task,
    ) {
        let latest = state.start.saturating_sub(HISTORY);
        let is_boundary = |&offset: &usize| buffer.text().is_boundary(offset);
        let count = (0..=latest).rfind(is_boundary).unwrap_or(0);
        if count <= buffer.contents().len() - count {
            return;
        }
        let text = excerpt(buffer, state.window.base);
        self.lines
            .pass_counted(text, count, buffer.tally.before(text.bytes, count));
        buffer.discard(count);
        state.start -= count;
        state.end -= count;
        state.window.base += count;
        state.window.origin = usize::MAX;
        state.doomed.shift(count);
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

    fn condemn(&mut self, text: Excerpt, start: usize) -> StreamError {
        self.condemned = Some(text.base + start);
        StreamError::TooLong {
            offset: text.base + start,
            position: self.lines.position(text, start),
            limit: self.limit,
        }
    }
}

/// Does nothing for as long as the text is no more than the beginning of a mark.
fn pass_byte_order_mark<M, D>(text: &[u8], state: &mut State<M, D>, task: &mut Task) {
    if text.starts_with(BYTE_ORDER_MARK) {
        state.window.origin = BYTE_ORDER_MARK.len();
        (state.start, state.end) = (state.window.origin, state.window.origin);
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Lexer, Step};

    #[derive(Lexer)]
    #[lexer(crate = crate)]
    enum Token {
        #[token("ab")]
        Pair,
    }

    #[test]
    fn offsets_end_in_an_error_before_they_would_wrap() {
        let mut stream = Token::stream();
        let base = LAST_OFFSET - 5;
        stream.front.edit(|_, state| state.window.base = base);
        stream.parts.refill.lines.offset = base;
        stream.feed("abababab");
        for start in [base, base + 2] {
            assert!(matches!(stream.next(), Ok(Step::Token(Ok(Token::Pair)))));
            assert_eq!(stream.span(), start..start + 2);
        }
        for _ in 0..2 {
            assert!(matches!(stream.next(), Err(StreamError::OffsetOverflow)));
        }
    }
}
