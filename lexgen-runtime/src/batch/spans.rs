//! Spans in six bytes each. The few that do not fit are described on the side.

use alloc::vec::Vec;
use core::ops::Range;

/// In `lengths`, this stands for a length that is in `long`.
pub(super) const LONG: u16 = u16::MAX;

/// A value that applies at a token's index.
#[derive(Clone, Copy)]
struct Note {
    index: usize,
    value: usize,
}

#[derive(Clone)]
pub(super) struct Spans {
    /// Offsets from the base that applies.
    pub(super) starts: Vec<u32>,
    pub(super) lengths: Vec<u16>,
    /// From each note's index on, starts count from its value. Before the first, from 0.
    bases: Vec<Note>,
    /// The value of the last of `bases`.
    pub(super) base: usize,
    long: Vec<Note>,
}

impl Spans {
    pub(super) const fn new() -> Self {
        Self {
            starts: Vec::new(),
            lengths: Vec::new(),
            bases: Vec::new(),
            base: 0,
            long: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.starts.len()
    }

    /// The indices of the spans whose length is `LONG`.
    #[cfg(feature = "rayon")]
    pub(super) fn long_indices(&self) -> impl Iterator<Item = usize> {
        self.long.iter().map(|note| note.index)
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.starts.clear();
        self.lengths.clear();
        self.bases.clear();
        self.base = 0;
        self.long.clear();
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Option<Range<usize>> {
        let start = *self.starts.get(index)? as usize + last_note(&self.bases, index);
        let length = match self.lengths[index] {
            LONG => last_note(&self.long, index),
            length => length.into(),
        };
        Some(start..start + length)
    }

    pub(super) fn index_at(&self, offset: usize) -> Option<usize> {
        let mut candidates = 0..self.len();
        while !candidates.is_empty() {
            let middle = candidates.start.midpoint(candidates.end);
            match self.get(middle)? {
                span if span.end <= offset => candidates.start = middle + 1,
                span if span.start > offset => candidates.end = middle,
                _ => return Some(middle),
            }
        }
        None
    }

    pub(super) fn push(&mut self, span: Range<usize>) {
        let start = self.rebase(span.start, span.start);
        let length = span.len().min(LONG.into()) as u16;
        if length == LONG {
            self.long.push(Note {
                index: self.len(),
                value: span.len(),
            });
        }
        self.starts.push(start);
        self.lengths.push(length);
    }

    /// Adds spans that start at `origin + starts[i]`, in order. None of them is `LONG`.
    #[inline]
    pub(super) fn extend<O: Copy + Into<u32>>(
        &mut self,
        origin: usize,
        starts: &[O],
        lengths: &[u16],
    ) {
        let Some(&last) = starts.last() else { return };
        let shift = self.rebase(origin, origin + last.into() as usize);
        self.starts
            .extend(starts.iter().map(|&start| shift + start.into()));
        self.lengths.extend_from_slice(lengths);
    }

    /// Picks a base from which both `first` and `last` are in reach. Returns how far `first` is.
    #[inline]
    fn rebase(&mut self, first: usize, last: usize) -> u32 {
        if first < self.base || last - self.base > u32::MAX as usize {
            self.base = first;
            self.bases.push(Note {
                index: self.len(),
                value: first,
            });
        }
        (first - self.base) as u32
    }
}

/// The value of the last note at or before `index`, or 0.
#[inline]
fn last_note(notes: &[Note], index: usize) -> usize {
    notes[..notes.partition_point(|note| note.index <= index)]
        .last()
        .map_or(0, |note| note.value)
}

#[cfg(test)]
#[cfg(target_pointer_width = "64")]
mod tests {
    use super::*;

    #[test]
    fn offsets_past_four_gibibytes_do_not_wrap() {
        const EDGE: usize = 1 << 32;
        let mut expected = alloc::vec![0..3, 9..65_544, 70_000..135_534, EDGE - 9..EDGE - 8];
        let mut spans = Spans::new();
        expected.iter().for_each(|span| spans.push(span.clone()));
        spans.extend(EDGE - 4, &[0u16, 6], &[5, 2]);
        expected.extend([EDGE - 4..EDGE + 1, EDGE + 2..EDGE + 4]);
        for span in [EDGE + 5..3 * EDGE, 3 * EDGE..3 * EDGE + 1] {
            spans.push(span.clone());
            expected.push(span);
        }
        assert_eq!(spans.index_at(2 * EDGE), Some(6));
        assert_eq!(spans.index_at(EDGE + 1), None);
        // The tokens of another source start low again.
        spans.push(1..2);
        expected.push(1..2);
        assert_eq!(
            (0..)
                .map_while(|index| spans.get(index))
                .collect::<Vec<_>>(),
            expected
        );
    }
}
