//! Choosing between lanes and the `match` code as the input goes by.
//!
//! Lanes cost the same for every byte. The `match` code costs little a byte, but much a token, and
//! more for each token whose kind the processor did not foresee. So it is the faster on long
//! comments and on regular data. The costs below are cycles, measured with the benchmark.

use super::pack::InstructionSet;
use super::walk::MAX_BLOCK;

const PREDICTED_TOKEN: usize = 18;
const MISPREDICTION: usize = 60;

/// What a token costs on top when the lanes hand it to the `match` code.
const DETOUR: usize = 60;

/// The `match` code takes this much after one poor block, and four times as much after each more.
const MIN_PAUSE: usize = MAX_BLOCK;
const MAX_PAUSE: usize = 64 * MAX_BLOCK;

/// Tokens to look at for regularity.
const SAMPLE: usize = 128;

/// What came of one block.
#[derive(Clone, Copy, Default)]
pub(super) struct Yield {
    /// Guesses that became tokens.
    pub(super) tokens: usize,
    /// Tokens that the `match` code had to find.
    pub(super) detours: usize,
}

pub(super) struct Pacing {
    cycles_per_byte: usize,
    pause: usize,
}

impl Pacing {
    pub(super) fn new(set: InstructionSet) -> Self {
        Self {
            cycles_per_byte: if set.has_vectors() { 3 } else { 8 },
            pause: 0,
        }
    }

    /// How many bytes the `match` code should take before the next block.
    #[inline]
    pub(super) fn pause(&self) -> usize {
        self.pause
    }

    /// Judges a block of `length` bytes, some of whose tokens had `actions`.
    pub(super) fn note(&mut self, length: usize, block: Yield, actions: &[u16]) {
        let cost = length * self.cycles_per_byte + block.detours * DETOUR;
        let saved = block.tokens * PREDICTED_TOKEN;
        let sample = &actions[..actions.len().min(SAMPLE)];
        let paid = saved >= cost
            || saved + block.tokens * MISPREDICTION * surprises(sample) / sample.len().max(1)
                >= cost;
        self.pause = if paid {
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
