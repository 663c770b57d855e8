//! Tokenizing on several cores.
//!
//! The input is cut into *pieces*. Other threads only guess: each lexes a piece as if a token started
//! there, and runs none of the user's code. The calling thread goes through the pieces in order. It
//! replays the guesses of each, callbacks and all, or lexes the piece itself if there are none yet.
//! So it never waits for a guess, and finishes alone if the pool is busy.

mod guess;
mod helpers;
mod piece;
mod schedule;

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::cost_model::CostModel;
use super::tokenizer::{Tokenizer, Tuning};
use super::tokens::Tokens;
use crate::scanner::Lexable;
use crate::scanner::mode_stack::Modes;
use crate::{Lexer, Scanner, Source};
use helpers::with_helpers;
use piece::{Job, Piece};
use schedule::Schedule;

/// Bytes in a piece: two of the largest blocks.
const PIECE: usize = 126 << 10;

/// On less input than this, the calling thread is done before another could help.
const MIN_INPUT: usize = 4 * PIECE;

const PIECES_PER_THREAD: usize = 8;

/// More would only guess faster than one thread can replay, and take more memory.
const MAX_THREADS: usize = 8;

/// After so many pieces in a row whose guesses were of no use, the other threads are let go.
const MAX_USELESS: usize = 4;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Like [`tokenize`](Self::tokenize), with the same result, on the threads of `rayon`'s pool.
    ///
    /// It needs the feature `rayon`.
    ///
    /// It works for every lexer. Callbacks run on the calling thread, once each and in order. Text
    /// in another mode than the one that lexing starts in is lexed on that thread too, and so is
    /// all of it while the pool is busy with other work.
    pub fn par_tokenize(&mut self) -> Tokens<T> {
        let mut tokens = Tokens::new();
        self.par_tokenize_into(&mut tokens);
        tokens
    }

    /// Like [`par_tokenize`](Self::par_tokenize), but appends to `tokens`.
    ///
    /// It needs the feature `rayon`.
    pub fn par_tokenize_into(&mut self, tokens: &mut Tokens<T>) {
        let rest = self.core.bytes().len() - self.core.state.end();
        if rest >= MIN_INPUT && rayon::current_num_threads() > 1 {
            push_pieces(self, tokens, Tuning::default(), None);
        } else {
            self.tokenize_into(tokens);
        }
    }
}

/// `Scanner::par_tokenize_into`, in pieces of about `piece_length` bytes.
///
/// Two pieces in three are guessed and replayed even if no other thread gets to them, so that what
/// a test covers does not depend on timing.
pub fn par_tokenize_tuned<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T>,
    tuning: Tuning,
    piece_length: usize,
) {
    push_pieces(scanner, tokens, tuning, Some(piece_length.clamp(1, PIECE)));
}

fn push_pieces<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T>,
    tuning: Tuning,
    forced_length: Option<usize>,
) {
    scanner
        .core
        .require_whole_input("taking tokens inside a callback");
    tokens.kinds.truncate(tokens.len());
    let job = Job {
        source: scanner.core.source,
        start: scanner.core.state.end(),
        piece_length: forced_length.unwrap_or(PIECE),
        mode: scanner.core.state.modes.current(),
        origin: scanner.core.state.window.origin,
    };
    let threads = rayon::current_num_threads().clamp(2, MAX_THREADS);
    let schedule = Mutex::new(Schedule::new(job.pieces(), threads * PIECES_PER_THREAD));
    let mut tokenizer = Tokenizer::new(tuning, CostModel::load((T::LANES.costs)()));
    with_helpers(&|| help::<T, _>(&job, &schedule, tuning), |helpers| {
        let _stop = StopGuessing(&schedule);
        let mut useless = 0;
        for index in 0..job.pieces() {
            let (mut guessed, wants_help) = {
                let mut schedule = lock(&schedule);
                (schedule.take_next(), schedule.has_work())
            };
            if wants_help {
                helpers.keep_busy(threads - 1);
            }
            if guessed.is_none() && forced_length.is_some() && index % 3 != 0 {
                guessed
                    .insert(Piece::default())
                    .guess(&job, index, &mut tokenizer);
            }
            if let Some(piece) = guessed {
                let was_useful = piece.replay(&job, scanner, tokens);
                useless = if was_useful { 0 } else { useless + 1 };
                lock(&schedule).recycle(piece);
            }
            if useless == MAX_USELESS && forced_length.is_none() {
                break;
            }
            // After a replay, this is at most the token that crosses into the next piece.
            tokenizer.push_until(job.stretch(index).end, scanner, tokens);
        }
    });
    tokenizer.push_until(usize::MAX, scanner, tokens);
    tokenizer.costs.save((T::LANES.costs)());
}

/// Lets the other threads go when the calling thread stops early, or a callback panics.
struct StopGuessing<'a, P>(&'a Mutex<Schedule<P>>);

impl<P> Drop for StopGuessing<'_, P> {
    fn drop(&mut self) {
        lock(self.0).stop();
    }
}

/// What the other threads do: guess pieces, until none is free.
fn help<T: Lexable, S: Source + ?Sized>(
    job: &Job<S>,
    schedule: &Mutex<Schedule<Piece<T, S>>>,
    tuning: Tuning,
) {
    // Without callbacks the costs are not the lexer's, so they are not shared with it.
    let mut tokenizer = Tokenizer::new(tuning, CostModel::default());
    let claim = || lock(schedule).claim();
    while let Some((index, mut piece)) = claim() {
        piece.guess(job, index, &mut tokenizer);
        lock(schedule).deliver(index, piece);
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
