//! Deciding whether a match counts, when its rule has trailing context or ends in an anchor.
//!
//! A context such as `followed_by = "[0-9]"` is a small DFA of its own in the same tables. It is run
//! from the end of the match, and takes no text.

use super::anchors;
use super::context_progress::ContextProgress;
use super::input::{Answer, Text};
use super::tables::{Candidate, Row, StateId, Tables};

pub(super) struct Conditions<'a> {
    pub(super) tables: &'a Tables,
    pub(super) text: Text<'a>,
    pub(super) steps: &'a mut usize,
    pub(super) contexts: ContextProgress,
}

impl Conditions<'_> {
    /// The action of the first candidate of `row` that holds for a match ending at `end`.
    pub(super) fn winner(&mut self, row: Row, end: usize) -> Answer<Option<u16>> {
        for candidate in self.tables.candidates(row) {
            if candidate.cut.is_none() && self.holds(&candidate, end)? {
                return Ok(Some(candidate.action));
            }
        }
        Ok(None)
    }

    /// The state that stands for `state` at `end`, once each lazy rule whose context holds there
    /// has been cut short.
    #[cold]
    pub(super) fn after_cuts(&mut self, mut state: StateId, end: usize) -> Answer<StateId> {
        let tables = self.tables;
        let mut candidates = tables.candidates(tables.row(state));
        while let Some(
            candidate @ Candidate {
                cut: Some(target), ..
            },
        ) = candidates.next()
        {
            if self.holds(&candidate, end)? {
                state = target;
                candidates = tables.candidates(tables.row(state));
            }
        }
        Ok(state)
    }

    fn holds(&mut self, candidate: &Candidate, end: usize) -> Answer {
        let answers = [
            anchors::hold_at_end(candidate.anchors, self.text, end, |c| {
                self.tables.is_word_character(c)
            }),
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
        let (mut state, length) = self.contexts.get(context);
        let mut position = end + length;
        let answer = self.walk(&mut state, &mut position);
        self.contexts.set(context, state, position - end);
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
                self.text.byte(*position)?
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
}
