//! Choosing between lanes and the `match` code as the input goes by.
//!
//! Lanes cost the same for every byte. The `match` code costs little a byte, but much a token, and
//! more for each token whose kind the processor did not foresee. So it is the faster on long
//! comments and on regular data. The costs below are the differences between the two, in cycles,
//! fitted to the benchmark. They decide only how fast the tokens come, never which.

use super::walk::MAX_BLOCK;

const PREDICTED_TOKEN: usize = 10;
const MISPREDICTION: usize = 32;

/// The `match` code hides part of a keyword look-up in the time that it waits anyway.
const LOOK_UP: usize = 12;

/// What a walk costs for eight bytes.
#[cfg(target_arch = "x86_64")]
pub(super) const WIDE_WALK: usize = 9;
pub(super) const VECTOR_WALK: usize = 21;
pub(super) const PORTABLE_WALK: usize = 64;

/// What a token costs on top when the lanes hand it to the `match` code.
const DETOUR: usize = 60;

/// The `match` code takes this much after one poor block, and four times as much after each more.
const MIN_PAUSE: usize = MAX_BLOCK;
const MAX_PAUSE: usize = 64 * MAX_BLOCK;

/// The first pause. It shows whether the text starts with a huge comment or the like.
const FIRST_PAUSE: usize = 48;

/// With more bytes a token than this, no walk pays.
const SPARSE: usize = 40;

const MAX_CREDIT: usize = 8 * MAX_BLOCK;

/// Tokens to look at for regularity.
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
}

pub(super) struct Pacing {
    is_forced: bool,
    /// Cycles that recent blocks have saved. It carries the lanes over a poor block or two.
    credit: usize,
    pause: usize,
}

impl Pacing {
    /// If `is_forced`, lanes always get the next block.
    #[inline]
    pub(super) fn new(is_forced: bool) -> Self {
        Self {
            is_forced,
            credit: 0,
            pause: FIRST_PAUSE,
        }
    }

    /// How many bytes the `match` code should take before the next block.
    #[inline]
    pub(super) fn pause(&self) -> usize {
        if self.is_forced { 0 } else { self.pause }
    }

    /// Whether to walk a block next, given that the pause has covered `length` bytes with `tokens`.
    #[inline]
    pub(super) fn is_worth_a_try(&mut self, length: usize, tokens: usize) -> bool {
        let is_worth = self.is_confident() || length <= tokens * SPARSE;
        if !is_worth {
            self.pause = (self.pause * 2).min(MAX_PAUSE);
        }
        is_worth
    }

    /// Whether the next block is likely to pay.
    #[inline]
    pub(super) fn is_confident(&self) -> bool {
        self.is_forced || self.credit > 0
    }

    /// Judges a block whose walk took `cost`, and some of whose tokens had `actions`.
    pub(super) fn note(&mut self, cost: usize, block: Yield, actions: &[u16]) {
        let cost = cost + block.detours * DETOUR + block.look_ups * LOOK_UP;
        let sample = &actions[..actions.len().min(SAMPLE)];
        let mispredicted = block.tokens * surprises(sample) / sample.len().max(1);
        let saved = block.tokens * PREDICTED_TOKEN + mispredicted * MISPREDICTION;
        self.credit = (self.credit + saved).saturating_sub(cost).min(MAX_CREDIT);
        self.pause = if self.credit > 0 {
            0
        } else {
            (self.pause * 4).clamp(MIN_PAUSE, MAX_PAUSE)
        };
    }
}

/// How many of `actions` differ from what last followed the same three.
fn surprises(actions: &[u16]) -> usize {
    let (mut history, mut expected) = (0u64, [0; 256]);
    let is_surprise = |&&action: &&u16| {
        let context = (history << 16).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56;
        history = history << 16 | u64::from(action);
        core::mem::replace(&mut expected[context as usize], action) != action
    };
    actions.iter().filter(is_surprise).count()
}
