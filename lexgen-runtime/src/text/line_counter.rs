//! Counts lines and columns in text that arrives in pieces.

use core::fmt;

use super::columns::{ColumnCounter, ColumnUnit};
use crate::simd::{count_windows, widest};
use crate::source::BYTE_ORDER_MARK;

/// Bytes tested together. The loops over a block have no early exit, so they are vectorized.
const BLOCK: usize = 128;

/// A line and a column, both counted from 1. It is displayed as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line. LF, CRLF and a lone CR each end one.
    pub line: usize,
    /// The column, in the chosen [`ColumnUnit`]. A tab is one column.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The position at the end of the text fed so far, in constant space.
///
/// The text may be cut anywhere: inside a character, a CRLF or the byte-order mark.
/// For a source that is wholly in memory, [`Positions`](crate::Positions) is handier.
///
/// ```
/// use lexgen_runtime::{ColumnUnit, LineCounter};
///
/// let mut counter = LineCounter::new(ColumnUnit::Chars);
/// counter.feed(b"one\r");
/// counter.feed(b"\ntwo");
/// assert_eq!(counter.position().to_string(), "2:4");
/// ```
#[derive(Clone, Debug)]
pub struct LineCounter {
    line: usize,
    column: usize,
    /// The column of the last byte fed, if that was a CR.
    carriage_return: Option<usize>,
    /// How much of a leading byte-order mark has been fed, while there may still be one.
    mark_seen: Option<u8>,
    columns: ColumnCounter,
}

/// What is known of the input up to some point.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy)]
pub(crate) struct Counted {
    pub(crate) line_ends: usize,
    /// At least this many of the last bytes are ASCII and no line ends.
    pub(crate) plain: usize,
}

impl LineCounter {
    /// A counter at the start of the input.
    pub const fn new(unit: ColumnUnit) -> Self {
        LineCounter {
            line: 1,
            column: 1,
            carriage_return: None,
            mark_seen: Some(0),
            columns: ColumnCounter::new(unit),
        }
    }

    /// Moves past the next piece of the input.
    pub fn feed(&mut self, text: &[u8]) {
        self.feed_with(text, line_ends_after_first);
    }

    /// Like `feed`, but reads only what `counted` leaves open: a part of the last line.
    #[cfg(feature = "alloc")]
    pub(crate) fn feed_counted(&mut self, text: &[u8], counted: Counted) {
        // The first plain byte is fed, since it ends a CR, a character or a byte-order mark.
        let passed = counted.plain.min(text.len()).saturating_sub(1);
        self.feed_with(&text[..text.len() - passed], |_| 0);
        self.column += passed;
        self.line = counted.line_ends + 1;
    }

    #[inline(always)]
    fn feed_with(&mut self, text: &[u8], count: impl Fn(&[u8]) -> usize) {
        let text = self.pass_byte_order_mark(text);
        // The last byte goes alone, since the column of a final CR must be remembered.
        let Some((&last, body)) = text.split_last() else {
            return;
        };
        let (lines, rest) = body.split_at(start_of_last_line(body));
        self.pass_lines(lines, count(lines));
        self.pass_columns(rest);
        self.pass_byte(last);
    }

    /// The position just after the text fed so far.
    pub fn position(&self) -> Position {
        Position {
            line: self.line,
            column: self.column,
        }
    }

    /// The position of the first byte of `rest`, the text that is still to be fed.
    ///
    /// It differs from [`position`](Self::position) only inside a CRLF, where the LF shares the
    /// position of the CR. So a `"\n"` token stands where it would in a file with LF line ends.
    pub fn position_of(&self, rest: &[u8]) -> Position {
        match (self.carriage_return, rest) {
            (Some(column), [b'\n', ..]) => Position {
                line: self.line - 1,
                column,
            },
            _ => self.position(),
        }
    }

    fn pass_byte_order_mark<'t>(&mut self, mut text: &'t [u8]) -> &'t [u8] {
        while let (Some(seen), [byte, rest @ ..]) = (self.mark_seen, text) {
            self.mark_seen = None;
            if *byte != BYTE_ORDER_MARK[usize::from(seen)] {
                break;
            }
            self.pass_byte(*byte);
            text = rest;
            if usize::from(seen) + 1 == BYTE_ORDER_MARK.len() {
                self.column = 1;
            } else {
                self.mark_seen = Some(seen + 1);
            }
        }
        text
    }

    /// Passes text that is empty or ends with a line end, and that more text follows.
    fn pass_lines(&mut self, text: &[u8], line_ends_after_first: usize) {
        let [first, ..] = text else { return };
        self.pass_byte(*first);
        self.line += line_ends_after_first;
        self.column = 1;
        self.columns.end_character();
        self.carriage_return = text.ends_with(b"\r").then_some(1);
    }

    /// Passes text with no line end in it.
    fn pass_columns(&mut self, text: &[u8]) {
        if !text.is_empty() {
            self.carriage_return = None;
        }
        self.column += self.columns.pass(text);
    }

    fn pass_byte(&mut self, byte: u8) {
        let after_carriage_return = self.carriage_return.take().is_some();
        if !is_line_end(byte) {
            return self.pass_columns(&[byte]);
        }
        if byte == b'\r' {
            self.carriage_return = Some(self.column);
        }
        self.line += usize::from(byte == b'\r' || !after_carriage_return);
        self.column = 1;
        self.columns.end_character();
    }
}

pub(crate) fn line_ends_after_first(text: &[u8]) -> usize {
    count_windows(
        text,
        #[inline(always)]
        |&[before, byte]| (byte == b'\r') | ((byte == b'\n') & (before != b'\r')),
    )
}

pub(crate) fn is_line_end(byte: u8) -> bool {
    (byte == b'\n') | (byte == b'\r')
}

/// The offset just after the last CR or LF, or 0.
pub(crate) fn start_of_last_line(mut text: &[u8]) -> usize {
    if text.len() >= BLOCK {
        text = widest(
            #[inline(always)]
            || without_last_blocks(text),
        );
    }
    let last_end = text.iter().rposition(|&byte| is_line_end(byte));
    last_end.map_or(0, |index| index + 1)
}

/// Drops the blocks at the end that hold no line end.
#[inline(always)]
fn without_last_blocks(mut text: &[u8]) -> &[u8] {
    while let Some((rest, block)) = text.split_last_chunk::<BLOCK>() {
        let mut least = u8::MAX;
        for byte in block {
            least = least.min((byte ^ b'\n').min(byte ^ b'\r'));
        }
        if least == 0 {
            break;
        }
        text = rest;
    }
    text
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::*;

    #[test]
    fn plain_bytes_that_are_not_read_still_end_what_came_before() {
        for (before, line_ends) in [(&b""[..], 0), (b"a\r", 1), (b"\n\xE2", 1)] {
            for after in [&b"\n"[..], BYTE_ORDER_MARK, b"\x80"] {
                let [mut counted, mut fed] = [(); 2].map(|()| LineCounter::new(ColumnUnit::Chars));
                let text = [before, b"xyz"].concat();
                counted.feed_counted(
                    &text,
                    Counted {
                        line_ends,
                        plain: 3,
                    },
                );
                counted.feed(after);
                fed.feed(&[&text, after].concat());
                assert_eq!(counted.position(), fed.position(), "{before:?} {after:?}");
            }
        }
    }
}
