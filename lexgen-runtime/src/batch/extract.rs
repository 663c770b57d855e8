//! From the marks of a block to a list of guessed tokens.
//!
//! One pass packs the positions that have a mark, which are the boundaries of all tokens. A second
//! drops the skips, and keeps each other token with the boundary before it. This is done for one
//! *strip* of 2 KiB at a time, so that all the arrays stay in the cache.

use core::ops::Range;

use super::replay::Guesses;
use crate::engine::lanes::Lanes;
use crate::format::mark;
use crate::scanner::Lexable;
use crate::simd::lanes::{CAPACITY, GROUP, InstructionSet, Kept, STRIP};

/// The working arrays. Offsets count from the start of the block.
pub(super) struct Extractor {
    set: InstructionSet,
    /// The last boundary before the strip, then those in it. Later, the indices of identifiers.
    bounds: [u16; CAPACITY + 1],
    /// The marks of those boundaries.
    all_marks: [u8; CAPACITY],
    /// From here on, skips are left out.
    marks: [u8; CAPACITY],
    starts: [u16; CAPACITY],
    /// First ends, then lengths.
    lengths: [u16; CAPACITY],
    actions: [u16; CAPACITY],
    last_bound: u16,
}

impl Extractor {
    #[inline(always)]
    pub(super) fn new(set: InstructionSet) -> Self {
        Self {
            set,
            bounds: [0; _],
            all_marks: [0; _],
            marks: [0; _],
            starts: [0; _],
            lengths: [0; _],
            actions: [0; _],
            last_bound: 0,
        }
    }

    /// The tokens that end in `strip`, a range of whole groups of the marks of the block at `origin`.
    /// The strips of a block must be taken in order.
    #[inline]
    pub(super) fn extract<T: Lexable>(
        &mut self,
        input: &[u8],
        origin: usize,
        marks: &[u8],
        strip: Range<usize>,
    ) -> Guesses<'_, u16, u16> {
        let count = self.list_tokens(T::LANES, marks, strip);
        let (starts, lengths) = (&self.starts[..count], &self.lengths[..count]);
        if let Some(first_identifier) = T::LANES.first_identifier {
            let kept = Kept {
                marks: &mut self.all_marks,
                numbers: [all_but_first(&mut self.bounds)],
            };
            let identifiers =
                self.set
                    .with_indices(padded(&mut self.marks, count), first_identifier, 0, kept);
            for (&index, &mark) in self.bounds[1..=identifiers].iter().zip(&self.all_marks) {
                let index = usize::from(index) % STRIP;
                let start = origin + usize::from(self.starts[index]);
                self.actions[index] =
                    T::find_keyword(mark, input, start, start + usize::from(self.lengths[index]));
            }
        }
        Guesses {
            origin,
            starts,
            lengths,
            actions: &self.actions[..count],
        }
    }

    /// Fills in the tokens as if there were no keywords, and returns their number.
    #[inline(never)]
    fn list_tokens(&mut self, lanes: &Lanes, marks: &[u8], strip: Range<usize>) -> usize {
        self.bounds[0] = if strip.start == 0 { 0 } else { self.last_bound };
        let kept = Kept {
            marks: &mut self.all_marks,
            numbers: [all_but_first(&mut self.bounds)],
        };
        let bounds = self.set.with_indices(
            &marks[strip.clone()],
            mark::NONE + 1,
            strip.start as u16,
            kept,
        );
        self.last_bound = self.bounds[bounds];
        let kept = Kept {
            marks: &mut self.marks,
            numbers: [&mut self.starts, &mut self.lengths],
        };
        let count = self.set.with_bounds(
            padded(&mut self.all_marks, bounds),
            mark::UNKNOWN,
            &self.bounds,
            kept,
        );
        for (end, start) in self.lengths[..count].iter_mut().zip(&self.starts) {
            *end -= start;
        }
        let pairs = self.actions[..count].iter_mut().zip(&self.marks);
        match &lanes.actions {
            Some(actions) => pairs.for_each(|(action, &mark)| *action = actions[usize::from(mark)]),
            None => pairs.for_each(|(action, &mark)| {
                *action = u16::from(mark).wrapping_sub(mark::FIRST_ACTION)
            }),
        }
        count
    }
}

/// The first `count` marks, and empty ones up to a whole number of groups.
#[inline]
pub(super) fn padded(marks: &mut [u8], count: usize) -> &[u8] {
    marks[count..count + GROUP].fill(mark::NONE);
    &marks[..count.next_multiple_of(GROUP)]
}

#[inline(always)]
fn all_but_first(bounds: &mut [u16; CAPACITY + 1]) -> &mut [u16; CAPACITY] {
    let [_, rest @ ..] = bounds;
    rest
}
