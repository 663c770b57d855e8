//! Choosing between lanes and the `match` code as the input goes by.
//!
//! Lanes cost the same for every byte. The `match` code costs little a byte but much a token, so it
//! is the faster on long comments and on regular data. It also wins where callbacks move the scanner
//! away from what the lanes guessed. No formula foresees all that on every processor, so both are
//! timed. That decides only how fast the tokens come, never which.
//!
//! Now and then a sample of the `match` code gives the cost of a token. A block in lanes then gains
//! or loses against what its tokens would have cost, and that adds up to a *credit*. When the credit
//! is gone, the `match` code runs for a *pause*, which is longer each time. So failed trials take a
//! small and falling share of the time. A pause passes sooner if the text gets harder for the `match`
//! code. A lexer keeps the model between calls, so all this holds for many short inputs too.
//!
//! All amounts are bytes of input, but for the two costs.

use core::ops::RangeInclusive;

use crate::engine::lanes::SavedCosts;

/// The length of a sample, and of the run before it that warms the branch predictor up.
pub(super) const SAMPLE: usize = 2 << 10;
const WARM_UP: u32 = 1 << 10;

/// With more bytes to a token than this, lanes cannot win, and are not tried.
const SPARSE: usize = 64;
const PAUSE_ON_SPARSE_TEXT: u32 = 8 << 10;

/// The credit of a new trial, and the most that a good stretch can save up for a poor one.
const CREDIT: RangeInclusive<u32> = 6 << 10..=128 << 10;

/// These two start short and grow by `GROWTH` each time.
const PAUSE_AFTER_LOSS: RangeInclusive<u32> = 16 << 10..=2 << 20;
const BETWEEN_SAMPLES: RangeInclusive<u32> = 32 << 10..=512 << 10;
const GROWTH: u32 = 4;

/// A pause is timed in stretches of this length, and passes this much sooner where lanes would win.
const STRETCH: u32 = 16 << 10;
const HASTE: usize = 16;

/// Costs are kept in these parts of a tick, since some clocks tick slowly.
const PARTS_OF_A_TICK: u64 = 1 << 10;

/// What to do next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Step {
    /// Run the `match` code for this many bytes of a pause.
    Pause(usize),
    /// Time the `match` code, to begin or go on with lanes.
    Sample,
    /// Time a block in lanes, which should be no longer than this.
    Block(usize),
}

/// A stretch of the input that has been lexed.
#[derive(Clone, Copy)]
pub(super) struct Timing {
    pub(super) bytes: usize,
    pub(super) tokens: usize,
    pub(super) ticks: u64,
}

impl Timing {
    /// The cost of each, if the time was spent on `count` things.
    fn cost_of(self, count: usize) -> u32 {
        saturate(self.ticks.saturating_mul(PARTS_OF_A_TICK) / count.max(1) as u64)
    }
}

/// All zeros is the model of a lexer that has not run yet.
#[derive(Clone, Copy, Default)]
pub(super) struct CostModel {
    /// What a token costs in the `match` code, or 0 if that is not known.
    token_cost: u32,
    /// What a byte cost in the last block.
    lane_cost: u32,
    credit: u32,
    /// What is left of the current pause, and the length of the last one after a loss.
    pause: u32,
    last_pause: u32,
    /// What lanes may still take before the next sample, and what they could after the last.
    until_sample: u32,
    last_interval: u32,
}

impl CostModel {
    #[inline]
    pub(super) fn load(saved: &SavedCosts) -> Self {
        let [
            token_cost,
            lane_cost,
            credit,
            pause,
            last_pause,
            until_sample,
            last_interval,
        ] = saved.load();
        Self {
            token_cost,
            lane_cost,
            credit,
            pause,
            last_pause,
            until_sample,
            last_interval,
        }
    }

    #[inline]
    pub(super) fn save(&self, saved: &SavedCosts) {
        saved.store([
            self.token_cost,
            self.lane_cost,
            self.credit,
            self.pause,
            self.last_pause,
            self.until_sample,
            self.last_interval,
        ]);
    }

    #[inline]
    pub(super) fn next_step(&self) -> Step {
        if self.pause > 0 {
            Step::Pause(self.pause.min(STRETCH) as usize)
        } else if self.until_sample == 0 {
            Step::Sample
        } else {
            Step::Block(self.credit as usize)
        }
    }

    /// For a stretch of a pause that was too short to be worth timing.
    #[inline]
    pub(super) fn skip_pause(&mut self, bytes: usize) {
        self.pause = self.pause.saturating_sub(saturate(bytes as u64));
    }

    pub(super) fn note_pause(&mut self, stretch: Timing) {
        let lanes_would_win = self.learn_token_cost(stretch)
            && stretch.cost_of(stretch.bytes) / 3 > self.lane_cost / 2;
        self.skip_pause(
            stretch
                .bytes
                .saturating_mul(if lanes_would_win { HASTE } else { 1 }),
        );
    }

    /// False if the text has too few tokens to tell.
    fn learn_token_cost(&mut self, timing: Timing) -> bool {
        let is_dense = timing.tokens > timing.bytes / SPARSE;
        if is_dense {
            let (old, new) = (self.token_cost, timing.cost_of(timing.tokens));
            // The first sample runs cold code, and any may meet an interrupt.
            self.token_cost = old.midpoint(if old == 0 {
                new
            } else {
                new.min(old.saturating_mul(3))
            });
        }
        is_dense
    }

    pub(super) fn note_sample(&mut self, sample: Timing) {
        if !self.learn_token_cost(sample) {
            self.pause = PAUSE_ON_SPARSE_TEXT;
            return;
        }
        self.credit = self.credit.max(*CREDIT.start());
        self.last_interval = grow(self.last_interval, BETWEEN_SAMPLES);
        self.until_sample = self.last_interval;
    }

    /// Judges a block of which lanes have walked `length` bytes.
    pub(super) fn note_block(&mut self, length: usize, block: Timing) {
        let length = saturate(length as u64);
        // Even by a broken clock, walking the same text again and again must use the credit up.
        let got_on = block.bytes >= length as usize / 2;
        let expected =
            u64::from(self.token_cost).saturating_mul(block.tokens as u64) / PARTS_OF_A_TICK;
        // In the same time, the `match` code would have taken this many bytes.
        let rival = block
            .ticks
            .saturating_mul(length.into())
            .checked_div(expected)
            .filter(|_| got_on);
        let left = self
            .credit
            .saturating_add(length)
            .saturating_sub(rival.map_or(u32::MAX, saturate));
        // One block alone never ends a trial: it may have met an interrupt, or cold caches.
        let least = if self.credit >= *CREDIT.start() {
            self.credit / 4
        } else {
            0
        };
        self.lane_cost = rival.map_or(u32::MAX, |_| block.cost_of(block.bytes));
        self.credit = left.clamp(least, *CREDIT.end());
        self.until_sample = self.until_sample.saturating_sub(length);
        if self.credit == *CREDIT.end() {
            self.last_pause = 0;
        }
        if self.credit == 0 {
            self.last_pause = grow(self.last_pause, PAUSE_AFTER_LOSS);
            (self.pause, self.until_sample, self.last_interval) = (self.last_pause, 0, 0);
        } else if self.until_sample == 0 {
            self.pause = WARM_UP;
        }
    }
}

fn grow(last: u32, range: RangeInclusive<u32>) -> u32 {
    last.saturating_mul(GROWTH)
        .clamp(*range.start(), *range.end())
}

#[inline]
fn saturate(number: u64) -> u32 {
    number.try_into().unwrap_or(u32::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    const INPUT: usize = 20 << 20;

    /// Runs the model over text with a token every 8 bytes, which takes the `match` code 10 ticks a
    /// byte. `block` makes the timing of a block from its number and length. Returns the bytes that
    /// lanes walked.
    fn walked(block: impl Fn(usize, usize) -> Timing) -> usize {
        let (mut model, mut done, mut walked, mut blocks) = (CostModel::default(), 0, 0, 0);
        while done < INPUT {
            done += match model.next_step() {
                Step::Pause(bytes) => {
                    model.note_pause(timing(bytes, 10));
                    bytes
                }
                Step::Sample => {
                    model.note_sample(timing(SAMPLE, 10));
                    SAMPLE
                }
                Step::Block(most) => {
                    let length = most.clamp(4 << 10, 16 << 10);
                    let timing = block(blocks, length);
                    model.note_block(length, timing);
                    (walked, blocks) = (walked + length, blocks + 1);
                    timing.bytes
                }
            };
        }
        walked
    }

    fn timing(bytes: usize, ticks_a_byte: u64) -> Timing {
        Timing {
            bytes,
            tokens: bytes / 8,
            ticks: bytes as u64 * ticks_a_byte,
        }
    }

    #[test]
    fn the_faster_way_gets_nearly_all_the_input() {
        assert!(walked(|_, length| timing(length, 8)) > INPUT / 100 * 98);
        assert!(walked(|_, length| timing(length, 20)) < INPUT / 100);
    }

    #[test]
    fn an_interrupt_does_not_end_a_good_run() {
        let ticks = |block| if block % 20 == 0 { 10_000 } else { 5 };
        assert!(walked(|block, length| timing(length, ticks(block))) > INPUT / 100 * 98);
    }

    #[test]
    fn blocks_that_get_nowhere_are_few_whatever_the_clock_says() {
        assert!(walked(|_, _| timing(64, 0)) < INPUT / 100);
    }
}
