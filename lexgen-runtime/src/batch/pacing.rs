//! Choosing between lanes and the `match` code as the input goes by.
//!
//! Lanes cost the same for every byte. The `match` code costs little a byte, but much a token, and
//! more for each token whose kind the processor did not foresee. So it is the faster on long
//! comments and on regular data. The costs below are the differences between the two, in cycles,
//! fitted to the benchmark. They decide only how fast the tokens come, never which.

use super::spans::Spans;
use super::walk::MAX_BLOCK;

const PREDICTED_TOKEN: usize = 10;
const MISPREDICTION: usize = 36;

/// The `match` code hides part of a keyword look-up in the time that it waits anyway.
const LOOK_UP: usize = 12;

/// What a token costs on top when the lanes hand it to the `match` code.
const DETOUR: usize = 60;

/// A step of mending waits for the one before it.
const MENDING_STEP: usize = 12;

/// What a walk costs for eight bytes.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) const WIDE_WALK: usize = 9;
pub(super) const VECTOR_WALK: usize = 23;
pub(super) const PORTABLE_WALK: usize = 88;

/// The first pause shows whether the text starts with a huge comment or the like.
const FIRST_PAUSE: usize = 48;

/// After a block that lanes got wrong, the `match` code takes this many times as much as before.
const PENALTY_FACTOR: usize = 6;
const MAX_PENALTY: usize = 128 * MAX_BLOCK;

const MAX_CREDIT: usize = 8 * MAX_BLOCK;

/// Tokens to judge the text by.
const SAMPLE: usize = 96;

/// What came of one block.
#[derive(Clone, Copy, Default)]
pub(super) struct Yield {
    /// Guesses that became tokens.
    pub(super) tokens: usize,
    /// Tokens that the `match` code had to find.
    pub(super) detours: usize,
    /// Tokens that were looked up among keywords.
    pub(super) look_ups: usize,
    /// Steps taken to mend the seams.
    pub(super) mending: usize,
}

impl Yield {
    /// Whether the rest of the block is better left to the `match` code.
    #[inline]
    pub(super) fn is_hopeless(&self) -> bool {
        self.detours > self.tokens + SAMPLE
    }
}

/// The last few tokens.
pub(super) struct Sample {
    tokens: usize,
    bytes: usize,
    /// How many began otherwise than the token that last followed the same three beginnings.
    surprises: usize,
}

impl Sample {
    /// Looks at the spans from the index `first` on, which are those of `input`.
    pub(super) fn new(input: &[u8], spans: &Spans, first: usize) -> Self {
        let starts = &spans.starts[first.max(spans.len().saturating_sub(SAMPLE))..];
        let (mut history, mut expected, mut surprises) = (0u32, [0; 1024], 0);
        for &start in starts {
            // The `match` code takes the same turn for all letters, and for all digits.
            let byte = input
                .get(spans.base.wrapping_add(start as usize))
                .map_or(0, |&byte| BEGINNINGS[usize::from(byte)]);
            let context = (history << 8).wrapping_mul(0x9E37_79B1) >> 22;
            surprises +=
                usize::from(core::mem::replace(&mut expected[context as usize], byte) != byte);
            history = history << 8 | u32::from(byte);
        }
        let bytes = starts
            .last()
            .zip(starts.first())
            .map_or(0, |(last, first)| last.wrapping_sub(*first) as usize);
        Self {
            tokens: starts.len(),
            bytes,
            surprises,
        }
    }

    /// What lanes save on `tokens` like these.
    fn saving(&self, tokens: usize) -> usize {
        tokens * PREDICTED_TOKEN + tokens * self.surprises / self.tokens.max(1) * MISPREDICTION
    }
}

static BEGINNINGS: [u8; 256] = {
    let (mut table, mut byte) = ([b'a'; 256], 0u8);
    while byte.is_ascii() {
        table[byte as usize] = match byte {
            b'0'..=b'9' => b'0',
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => b'a',
            other => other,
        };
        byte += 1;
    }
    table
};

pub(super) struct Pacing {
    pub(super) is_forced: bool,
    /// Cycles that recent blocks have saved. It carries the lanes over a poor block or two.
    credit: usize,
    pause: usize,
    /// The last pause after a block that lanes got wrong.
    penalty: usize,
}

impl Pacing {
    /// If `is_forced`, lanes always get the next block.
    #[inline]
    pub(super) fn new(is_forced: bool) -> Self {
        Self {
            is_forced,
            credit: 0,
            pause: FIRST_PAUSE,
            penalty: MAX_BLOCK,
        }
    }

    /// How many bytes the `match` code should take before the next block.
    #[inline]
    pub(super) fn pause(&self) -> usize {
        if self.is_confident() { 0 } else { self.pause }
    }

    /// Whether the next block is likely to pay.
    #[inline]
    pub(super) fn is_confident(&self) -> bool {
        self.is_forced || self.credit > 0
    }

    /// Whether a walk that costs `rate` would have paid on the last tokens of a pause of `length`.
    pub(super) fn is_worth_a_try(&mut self, rate: usize, length: usize, sample: &Sample) -> bool {
        let bytes = if sample.tokens < SAMPLE {
            length
        } else {
            sample.bytes
        };
        let is_worth = sample.saving(sample.tokens) >= (bytes / 8).saturating_mul(rate);
        if !is_worth {
            self.pause = (self.pause * 2).min(MAX_BLOCK);
        }
        is_worth
    }

    /// Judges a block of `length` bytes whose walk costs `rate`.
    pub(super) fn note(&mut self, rate: usize, length: usize, block: Yield, sample: &Sample) {
        let unforeseen = block.detours.min(length) * DETOUR
            + block.look_ups * LOOK_UP
            + block.mending * MENDING_STEP;
        let cost = length / 8 * rate + unforeseen;
        self.credit = (self.credit + sample.saving(block.tokens))
            .saturating_sub(cost)
            .min(MAX_CREDIT);
        self.pause = MAX_BLOCK / 8;
        if self.credit == MAX_CREDIT {
            self.penalty = MAX_BLOCK;
        } else if self.credit == 0 && unforeseen > length / 8 {
            // No sample of the text would have shown this.
            self.penalty = (self.penalty * PENALTY_FACTOR).min(MAX_PENALTY);
            self.pause = self.penalty;
        }
    }
}
