//! The loop over blocks.

use super::extract::Extractor;
use super::marker::{Block, Marker};
use super::pacing::{Pacing, Sample, Yield};
use super::pack::{InstructionSet, STRIP};
use super::replay::Replay;
use super::{Tokens, Tuning};
use crate::scanner::mode_stack::Modes;
use crate::{Lexer, Scanner};

/// Working memory, and what has been learned of the input.
pub(super) struct Tokenizer {
    marker: Marker,
    extractor: Extractor,
    pacing: Pacing,
}

impl Tokenizer {
    #[inline(always)]
    pub(super) fn new(tuning: Tuning) -> Self {
        let set = tuning.instruction_set.unwrap_or_else(InstructionSet::best);
        Self {
            marker: Marker::new(set, tuning.lane_length),
            extractor: Extractor::new(set),
            pacing: Pacing::new(tuning.lane_length.is_some()),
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
        let mut has_lanes = !T::LANES.tables.is_empty();
        while scanner.core.state.end() < offset && !scanner.core.state.finished {
            // At least one token by `match` code gets past what lanes cannot: the start of the
            // text, or a token longer than a block.
            let pause = Pause {
                start: scanner.core.state.end(),
                first_token: tokens.len(),
            };
            let length = if has_lanes {
                self.pacing.pause()
            } else {
                usize::MAX
            };
            scanner.push_until(pause.start.saturating_add(length).min(offset), tokens);
            has_lanes = has_lanes && self.try_block(offset, pause, scanner, tokens).is_some();
        }
    }

    /// Lexes one block before `offset`, if that promises to pay. `None` if no more blocks can.
    #[inline(always)]
    fn try_block<'s, T: Lexer<'s>>(
        &mut self,
        offset: usize,
        pause: Pause,
        scanner: &mut Scanner<'s, T>,
        tokens: &mut Tokens<T>,
    ) -> Option<()> {
        let (input, origin) = (scanner.core.bytes(), scanner.core.state.end());
        // A callback has gone back to where `\A` holds, of which lanes know nothing.
        if origin == scanner.core.state.window.origin {
            return Some(());
        }
        let rest = input
            .get(origin..offset.min(input.len()))
            .filter(|_| !scanner.core.state.finished)?;
        let table = T::LANES
            .tables
            .get(usize::from(scanner.core.state.modes.current()))?;
        let (pacing, rate) = (&mut self.pacing, self.marker.rate(table, rest));
        let sample = |tokens: &Tokens<T>| Sample::new(input, &tokens.spans, pause.first_token);
        if pacing.is_confident()
            || pacing.is_worth_a_try(rate, origin.saturating_sub(pause.start), &sample(tokens))
        {
            let block = self.marker.mark(table, rest, pacing.is_confident())?;
            if !pacing.is_forced {
                scanner.core.state.count_steps(block.length + block.mending);
            }
            let done = push_block(&block, &mut self.extractor, scanner, tokens);
            pacing.note(rate, block.length, done, &sample(tokens));
        }
        Some(())
    }
}

/// Where the `match` code took over.
#[derive(Clone, Copy)]
struct Pause {
    start: usize,
    first_token: usize,
}

/// Pushes the tokens of a block that starts where the scanner stands.
#[inline(always)]
fn push_block<'s, T: Lexer<'s>>(
    block: &Block,
    extractor: &mut Extractor,
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T>,
) -> Yield {
    let (input, origin) = (scanner.core.bytes(), scanner.core.state.end());
    let mut replay = Replay::new(input, origin, scanner.core.state.modes.current());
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
