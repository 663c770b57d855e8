//! Tokenizing on several cores.
//!
//! Other threads only guess: each lexes a piece of the input as if a token started there, and runs
//! none of the user's code. The calling thread replays their guesses in order, callbacks and all,
//! while they work on the next pieces.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Range;

use super::chunk::Guessed;
use super::replay::{Guesses, Replay};
use super::{Tokens, Tuning, tokenize_tuned};
use crate::callback::Outcome;
use crate::engine::action::{COLD, END, FINISHED, SKIP};
use crate::engine::cursor::Cursor;
use crate::engine::lanes::Lanes;
use crate::engine::tables::Tables;
use crate::lexer::Machine;
use crate::scanner::modes::{ModeChange, Modes};
use crate::{LexError, Lexer, Scanner, Source};

/// Bytes in a piece. Its guesses stay in cache until they are replayed.
const PIECE: usize = 128 << 10;

/// Pieces for each thread in a round, so that none waits long for the slowest.
const PIECES_PER_THREAD: usize = 8;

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
        if rayon::current_num_threads() > 1 && self.bytes().len() - self.state.end >= 2 * PIECE {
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
    scanner.require_whole_input("taking tokens inside a callback");
    tokens.kinds.truncate(tokens.len());
    let (source, mode, origin) = (
        scanner.source,
        scanner.state.modes.current(),
        scanner.state.window.origin,
    );
    let job = Job {
        source,
        mode,
        origin,
        tuning,
    };
    let mut stretches = stretches(source, scanner.state.end, piece_length.clamp(1, PIECE));
    let new_round = || {
        (0..rayon::current_num_threads() * PIECES_PER_THREAD)
            .map(|_| Piece::<T, T::Source>::new())
            .collect::<Vec<_>>()
    };
    let (mut ready, mut next) = (new_round(), new_round());
    loop {
        next.iter_mut()
            .for_each(|piece| piece.stretch = stretches.next());
        rayon::in_place_scope(|scope| {
            for piece in next.iter_mut().filter(|piece| piece.stretch.is_some()) {
                scope.spawn(|_| piece.guess(&job));
            }
            ready
                .iter()
                .for_each(|piece| piece.replay(&job, scanner, tokens));
        });
        if next[0].stretch.is_none() {
            return tokenize_tuned(scanner, tokens, tuning);
        }
        core::mem::swap(&mut ready, &mut next);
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

/// A stretch of the input and its guesses.
struct Piece<T: Machine, S: ?Sized> {
    stretch: Option<Range<usize>>,
    /// The offset that the guesses count from: one character early, for `(?m:^)` to look at.
    base: usize,
    guesses: Tokens<Guess<T, S>>,
}

impl<T: Machine, S: Source + ?Sized> Piece<T, S> {
    fn new() -> Self {
        Self {
            stretch: None,
            base: 0,
            guesses: Tokens::new(),
        }
    }

    /// Lexes the stretch as if more might follow, so that no search runs or guesses past its end.
    fn guess(&mut self, job: &Job<S>) {
        let Some(stretch) = &self.stretch else { return };
        self.base = (0..stretch.start)
            .rfind(|&offset| job.source.is_boundary(offset))
            .unwrap_or(0);
        let mut scanner = Guess::<T, S>::lexer(&job.source[self.base..stretch.end])
            .start_at(stretch.start - self.base);
        scanner.state.window.origin = job.origin.checked_sub(self.base).unwrap_or(usize::MAX);
        scanner.state.window.complete = false;
        // Only pushing and popping can fail.
        let _ = scanner.state.modes.change(ModeChange::Switch(job.mode));
        self.guesses.clear();
        tokenize_tuned(&mut scanner, &mut self.guesses, job.tuning);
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

/// The lexer whose tokens are the actions of `T`, errors included. It is `Send` even if `T` is not.
struct Guess<T, S: ?Sized>(u16, PhantomData<fn(&S) -> T>);

impl<T, S: ?Sized> Guessed for Result<Guess<T, S>, Infallible> {
    #[inline(always)]
    fn action(&self) -> u16 {
        self.as_ref().map_or(COLD, |guess| guess.0)
    }
}

impl<T: Machine, S: ?Sized> Machine for Guess<T, S> {
    type Failure = Infallible;
    type Modes = T::Modes;
    type Doomed = T::Doomed;
    const KEEPS_BOM: bool = true;
    const UNITS: u16 = FINISHED;
    const HAS_CALLBACKS: bool = false;
    const TABLES: &'static Tables = T::TABLES;
    const LANES: &'static Lanes = T::LANES;

    #[inline(always)]
    fn scan(cursor: &mut Cursor<'_>) -> u16 {
        T::scan(cursor)
    }

    #[inline(always)]
    fn unit(action: u16) -> Option<Self> {
        (action < FINISHED).then_some(Self(action, PhantomData))
    }

    #[inline(always)]
    fn find_keyword(mark: u8, input: &[u8], start: usize, end: usize) -> u16 {
        T::find_keyword(mark, input, start, end)
    }
}

impl<'s, T: Machine, S: Source + ?Sized> Lexer<'s> for Guess<T, S> {
    type Source = S;
    type Extras = ();
    type Error = Infallible;

    #[inline(always)]
    fn __borrow(_: u16, _: &S, _: Range<usize>) -> Option<Self> {
        None
    }

    #[inline]
    fn __act(action: u16, _: &mut Scanner<'s, Self>) -> Outcome<Self, Infallible> {
        match action {
            SKIP => Outcome::Skip,
            COLD | END | FINISHED => Outcome::Finished,
            error => Outcome::Token(Self(error, PhantomData)),
        }
    }

    fn __error(_: LexError, _: &mut Scanner<'s, Self>) -> Infallible {
        unreachable!("guessing yields no faults")
    }
}
