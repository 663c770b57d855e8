//! Which thread takes which piece.
//!
//! The pieces are dealt out in *rounds*. The calling thread takes those of a round from the front,
//! and the other threads from the back, so they meet wherever their speeds put them. Then the others
//! go on to the next round, but no further: that bounds the memory for guesses.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

/// `P` is the storage for the guesses of one piece.
pub(super) struct Schedule<P> {
    pieces: usize,
    round: usize,
    /// The next piece of the calling thread.
    next: usize,
    /// The pieces of the latest round that no other thread has claimed, and where that round ends.
    unclaimed: Range<usize>,
    round_end: usize,
    guessed: BTreeMap<usize, P>,
    spare: Vec<P>,
}

impl<P> Schedule<P> {
    pub(super) fn new(pieces: usize, round: usize) -> Self {
        Self {
            pieces,
            round,
            next: 0,
            unclaimed: 0..0,
            round_end: 0,
            guessed: BTreeMap::new(),
            spare: Vec::new(),
        }
    }

    /// Moves the calling thread on by one piece, and returns its guesses if they are ready.
    pub(super) fn take_next(&mut self) -> Option<P> {
        self.next += 1;
        self.guessed.remove(&(self.next - 1))
    }

    pub(super) fn recycle(&mut self, storage: P) {
        self.spare.push(storage);
    }

    /// Whether another thread could claim a piece. It starts a new round if need be.
    pub(super) fn has_work(&mut self) -> bool {
        loop {
            // The calling thread would get to its very next piece before the guesses were ready.
            self.unclaimed.start = self.unclaimed.start.max(self.next + 1);
            if !self.unclaimed.is_empty() {
                return true;
            }
            if self.round_end >= self.pieces.min(self.next + self.round) {
                return false;
            }
            self.unclaimed = self.round_end..self.pieces.min(self.round_end + self.round);
            self.round_end = self.unclaimed.end;
        }
    }

    /// A piece for another thread, and storage for its guesses.
    pub(super) fn claim(&mut self) -> Option<(usize, P)>
    where
        P: Default,
    {
        let index = self.has_work().then(|| self.unclaimed.next_back())??;
        Some((index, self.spare.pop().unwrap_or_default()))
    }

    /// Hands the guesses in. They are too late if the calling thread has got to that piece.
    pub(super) fn deliver(&mut self, index: usize, guesses: P) {
        if index < self.next {
            self.recycle(guesses);
        } else {
            self.guessed.insert(index, guesses);
        }
    }

    /// Lets no more pieces be claimed.
    pub(super) fn stop(&mut self) {
        self.next = self.pieces;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn claim_all(schedule: &mut Schedule<()>) -> Vec<usize> {
        core::iter::from_fn(|| schedule.claim())
            .map(|(index, ())| index)
            .collect()
    }

    #[test]
    fn other_threads_work_from_the_back_and_stay_within_two_rounds() {
        let mut schedule = Schedule::new(10, 4);
        schedule.take_next();
        assert_eq!(claim_all(&mut schedule), [3, 2, 7, 6, 5, 4]);
        (0..4).for_each(|_| assert_eq!(schedule.take_next(), None));
        assert_eq!(claim_all(&mut schedule), [9, 8]);
    }

    #[test]
    fn guesses_count_only_if_they_come_in_time() {
        let mut schedule = Schedule::new(3, 3);
        schedule.deliver(1, 'a');
        assert_eq!(
            [(); 3].map(|()| schedule.take_next()),
            [None, Some('a'), None]
        );
        schedule.deliver(2, 'b');
        assert_eq!(schedule.spare, ['b']);
    }
}
