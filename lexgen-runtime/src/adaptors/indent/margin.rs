//! Measuring the indentation of a line, whichever tokens or skipped text hold it.

use core::ops::Range;

use super::levels::Level;
use crate::text::line_counter::{is_line_end, start_of_last_line};

/// The blanks at the start of the line on which the next logical line may begin.
#[derive(Clone, Debug, Default)]
pub(super) struct Margin {
    /// `None` until the start of the line has been seen.
    span: Option<Range<usize>>,
    pub(super) level: Level,
}

impl Margin {
    /// Takes the spaces at `span` for the indentation, if they are the first that is seen of the line.
    #[inline]
    pub(super) fn start_with_spaces(&mut self, span: Range<usize>) -> bool {
        let is_start = self.span.is_none();
        if is_start {
            (self.level, self.span) = (Level::of_spaces(span.len()), Some(span));
        }
        is_start
    }

    /// Notes that something else than a blank stands at `offset`.
    #[inline]
    pub(super) fn end_at(&mut self, offset: usize) {
        self.span.get_or_insert(offset..offset);
    }

    /// Starts on the line that begins in or after the line break `text`, which lies at `span`.
    /// Returns where the line break proper ends.
    pub(super) fn after_line_break(&mut self, span: Range<usize>, text: &[u8]) -> usize {
        *self = Self::default();
        let line = match start_of_last_line(text) {
            // The language ends its lines with another character.
            0 => {
                text.len()
                    - text
                        .iter()
                        .rev()
                        .take_while(|&&byte| is_blank(byte))
                        .count()
            }
            line => line,
        };
        if line == 0 || line == text.len() {
            return span.end;
        }
        let start = span.end.min(span.start + line);
        self.extend(start, &text[line..]);
        if self.ends_at(span.end) {
            start
        } else {
            span.end
        }
    }

    /// Passes `text`, which lies at `offset` and holds no code: blanks, comments or skipped text.
    ///
    /// If its last line is blank so far, code may yet start there, and so that line is measured.
    /// After a backslash it only continues the one before, as in Python.
    pub(super) fn pass(&mut self, offset: usize, text: &[u8]) {
        let (before, line) = text.split_at(start_of_last_line(text));
        let mut marks = before.iter().filter(|byte| !byte.is_ascii_whitespace());
        let is_continued = marks.next() == Some(&b'\\') && marks.all(|&mark| mark == b'\\');
        if before.is_empty() || is_continued || !line.iter().all(|&byte| is_blank(byte)) {
            self.extend(offset, text);
        } else {
            *self = Self::default();
            self.extend(offset + before.len(), line);
        }
    }

    /// Passes the white space with which the first token of a logical line, at `offset`, begins.
    /// Returns the span for an indent, which must not overlap a token.
    pub(super) fn before_code(&mut self, offset: usize, text: &[u8]) -> Range<usize> {
        let white = &text[..text.iter().take_while(|&&byte| is_white(byte)).count()];
        if !white.is_empty() {
            self.pass(offset, white);
        }
        let span = self.span.take().filter(|span| span.end == offset);
        span.unwrap_or(offset..offset)
    }

    /// Adds the blanks that start `text`, if nothing else came before them.
    fn extend(&mut self, offset: usize, text: &[u8]) {
        let span = self.span.get_or_insert(offset..offset);
        if span.end != offset {
            return;
        }
        for &byte in text {
            let Some(level) = self.level.after(byte) else {
                break;
            };
            self.level = level;
            span.end += 1;
        }
    }

    fn ends_at(&self, offset: usize) -> bool {
        self.span.as_ref().is_some_and(|span| span.end == offset)
    }
}

#[inline]
pub(super) fn is_white(byte: u8) -> bool {
    is_blank(byte) || is_line_end(byte)
}

#[inline]
fn is_blank(byte: u8) -> bool {
    Level::default().after(byte).is_some()
}
