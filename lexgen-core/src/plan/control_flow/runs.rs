//! Passing over the bytes on which a state loops, sixteen at a time.
//!
//! The loop of `[a-zA-Z0-9_]*` becomes three range tests, which vector code applies to a whole block
//! of the input. Such a loop is called a *run*.

use crate::byte_set::ByteSet;
use crate::plan::format::keyword::CASE_BIT;

/// Past this many tests, vector code is larger than a table and seldom faster.
const MAX_TESTS: usize = 5;

/// Holds for a byte `b` when `b | fold` lies from `first` to `last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RangeTest {
    /// The lowest byte.
    pub first: u8,
    /// The highest byte.
    pub last: u8,
    /// Bits to set first, so that one test covers both cases of letters.
    pub fold: u8,
}

/// A loop over a set of bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Run {
    /// Sixteen bytes at a time.
    Vector {
        /// Whether to test the first byte on its own.
        head: bool,
        /// Whether the tests hold for the bytes of the set, or for those outside it.
        inside: bool,
        /// A byte passes if it passes one of these.
        tests: Vec<RangeTest>,
    },
    /// One byte at a time, through a table.
    Table(ByteSet),
}

impl Run {
    /// The best way to pass over `bytes`.
    pub fn over(bytes: ByteSet) -> Self {
        let (members, others) = (tests(bytes), tests(bytes.complement()));
        let inside = members.len() < others.len();
        let tests = if inside { members } else { others };
        if tests.len() > MAX_TESTS {
            Self::Table(bytes)
        } else {
            Self::Vector {
                head: head(bytes),
                inside,
                tests,
            }
        }
    }
}

/// A vector test takes some twenty cycles, and the next token has to wait for it. A loop over very
/// few bytes, such as white space, often ends at once, and a predicted branch sees that for free.
fn head(bytes: ByteSet) -> bool {
    const VERY_FEW: usize = 8;
    bytes.len() <= VERY_FEW
}

/// The fewest tests that hold for exactly `bytes`.
fn tests(bytes: ByteSet) -> Vec<RangeTest> {
    let mut ranges = bytes.ranges();
    let mut tests = Vec::new();
    while let Some(range) = ranges.pop() {
        let (first, last) = range.into_inner();
        let in_one_case = first & CASE_BIT != 0 && first / CASE_BIT == last / CASE_BIT;
        let twin = ranges
            .iter()
            .position(|other| in_one_case && *other == (first ^ CASE_BIT..=last ^ CASE_BIT));
        let fold = twin.map(|twin| ranges.remove(twin)).map_or(0, |_| CASE_BIT);
        tests.push(RangeTest { first, last, fold });
    }
    tests
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tests_hold_for_exactly_their_set() {
        let sets: [&[u8]; 4] = [b"abcABC_0", b"\0 \t)", b"@`{[\xC0\xE0", b"?_\x1F@`"];
        for set in sets.map(|bytes| bytes.iter().copied().collect::<ByteSet>()) {
            let tests = tests(set);
            let holds = |byte: &u8| {
                tests
                    .iter()
                    .any(|test| (test.first..=test.last).contains(&(byte | test.fold)))
            };
            assert_eq!((0..=255).filter(holds).collect::<ByteSet>(), set);
        }
    }

    #[test]
    fn both_cases_of_letters_take_one_test() {
        let letters = ByteSet::range(b'a'..=b'z').union(ByteSet::range(b'A'..=b'Z'));
        assert_eq!(
            Run::over(letters),
            Run::Vector {
                head: false,
                inside: true,
                tests: vec![RangeTest {
                    first: b'a',
                    last: b'z',
                    fold: CASE_BIT
                }]
            }
        );
    }
}
