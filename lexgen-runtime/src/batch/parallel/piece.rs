//! One piece of the input: where it lies, guessing its tokens, and replaying them.

use core::ops::Range;

use super::guess::Guess;
use crate::batch::replay::{Guesses, Replay};
use crate::batch::tokenizer::Tokenizer;
use crate::batch::tokens::Tokens;
use crate::scanner::Lexable;
use crate::scanner::mode_stack::{ModeChange, Modes};
use crate::{Lexer, Scanner, Source};

/// Bytes before a piece that an anchor may read: one character.
const HISTORY: usize = 4;

/// How far to look for a line feed, after which a token is likelier to start.
const LINE: usize = 1 << 10;

/// What all pieces share.
pub(super) struct Job<'s, S: ?Sized> {
    pub(super) source: &'s S,
    /// Where the first piece starts.
    pub(super) start: usize,
    pub(super) piece_length: usize,
    pub(super) mode: u8,
    /// Where the text starts.
    pub(super) origin: usize,
}

impl<S: Source + ?Sized> Job<'_, S> {
    pub(super) fn pieces(&self) -> usize {
        (self.source.as_ref().len() - self.start).div_ceil(self.piece_length)
    }

    /// It is empty if pieces are shorter than a character.
    pub(super) fn stretch(&self, index: usize) -> Range<usize> {
        let start = if index == 0 {
            self.start
        } else {
            self.end_of(index - 1)
        };
        start..self.end_of(index)
    }

    /// A piece ends after a line feed if one is near, and else between characters.
    fn end_of(&self, index: usize) -> usize {
        let bytes = self.source.as_ref();
        let earliest = bytes
            .len()
            .min(self.start + (index + 1) * self.piece_length);
        let mut near = bytes[earliest..].iter().take(LINE.min(self.piece_length));
        let end = earliest
            + near
                .position(|&byte| byte == b'\n')
                .map_or(0, |offset| offset + 1);
        (end..bytes.len())
            .find(|&end| self.source.is_boundary(end))
            .unwrap_or(bytes.len())
    }
}

/// The guesses for a stretch of the input.
pub(super) struct Piece<T: Lexable, S: ?Sized> {
    start: usize,
    /// The offset that the guesses count from: a little early, for anchors to look at.
    base: usize,
    guesses: Tokens<Guess<T, S>>,
}

impl<T: Lexable, S: ?Sized> Default for Piece<T, S> {
    fn default() -> Self {
        Self {
            start: 0,
            base: 0,
            guesses: Tokens::new(),
        }
    }
}

impl<T: Lexable, S: Source + ?Sized> Piece<T, S> {
    /// Lexes the piece as if more might follow, so that no search runs or guesses past its end.
    pub(super) fn guess(&mut self, job: &Job<S>, index: usize, tokenizer: &mut Tokenizer) {
        let stretch = job.stretch(index);
        let mut earlier = 0..=stretch.start.saturating_sub(HISTORY);
        self.start = stretch.start;
        self.base = earlier
            .rfind(|&offset| job.source.is_boundary(offset))
            .unwrap_or(0);
        let mut scanner = Guess::<T, S>::lexer(&job.source[self.base..stretch.end])
            .start_at(stretch.start - self.base);
        let state = &mut scanner.core.state;
        state.window.origin = job.origin.checked_sub(self.base).unwrap_or(usize::MAX);
        state.window.complete = false;
        // Only pushing and popping can fail.
        let _ = state.modes.change(ModeChange::Switch(job.mode));
        self.guesses.clear();
        tokenizer.push_until(usize::MAX, &mut scanner, &mut self.guesses);
    }

    /// Pushes the scanner's tokens as far as the guesses go. False if they were of no use.
    pub(super) fn replay<'s>(
        &self,
        job: &Job<'s, S>,
        scanner: &mut Scanner<'s, T>,
        tokens: &mut Tokens<T>,
    ) -> bool
    where
        T: Lexer<'s>,
    {
        let spans = &self.guesses.spans;
        let (mut first, mut start) = (0, self.start);
        // A very long token has no length in the arrays, and is left to the `match` code.
        for end in spans.long_indices().chain([spans.len()]) {
            let guesses = Guesses {
                origin: self.base,
                starts: &spans.starts[first..end],
                lengths: &spans.lengths[first..end],
                actions: &self.guesses.kinds[first..end],
            };
            let mut replay = Replay::new(job.source.as_ref(), start, job.mode);
            replay.run(&guesses, scanner, tokens);
            if replay.is_hopeless() {
                return false;
            }
            (first, start) = (
                end + 1,
                spans.get(end).map_or(0, |long| self.base + long.end),
            );
        }
        true
    }
}
