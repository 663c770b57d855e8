//! Tokenizing on several cores.
//!
//! The input is taken in rounds of pieces. The calling thread lexes pieces from the front of a
//! round. Other threads take them from the back, and only guess: each lexes its piece as if a token
//! started there, and runs none of the user's code. The calling thread replays those guesses,
//! callbacks and all, while the others start on the next round.

use alloc::vec::Vec;
use core::ops::Range;
use std::sync::Mutex;

use super::guess::Guess;
use super::replay::{Guesses, Replay};
use super::tokenizer::Tokenizer;
use super::{Tokens, Tuning};
use crate::scanner::Lexable;
use crate::scanner::mode_stack::{ModeChange, Modes};
use crate::{Lexer, Scanner, Source};

/// Bytes in a piece: four of the largest blocks.
const PIECE: usize = 252 << 10;

/// Pieces for each thread in a round, so that none waits long for the slowest.
const PIECES_PER_THREAD: usize = 16;

/// More would only guess faster than one thread can replay, and take more memory.
const MAX_THREADS: usize = 8;

/// Bytes before a token that an anchor may read: `\b` looks at a character that ends in the token.
const HISTORY: usize = 3;

/// How far to look for a line feed, after which a token is likelier to start.
const LINE: usize = 1 << 10;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Like [`tokenize`](Self::tokenize), with the same result, on the threads of `rayon`'s pool.
    ///
    /// It works for every lexer. Callbacks run on the calling thread, once each and in order. Text
    /// in another mode than the one that lexing starts in is lexed on that thread too.
    pub fn par_tokenize(&mut self) -> Tokens<T> {
        let mut tokens = Tokens::new();
        self.par_tokenize_into(&mut tokens);
        tokens
    }

    /// Like [`par_tokenize`](Self::par_tokenize), but appends to `tokens`.
    pub fn par_tokenize_into(&mut self, tokens: &mut Tokens<T>) {
        if rayon::current_num_threads() > 1
            && self.core.bytes().len() - self.core.state.end() >= 2 * PIECE
        {
            par_tokenize_tuned(self, tokens, Tuning::default(), PIECE);
        } else {
            self.tokenize_into(tokens);
        }
    }
}

/// `Scanner::par_tokenize_into`, in pieces of about `piece_length` bytes.
pub fn par_tokenize_tuned<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T>,
    tuning: Tuning,
    piece_length: usize,
) {
    scanner
        .core
        .require_whole_input("taking tokens inside a callback");
    tokens.kinds.truncate(tokens.len());
    let job = Job {
        source: scanner.core.source,
        mode: scanner.core.state.modes.current(),
        origin: scanner.core.state.window.origin,
        tuning,
    };
    let mut stretches = stretches(
        job.source,
        scanner.core.state.end(),
        piece_length.clamp(1, PIECE),
    );
    let threads = rayon::current_num_threads().clamp(2, MAX_THREADS);
    let new_round =
        || Vec::from_iter((0..threads * PIECES_PER_THREAD).map(|_| Piece::<T, T::Source>::new()));
    let (mut guessed, mut round) = (new_round(), new_round());
    let mut tokenizer = Tokenizer::new(tuning);
    loop {
        round
            .iter_mut()
            .for_each(|piece| piece.stretch = stretches.next());
        let count = round
            .iter()
            .take_while(|piece| piece.stretch.is_some())
            .count();
        let queue = Mutex::new(round[..count].iter_mut());
        rayon::in_place_scope(|scope| {
            for _ in 1..threads.min(count + 1) {
                scope.spawn(|_| job.guess_all(|| queue.lock().ok()?.next_back()));
            }
            guessed
                .iter()
                .for_each(|piece| piece.replay(&job, scanner, tokens));
            // This thread has the replaying to do as well, so half is the most that it can take.
            let own = core::iter::from_fn(|| queue.lock().ok()?.next()?.stretch.take());
            own.take(count / 2)
                .for_each(|stretch| tokenizer.push_until(stretch.end, scanner, tokens));
        });
        if count == 0 {
            return tokenizer.push_until(usize::MAX, scanner, tokens);
        }
        core::mem::swap(&mut guessed, &mut round);
    }
}

/// Cuts the source from `start` on, after a line feed if one is near.
fn stretches<S: Source + ?Sized>(
    source: &S,
    mut start: usize,
    length: usize,
) -> impl Iterator<Item = Range<usize>> {
    let bytes = source.as_ref();
    core::iter::from_fn(move || {
        let earliest = bytes.len().min(start + length);
        let line_end = bytes[earliest..]
            .iter()
            .take(LINE.min(length))
            .position(|&byte| byte == b'\n');
        let end = (earliest + line_end.map_or(0, |offset| offset + 1)..)
            .find(|&end| source.is_boundary(end))?;
        (start < end).then(|| core::mem::replace(&mut start, end)..end)
    })
}

/// What all pieces share.
struct Job<'s, S: ?Sized> {
    source: &'s S,
    mode: u8,
    /// Where the text starts.
    origin: usize,
    tuning: Tuning,
}

impl<S: Source + ?Sized> Job<'_, S> {
    fn guess_all<'p, T: Lexable + 'p>(&self, next: impl FnMut() -> Option<&'p mut Piece<T, S>>) {
        let mut tokenizer = Tokenizer::new(self.tuning);
        core::iter::from_fn(next).for_each(|piece| piece.guess(self, &mut tokenizer));
    }
}

/// A stretch of the input and its guesses.
struct Piece<T: Lexable, S: ?Sized> {
    /// `None` if there is nothing to replay.
    stretch: Option<Range<usize>>,
    /// The offset that the guesses count from: a little early, for anchors to look at.
    base: usize,
    guesses: Tokens<Guess<T, S>>,
}

impl<T: Lexable, S: Source + ?Sized> Piece<T, S> {
    fn new() -> Self {
        Self {
            stretch: None,
            base: 0,
            guesses: Tokens::new(),
        }
    }

    /// Lexes the stretch as if more might follow, so that no search runs or guesses past its end.
    fn guess(&mut self, job: &Job<S>, tokenizer: &mut Tokenizer) {
        let Some(stretch) = &self.stretch else { return };
        self.base = (0..=stretch.start.saturating_sub(HISTORY))
            .rfind(|&offset| job.source.is_boundary(offset))
            .unwrap_or(0);
        let mut scanner = Guess::<T, S>::lexer(&job.source[self.base..stretch.end])
            .start_at(stretch.start - self.base);
        scanner.core.state.window.origin = job.origin.checked_sub(self.base).unwrap_or(usize::MAX);
        scanner.core.state.window.complete = false;
        // Only pushing and popping can fail.
        let _ = scanner
            .core
            .state
            .modes
            .change(ModeChange::Switch(job.mode));
        self.guesses.clear();
        tokenizer.push_until(usize::MAX, &mut scanner, &mut self.guesses);
    }

    fn replay<'s>(&self, job: &Job<'s, S>, scanner: &mut Scanner<'s, T>, tokens: &mut Tokens<T>)
    where
        T: Lexer<'s>,
    {
        let Some(stretch) = &self.stretch else { return };
        let spans = &self.guesses.spans;
        let (mut first, mut start) = (0, stretch.start);
        // A very long token has no length in the arrays, and is left to the `match` code.
        for end in spans.long_indices().chain([spans.len()]) {
            let guesses = Guesses {
                origin: self.base,
                starts: &spans.starts[first..end],
                lengths: &spans.lengths[first..end],
                actions: &self.guesses.kinds[first..end],
            };
            Replay::new(job.source.as_ref(), start, job.mode).run(&guesses, scanner, tokens);
            (first, start) = (
                end + 1,
                spans.get(end).map_or(0, |long| self.base + long.end),
            );
        }
    }
}
