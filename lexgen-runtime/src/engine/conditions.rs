//! Trailing context and end anchors.

use super::bookmarks::Bookmarks;
use super::search::Text;
use super::tables::{Candidate, Row, StateId, Tables};

const TEXT_END: u8 = 1;
const LINE_END: u8 = 2;
const LINE_END_CRLF: u8 = 4;
const WORD_ASCII: u8 = 8;
const WORD_UNICODE: u8 = 16;

/// The answer depends on input that has not arrived.
pub(super) struct NeedsInput;

type Answer<T = bool> = Result<T, NeedsInput>;

pub(super) struct Conditions<'a> {
    pub(super) tables: &'a Tables,
    pub(super) text: Text<'a>,
    pub(super) steps: &'a mut usize,
    pub(super) bookmarks: Bookmarks,
}

impl Conditions<'_> {
    /// The action of the first candidate of `row` that holds for a match ending at `end`.
    pub(super) fn winner(&mut self, row: Row, end: usize) -> Answer<Option<u16>> {
        for candidate in self.tables.candidates(row) {
            if self.holds(&candidate, end)? {
                return Ok(Some(candidate.action));
            }
        }
        Ok(None)
    }

    fn holds(&mut self, candidate: &Candidate, end: usize) -> Answer {
        let answers = [
            self.anchors_hold(candidate.anchors, end),
            candidate
                .followed_by
                .map_or(Ok(true), |context| self.follows(context, end)),
            candidate
                .not_followed_by
                .map_or(Ok(true), |context| Ok(!self.follows(context, end)?)),
        ];
        // One sure failure settles it, so a stream need not wait for the other answers.
        let fails = answers.iter().any(|answer| matches!(answer, Ok(false)));
        if fails {
            Ok(false)
        } else {
            answers.into_iter().try_fold(true, |_, answer| answer)
        }
    }

    /// Whether the text from `end` on starts with the context that begins in the state `context`.
    fn follows(&mut self, context: StateId, end: usize) -> Answer {
        if self.text.complete {
            return self.walk(&mut { context }, &mut { end });
        }
        let (mut state, length) = self.bookmarks.get(context);
        let mut position = end + length;
        let answer = self.walk(&mut state, &mut position);
        self.bookmarks.set(context, state, position - end);
        answer
    }

    /// Moves through a context until its answer is known, or the text runs out.
    #[inline(always)]
    fn walk(&mut self, state: &mut StateId, position: &mut usize) -> Answer {
        loop {
            let row = self.tables.row(*state);
            if row.action().is_some() || row.may_accept() && self.winner(row, *position)?.is_some()
            {
                return Ok(true);
            }
            let Some(byte) = (if row.has_edges() {
                self.byte(*position)?
            } else {
                None
            }) else {
                return Ok(false);
            };
            *state = self.tables.next(row, byte);
            *position += 1;
            *self.steps += 1;
        }
    }

    /// The byte at `position`, or `None` at the true end of the input.
    fn byte(&self, position: usize) -> Answer<Option<u8>> {
        match self.text.bytes.get(position) {
            None if !self.text.complete => Err(NeedsInput),
            byte => Ok(byte.copied()),
        }
    }

    fn anchors_hold(&self, anchors: u8, position: usize) -> Answer {
        if anchors == 0 {
            return Ok(true);
        }
        let (before, after) = (
            self.text.bytes[..position].last().copied(),
            self.byte(position)?,
        );
        let is_word = |byte: Option<u8>| {
            byte.is_some_and(|byte| byte == b'_' || byte.is_ascii_alphanumeric())
        };
        let ends_crlf_line =
            matches!(after, None | Some(b'\r')) || after == Some(b'\n') && before != Some(b'\r');
        let answers = [
            (TEXT_END, after.is_none()),
            (LINE_END, matches!(after, None | Some(b'\n'))),
            (LINE_END_CRLF, ends_crlf_line),
            (WORD_ASCII, is_word(before) != is_word(after)),
        ];
        Ok(answers
            .iter()
            .all(|&(anchor, holds)| holds || anchors & anchor == 0)
            && (anchors & WORD_UNICODE == 0 || self.is_word_boundary(position)?))
    }

    /// Bytes that are not UTF-8 count as a character that is not part of a word.
    fn is_word_boundary(&self, position: usize) -> Answer {
        let (head, tail) = self.text.bytes.split_at(position);
        let (head, tail) = (
            &head[head.len().saturating_sub(4)..],
            &tail[..tail.len().min(4)],
        );
        let is_cut = core::str::from_utf8(tail)
            .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none());
        if is_cut && !self.text.complete {
            return Err(NeedsInput);
        }
        let before = head
            .utf8_chunks()
            .last()
            .filter(|chunk| chunk.invalid().is_empty())
            .and_then(|chunk| chunk.valid().chars().next_back());
        let after = tail
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next());
        let is_word = |c: Option<char>| c.is_some_and(|c| self.tables.is_word_character(c));
        Ok(is_word(before) != is_word(after))
    }
}
