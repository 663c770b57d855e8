//! Random numbers that are the same on every target.
//!
//! A build script writes each rule set on the host, and its test makes the set again on the target.
//! `fastrand` would draw another `usize` there if pointers have another width.

use std::ops::RangeBounds;

pub(super) struct Rng(fastrand::Rng);

impl Rng {
    pub(super) fn with_seed(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub(super) fn usize(&mut self, range: impl RangeBounds<usize>) -> usize {
        let [start, end] =
            [range.start_bound(), range.end_bound()].map(|bound| bound.map(|&n| n as u64));
        self.0.u64((start, end)) as usize
    }

    pub(super) fn u8(&mut self, range: impl RangeBounds<u8>) -> u8 {
        self.0.u8(range)
    }

    pub(super) fn bool(&mut self) -> bool {
        self.0.bool()
    }
}
