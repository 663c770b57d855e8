//! The loop that lexes an input stretch by stretch, each in the way that the cost model picks.

use super::cost_model::{CostModel, SAMPLE, Step, Timing};
use super::extract::Extractor;
use super::marker::Marker;
use super::replay::Replay;
use super::tokens::Tokens;
use super::walk::MIN_BLOCK;
use crate::scanner::mode_stack::Modes;
use crate::simd::lanes::{InstructionSet, STRIP, Stopwatch};
use crate::{Lexer, Scanner};

/// What tests and benchmarks can force.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tuning {
    /// In place of the best.
    pub instruction_set: Option<InstructionSet>,
    /// Lanes of this length, from 1 to 1016, whether they pay or not.
    pub lane_length: Option<usize>,
}

pub(super) struct Tokenizer {
    tuning: Tuning,
    pub(super) costs: CostModel,
    /// Set up for the first block, which is then charged for it.
    memory: Option<Memory>,
}

struct Memory {
    marker: Marker,
    extractor: Extractor,
}

impl Tokenizer {
    #[inline(always)]
    pub(super) fn new(mut tuning: Tuning, costs: CostModel) -> Self {
        tuning.instruction_set = tuning.instruction_set.or_else(InstructionSet::best);
        Self {
            tuning,
            costs,
            memory: None,
        }
    }

    /// Pushes tokens until the scanner has reached `offset` or is finished.
    #[inline(never)]
    pub(super) fn push_until<'s, T: Lexer<'s>>(
        &mut self,
        offset: usize,
        scanner: &mut Scanner<'s, T>,
        tokens: &mut Tokens<T>,
    ) {
        let has_lanes = !(T::LANES.tables)().is_empty() && self.tuning.instruction_set.is_some();
        while scanner.core.state.end() < offset && !scanner.core.state.finished {
            let (start, count) = (scanner.core.state.end(), tokens.len());
            let rest = offset.min(scanner.core.bytes().len()).saturating_sub(start);
            let step = match self.tuning.lane_length {
                Some(_) if has_lanes => Step::Block(usize::MAX),
                None if has_lanes && rest >= MIN_BLOCK => self.costs.next_step(),
                _ => return scanner.push_until(offset, tokens),
            };
            // A callback may have moved the scanner backwards.
            let bytes = |scanner: &Scanner<'s, T>| scanner.core.state.end().saturating_sub(start);
            if let Step::Pause(length) = step
                && length.min(rest) < 2 * SAMPLE
            {
                scanner.push_until(offset.min(start + length), tokens);
                self.costs.skip_pause(bytes(scanner));
                continue;
            }
            let stopwatch = Stopwatch::start();
            let mut walked = None;
            match step {
                Step::Pause(length) => scanner.push_until(offset.min(start + length), tokens),
                Step::Sample => scanner.push_until(offset.min(start + SAMPLE), tokens),
                Step::Block(most) => walked = self.push_block(rest, most, scanner, tokens),
            }
            let timing = Timing {
                bytes: bytes(scanner),
                tokens: tokens.len() - count,
                ticks: stopwatch.ticks(),
            };
            match (step, walked) {
                (Step::Pause(_), _) => self.costs.note_pause(timing),
                (Step::Sample, _) => self.costs.note_sample(timing),
                (_, Some(length)) if self.tuning.lane_length.is_none() => {
                    self.costs.note_block(length, timing)
                }
                _ => {}
            }
        }
    }

    /// Pushes the tokens of a block among the next `rest` bytes, and returns its length. Where no
    /// block can start, it pushes one token.
    #[inline(always)]
    fn push_block<'s, T: Lexer<'s>>(
        &mut self,
        rest: usize,
        most: usize,
        scanner: &mut Scanner<'s, T>,
        tokens: &mut Tokens<T>,
    ) -> Option<usize> {
        let start = scanner.core.state.end();
        // Lanes know nothing of `\A`.
        let length = (start != scanner.core.state.window.origin)
            .then(|| self.walk_and_replay(rest, most, scanner, tokens));
        // The `match` code gets past what lanes cannot, such as a token longer than a block.
        if !scanner.core.state.finished && scanner.core.state.end() <= start + rest {
            scanner.push_until(0, tokens);
        }
        length
    }

    /// Returns the length of the block. A mode without lanes counts as a block that yields nothing.
    #[inline(always)]
    fn walk_and_replay<'s, T: Lexer<'s>>(
        &mut self,
        rest: usize,
        most: usize,
        scanner: &mut Scanner<'s, T>,
        tokens: &mut Tokens<T>,
    ) -> usize {
        let (input, origin) = (scanner.core.bytes(), scanner.core.state.end());
        let mode = scanner.core.state.modes.current();
        let (Some(table), Some(set)) = (
            (T::LANES.tables)().get(usize::from(mode)),
            self.tuning.instruction_set,
        ) else {
            return MIN_BLOCK;
        };
        let Memory { marker, extractor } =
            Memory::get(&mut self.memory, set, self.tuning.lane_length);
        let Some(block) = marker.mark(table, &input[origin..origin + rest], most) else {
            return MIN_BLOCK;
        };
        let mut replay = Replay::new(input, origin, mode);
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
            if replay.is_hopeless() {
                break;
            }
        }
        block.length
    }
}

impl Memory {
    #[inline(never)]
    fn get(
        memory: &mut Option<Self>,
        set: InstructionSet,
        lane_length: Option<usize>,
    ) -> &mut Self {
        memory.get_or_insert_with(|| Self {
            marker: Marker::new(set, lane_length),
            extractor: Extractor::new(set),
        })
    }
}

/// Asks for a strip of the next block. The hardware prefetcher cannot follow this many lanes.
#[inline]
fn prefetch(_input: &[u8]) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    for line in _input.chunks(64).take(STRIP / 64) {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: this is built only with SSE, and a prefetch reads nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(line.as_ptr().cast()) };
    }
}
