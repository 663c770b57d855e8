//! Tokenizing a whole input: `walk` marks the token boundaries of a block, `extract` lists them,
//! and `replay` makes tokens of them. Where lanes do not pay, the `match` code runs instead.

mod chunk;
mod extract;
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

pub use pack::InstructionSet;
#[cfg(feature = "rayon")]
pub use parallel::par_tokenize_tuned;
pub use tokens::{Tokens, TokensIntoIter, TokensIter};

use crate::scanner::modes::Modes;
use crate::{Lexer, Scanner};
use extract::{Extractor, padded};
use pacing::{Pacing, Yield};
use pack::{GROUP, STRIP};
use replay::Replay;
use walk::{LANE_LENGTHS, LANES, MAX_BLOCK, Table};

/// With less input than this, the `match` code is done before lanes would be.
const MIN_BLOCK: usize = LANES * LANE_LENGTHS[LANE_LENGTHS.len() - 1];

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

/// What tests and benchmarks can force.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tuning {
    /// In place of the best.
    pub instruction_set: Option<InstructionSet>,
    /// Lanes of this length, from 1 to 1016, whether they pay or not.
    pub lane_length: Option<usize>,
}

impl Tuning {
    /// The length of the next block, with `rest` bytes to go.
    fn block_length(self, rest: usize) -> Option<usize> {
        let forced = self
            .lane_length
            .map(|length| [length.clamp(1, LANE_LENGTHS[0]); _]);
        forced
            .unwrap_or(LANE_LENGTHS)
            .into_iter()
            .map(|length| LANES * length)
            .find(|&block| block <= rest)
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
    let (mut extractor, mut pacing) = (Extractor::new(set), Pacing::new(set));
    let mut marks = [0; MAX_BLOCK + GROUP];
    loop {
        // One token by `match` code gets past what lanes cannot: the start of the text, or a token
        // longer than a block.
        let pause = if tuning.lane_length.is_some() {
            0
        } else {
            pacing.pause()
        };
        scanner.push_until(scanner.state.end.saturating_add(pause), tokens);
        let rest = scanner.bytes().len() - scanner.state.end;
        let Some(length) = tuning
            .block_length(rest)
            .filter(|_| !scanner.state.finished)
        else {
            return;
        };
        let block = push_block(scanner, tokens, &mut extractor, &mut marks, length);
        pacing.note(length, block, extractor.recent_actions());
    }
}

/// Lexes up to `length` bytes with lanes.
#[inline(always)]
fn push_block<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T>,
    extractor: &mut Extractor,
    marks: &mut [u8],
    length: usize,
) -> Yield {
    let (input, origin, mode) = (
        scanner.bytes(),
        scanner.state.end,
        scanner.state.modes.current(),
    );
    let Some(table) = T::LANES
        .tables
        .get(usize::from(mode))
        .and_then(|bytes| Table::new(bytes))
    else {
        return Yield::default();
    };
    let marked = table.mark(&input[origin..origin + length], marks);
    // The first lane's guess is no guess: a token does start here, and none ends.
    marks[0] = 0;
    let marks = padded(marks, marked);
    let mut replay = Replay::new(input, origin, mode);
    for start in (0..marks.len()).step_by(STRIP) {
        prefetch(input.get(origin + length + start..).unwrap_or_default());
        let strip = start..marks.len().min(start + STRIP);
        replay.run(
            &extractor.extract::<T>(input, origin, marks, strip),
            scanner,
            tokens,
        );
    }
    replay.done
}

/// Asks for a strip of the next block. Eight short streams are more than a processor foresees.
#[inline]
fn prefetch(_input: &[u8]) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    for line in _input.chunks(64).take(STRIP / 64) {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: this is built only with SSE, and a prefetch reads nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(line.as_ptr().cast()) };
    }
}
