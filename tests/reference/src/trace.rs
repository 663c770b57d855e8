//! All that can be observed of one run of a lexer.

use std::ops::Range;

/// The kinds of `LexError`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    UnexpectedText,
    UnexpectedEnd,
    Rejected,
    ModeUnderflow,
    ModeOverflow,
    DelimiterTooLong,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Variant(usize),
    /// A variant and the text that it holds.
    Slice(usize, Vec<u8>),
    /// A variant and the text of each of its fields.
    Groups(usize, Vec<Option<Vec<u8>>>),
    Unmatched,
    Fallback,
    Eof,
    Error(Fault),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trace {
    pub tokens: Vec<(Kind, Range<usize>)>,
    /// The span that each call of a callback saw.
    pub calls: Vec<Range<usize>>,
}

impl Trace {
    /// Says where `found` first departs from this trace, if it does.
    pub fn difference(&self, found: &Self) -> Option<String> {
        first_difference("token", &self.tokens, &found.tokens)
            .or_else(|| first_difference("call", &self.calls, &found.calls))
    }
}

fn first_difference<T: PartialEq + std::fmt::Debug>(
    what: &str,
    expected: &[T],
    found: &[T],
) -> Option<String> {
    if expected == found {
        return None;
    }
    let index = expected
        .iter()
        .zip(found)
        .take_while(|(a, b)| a == b)
        .count();
    Some(format!(
        "{what} {index} is {:?}, but should be {:?}",
        found.get(index),
        expected.get(index)
    ))
}
