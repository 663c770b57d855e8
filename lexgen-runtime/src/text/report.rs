//! Displays an error with its file, line, column and a caret.

use core::fmt::{self, Display};
use core::ops::Range;

use super::columns::{ColumnCounter, ColumnUnit, is_continuation};
use super::glyph::{Glyph, glyphs};
use super::line_counter::{Position, is_line_end, start_of_last_line};
use super::positions::Positions;
use crate::source::BYTE_ORDER_MARK;

/// Terminal cells shown before the error, and from its start on.
const CELLS_BEFORE: usize = 40;
const CELLS_AFTER: usize = 50;

/// Bytes looked at on each side of the error, so that a long line costs no more than a short one.
const REACH: usize = 256;

const ELLIPSIS: &str = "...";

/// An error message with the line it is about, ready to print.
///
/// Long lines are clipped around the error, and control characters and invalid UTF-8 are escaped.
///
/// ```
/// use lexgen_runtime::ErrorReport;
///
/// let report = ErrorReport::new("unexpected text", "let x = @@;", 8..10).file("main.x");
/// assert_eq!(report.to_string(), "\
/// main.x:1:9: error: unexpected text
/// 1 | let x = @@;
///   |         ^^");
/// ```
#[derive(Clone, Debug)]
pub struct ErrorReport<'a, M> {
    message: M,
    source: &'a [u8],
    span: Range<usize>,
    file: Option<&'a str>,
    position: Option<Position>,
}

impl<'a, M: Display> ErrorReport<'a, M> {
    /// A report about `span` of a text or byte source. A span that passes the end is cut to fit.
    pub fn new(message: M, source: &'a (impl AsRef<[u8]> + ?Sized), span: Range<usize>) -> Self {
        let source = source.as_ref();
        let start = span.start.min(source.len());
        ErrorReport {
            message,
            source,
            span: start..span.end.clamp(start, source.len()),
            file: None,
            position: None,
        }
    }

    /// Names the file.
    #[must_use]
    pub fn file(mut self, name: &'a str) -> Self {
        self.file = Some(name);
        self
    }

    /// Gives the position of the span's start, with its column in any [`ColumnUnit`].
    ///
    /// The report then takes constant time, and the source may be any window of the input,
    /// with the span relative to that window. Without this it counts from the source's start.
    #[must_use]
    pub fn at(mut self, position: Position) -> Self {
        self.position = Some(position);
        self
    }
}

impl<M: Display> Display for ErrorReport<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let position = self
            .position
            .unwrap_or_else(|| Positions::new(self.source).at(self.span.start));
        if let Some(file) = self.file {
            glyphs(file.as_bytes()).try_for_each(|glyph| glyph.fmt(f))?;
            f.write_str(":")?;
        }
        writeln!(f, "{position}: error: {}", self.message)?;

        let (before, after) = split_line(self.source, self.span.start);
        let is_clipped = lacks_start_of_line(before, position.column);
        write!(f, "{} | ", position.line)?;
        let indent = write_before(f, before, is_clipped)?;
        let carets = write_after(f, after, self.span.len())?;
        let gutter = position.line.checked_ilog10().unwrap_or(0) as usize + 1;
        write!(f, "\n{:gutter$} | {:indent$}{:^<carets$}", "", "", "^")
    }
}

/// Whether `before`, which ends at `column`, is shorter than its line, in whichever unit that counts.
fn lacks_start_of_line(before: &[u8], column: usize) -> bool {
    let units = [ColumnUnit::Chars, ColumnUnit::Utf16, ColumnUnit::Bytes];
    let columns = units.map(|unit| ColumnCounter::new(unit).pass(before) + 1);
    column > columns[0] && !columns.contains(&column)
}

/// The parts of a line that lie within reach before and after `offset`.
fn split_line(source: &[u8], mut offset: usize) -> (&[u8], &[u8]) {
    if source[..offset].ends_with(b"\r") && source[offset..].starts_with(b"\n") {
        offset -= 1;
    }
    let (before, after) = source.split_at(offset);
    let before = before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before);
    let start = whole_characters(before, before.len().saturating_sub(REACH));
    let before = &before[start..];
    let after = &after[..whole_characters(after, REACH)];
    let end = after.iter().position(|&byte| is_line_end(byte));
    (
        &before[start_of_last_line(before)..],
        &after[..end.unwrap_or(after.len())],
    )
}

/// Moves a cut back to the start of the character that it is in.
fn whole_characters(text: &[u8], cut: usize) -> usize {
    if cut >= text.len() {
        return text.len();
    }
    let mut candidates = (cut.saturating_sub(3)..=cut).rev();
    let start = candidates.find(|&index| !is_continuation(text[index]));
    start.unwrap_or(cut)
}

/// Writes as much of the end of `text` as fits, and returns the cells used.
fn write_before(
    f: &mut fmt::Formatter<'_>,
    text: &[u8],
    is_clipped: bool,
) -> Result<usize, fmt::Error> {
    let mut cells: usize = glyphs(text).map(Glyph::cells).sum();
    let is_clipped = is_clipped || cells > CELLS_BEFORE;
    let ellipsis = if is_clipped { ELLIPSIS } else { "" };
    f.write_str(ellipsis)?;
    for glyph in glyphs(text) {
        if cells > CELLS_BEFORE {
            cells -= glyph.cells();
        } else {
            glyph.fmt(f)?;
        }
    }
    Ok(ellipsis.len() + cells)
}

/// Writes as much of the start of `text` as fits, and returns the cells of its first `marked` bytes.
fn write_after(
    f: &mut fmt::Formatter<'_>,
    text: &[u8],
    marked: usize,
) -> Result<usize, fmt::Error> {
    let (mut bytes, mut cells, mut carets) = (0, 0, 0);
    for glyph in glyphs(text) {
        cells += glyph.cells();
        if cells > CELLS_AFTER {
            f.write_str(ELLIPSIS)?;
            break;
        }
        glyph.fmt(f)?;
        if bytes < marked {
            carets = cells;
        }
        bytes += glyph.bytes();
    }
    Ok(carets)
}
