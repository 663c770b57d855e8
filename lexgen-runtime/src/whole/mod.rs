//! Tokenizing a whole input: `marker` marks the token boundaries of a block, `extract` lists them,
//! and `replay` makes tokens of them. Where `pacing` finds that this does not pay, `serial` runs.

mod chunk;
mod extract;
mod marker;
mod pacing;
mod pack;
#[cfg(feature = "rayon")]
mod parallel;
mod replay;
mod room;
mod serial;
mod spans;
mod tokens;
mod walk;
#[cfg(target_arch = "x86_64")]
mod wide;

pub use pack::InstructionSet;
#[cfg(feature = "rayon")]
pub use parallel::par_tokenize_tuned;
pub use tokens::{Tokens, TokensIntoIter, TokensIter};

use crate::scanner::modes::Modes;
use crate::{Lexer, Scanner};
use extract::Extractor;
use marker::{Block, MIN_BLOCK, Marker};
use pacing::{Pacing, Sample, Yield};
use pack::STRIP;
use replay::Replay;

/// What tests and benchmarks can force.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tuning {
    /// In place of the best.
    pub instruction_set: Option<InstructionSet>,
    /// Lanes of this length, from 1 to 1016, whether they pay or not.
    pub lane_length: Option<usize>,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Lexes the rest of the source into an array. On all but small inputs this is much faster
    /// than iterating, and the tokens, errors, callbacks and extras are exactly the same.
    ///
    /// ```
    /// use lexgen_runtime::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let tokens = Token::lexer("one two").tokenize();
    /// assert_eq!(tokens.len(), 2);
    /// assert_eq!(tokens.get(1), Some((&Ok(Token::Word), 4..7)));
    /// ```
    pub fn tokenize(&mut self) -> Tokens<T> {
        let mut tokens = Tokens::new();
        self.tokenize_into(&mut tokens);
        tokens
    }

    /// Like [`tokenize`](Self::tokenize), but appends to `tokens`, whose storage is reused.
    #[inline]
    pub fn tokenize_into(&mut self, tokens: &mut Tokens<T>) {
        tokenize_tuned(self, tokens, Tuning::default());
    }
}

/// `Scanner::tokenize_into`, with some choices forced.
#[inline]
pub fn tokenize_tuned<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T>,
    tuning: Tuning,
) {
    scanner.require_whole_input("taking tokens inside a callback");
    tokens.kinds.truncate(tokens.len());
    let has_lanes = !T::LANES.tables.is_empty();
    if has_lanes
        && (scanner.bytes().len() - scanner.state.end > MIN_BLOCK || tuning.lane_length.is_some())
    {
        push_blocks(scanner, tokens, tuning);
    }
    scanner.push_until(usize::MAX, tokens);
}

#[inline(never)]
fn push_blocks<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T>,
    tuning: Tuning,
) {
    let set = tuning.instruction_set.unwrap_or_else(InstructionSet::best);
    let (mut marker, mut extractor) = (Marker::new(set, tuning.lane_length), Extractor::new(set));
    let mut pacing = Pacing::new(tuning.lane_length.is_some());
    loop {
        // At least one token by `match` code gets past what lanes cannot: the start of the text, or
        // a token longer than a block.
        let (start, first) = (scanner.state.end, tokens.len());
        scanner.push_until(start.saturating_add(pacing.pause()), tokens);
        let (input, origin) = (scanner.bytes(), scanner.state.end);
        let table = T::LANES
            .tables
            .get(usize::from(scanner.state.modes.current()));
        let Some(table) = table.filter(|_| !scanner.state.finished) else {
            return;
        };
        let rate = marker.rate(table, &input[origin..]);
        let sample = |tokens: &Tokens<T>| Sample::new(input, &tokens.spans, first);
        if pacing.is_confident()
            || pacing.is_worth_a_try(rate, origin.saturating_sub(start), &sample(tokens))
        {
            let Some(block) = marker.mark(table, &input[origin..], pacing.is_confident()) else {
                return;
            };
            if tuning.lane_length.is_none() {
                scanner.count_steps(block.length + block.mending);
            }
            let done = push_block(&block, &mut extractor, scanner, tokens);
            pacing.note(rate, block.length, done, &sample(tokens));
        }
    }
}

/// Pushes the tokens of a block that starts where the scanner stands.
#[inline(always)]
fn push_block<'s, T: Lexer<'s>>(
    block: &Block,
    extractor: &mut Extractor,
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T>,
) -> Yield {
    let (input, origin) = (scanner.bytes(), scanner.state.end);
    let mut replay = Replay::new(input, origin, scanner.state.modes.current());
    for start in (0..block.marks.len()).step_by(STRIP) {
        prefetch(
            input
                .get(origin + block.length + start..)
                .unwrap_or_default(),
        );
        let strip = start..block.marks.len().min(start + STRIP);
        replay.run(
            &extractor.extract::<T>(input, origin, block.marks, strip),
            scanner,
            tokens,
        );
        if replay.done.is_hopeless() {
            break;
        }
    }
    Yield {
        look_ups: core::mem::take(&mut extractor.look_ups),
        mending: block.mending,
        ..replay.done
    }
}

/// Asks for a strip of the next block. Many short streams are more than a processor foresees.
#[inline]
fn prefetch(_input: &[u8]) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    for line in _input.chunks(64).take(STRIP / 64) {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: this is built only with SSE, and a prefetch reads nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(line.as_ptr().cast()) };
    }
}
