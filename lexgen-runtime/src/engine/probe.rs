//! What generated code calls in its shortcuts for `until` and `fallback`.
//!
//! Most delimiters are a few fixed bytes, so the derive prints them as comparisons:
//! `probe.literal(b"]").reference(level).literal(b"]").end()`. Where those cannot tell, as at the
//! end of the bytes at hand, they say so, and the tables take over.

use crate::simd::{self, RangeTest};

/// A sequence of comparisons, with its result so far.
#[derive(Clone, Copy)]
pub struct Probe<'a> {
    bytes: &'a [u8],
    position: usize,
    status: Status,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Matching,
    Failed,
    Unsure,
}

impl<'a> Probe<'a> {
    #[inline(always)]
    pub(crate) fn new(bytes: &'a [u8], position: usize) -> Self {
        Self {
            bytes,
            position,
            status: Status::Matching,
        }
    }

    /// Unless one has failed or was unsure, moves `length` bytes on with the answer of `test`.
    #[inline(always)]
    fn then(self, length: usize, test: impl FnOnce() -> Option<bool>) -> Self {
        if self.status != Status::Matching {
            return self;
        }
        match test() {
            Some(true) => Self {
                position: self.position + length,
                ..self
            },
            Some(false) => Self {
                status: Status::Failed,
                ..self
            },
            None => Self {
                status: Status::Unsure,
                ..self
            },
        }
    }

    /// Takes these bytes.
    #[inline(always)]
    pub fn literal<const N: usize>(self, wanted: &[u8; N]) -> Self {
        self.then(N, || {
            Some(self.bytes.get(self.position..)?.first_chunk()? == wanted)
        })
    }

    /// Takes the text of a group. Most are empty or differ at once, which needs no call to compare.
    #[inline(always)]
    pub fn reference(self, wanted: &[u8]) -> Self {
        self.then(wanted.len(), || {
            let found = self.bytes.get(self.position..)?.get(..wanted.len())?;
            Some(found.first() == wanted.first() && (wanted.len() <= 1 || found == wanted))
        })
    }

    /// Takes one byte, if `test` is sure of it.
    #[inline(always)]
    pub fn byte(self, test: impl FnOnce(u8) -> Option<bool>) -> Self {
        self.then(1, || test(*self.bytes.get(self.position)?))
    }

    /// `(?m:^)`, behind an opener.
    #[inline(always)]
    pub fn line_start(self) -> Self {
        self.then(0, || {
            Some(*self.bytes.get(self.position.wrapping_sub(1))? == b'\n')
        })
    }

    /// `(?m:$)`.
    #[inline(always)]
    pub fn line_end(self) -> Self {
        self.then(0, || Some(*self.bytes.get(self.position)? == b'\n'))
    }

    /// Leaves the answer to the tables, if all comparisons so far have matched.
    #[inline(always)]
    pub fn unsure(self) -> Self {
        self.then(0, || None)
    }

    /// `None` if only the tables can tell. Otherwise the end of the match, if there is one.
    #[inline(always)]
    pub fn end(self) -> Option<Option<usize>> {
        match self.status {
            Status::Matching => Some(Some(self.position)),
            Status::Failed => Some(None),
            Status::Unsure => None,
        }
    }
}

/// The first position from `position` on where "one of the tests holds" is not `WHILE`.
#[inline(always)]
pub fn run<const WHILE: bool, const N: usize>(
    bytes: &[u8],
    position: usize,
    tests: [RangeTest; N],
) -> usize {
    simd::run::<N, WHILE>(bytes, position, tests)
}

/// The first position from `position` on whose byte has a zero in `members`.
#[inline(always)]
pub fn run_table(bytes: &[u8], mut position: usize, members: &[u8; 256]) -> usize {
    while bytes
        .get(position)
        .is_some_and(|&byte| members[usize::from(byte)] != 0)
    {
        position += 1;
    }
    position
}

/// The first position from `position` on where one of `pairs` may start, or one of `tests` holds.
#[inline(always)]
pub fn find_pair<const P: usize, const N: usize>(
    bytes: &[u8],
    position: usize,
    pairs: [[u8; 2]; P],
    tests: [RangeTest; N],
) -> usize {
    simd::find_pair(bytes, position, pairs, tests)
}
