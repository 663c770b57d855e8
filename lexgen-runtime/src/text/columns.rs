//! Which bytes begin a column, even in text that is not UTF-8.
//!
//! A stray byte or a truncated sequence counts as one character, just where a lossy conversion
//! would put one U+FFFD. Whether a byte continues a character depends only on the three before it,
//! so the same test serves a byte at a time and, vectorized, a whole line.

use crate::simd::count_windows;

/// What a column counts.
///
/// In bytes that are not UTF-8, a stray byte or a truncated sequence is one character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Unicode scalar values.
    #[default]
    Chars,
    /// UTF-8 bytes.
    Bytes,
    /// UTF-16 code units, the default of the Language Server Protocol.
    Utf16,
}

/// Counts the columns of one line that arrives in pieces.
#[derive(Clone, Copy, Debug)]
pub(super) struct ColumnCounter {
    unit: ColumnUnit,
    /// The last bytes passed, the latest last.
    recent: [u8; 3],
}

impl ColumnCounter {
    pub(super) const fn new(unit: ColumnUnit) -> Self {
        Self {
            unit,
            recent: [0; 3],
        }
    }

    /// Notes that ASCII has been passed in some other way, so that no character is open.
    pub(super) fn end_character(&mut self) {
        self.recent = [0; 3];
    }

    /// The columns that `text` adds.
    pub(super) fn pass(&mut self, text: &[u8]) -> usize {
        if self.unit == ColumnUnit::Bytes || !text.is_empty() && text.is_ascii() {
            self.end_character();
            return text.len();
        }
        let is_utf16 = self.unit == ColumnUnit::Utf16;
        let mut columns = 0;
        for &byte in text.iter().take(self.recent.len()) {
            let [first, second, third] = self.recent;
            columns += usize::from(adds_column(&[first, second, third, byte], is_utf16));
            self.recent = [second, third, byte];
        }
        self.recent = *text.last_chunk().unwrap_or(&self.recent);
        columns
            + count_windows(
                text,
                #[inline(always)]
                |window| adds_column(window, is_utf16),
            )
    }
}

/// Whether the last of four bytes adds a column. In UTF-16, a character of four bytes takes two:
/// one at its first byte, and one when it turns out to be whole.
#[inline(always)]
fn adds_column(&[a, b, c, last]: &[u8; 4], is_utf16: bool) -> bool {
    let is_second = begin_character(c, last);
    let is_third = begin_character(b, c) & (b >= 0xE0) & is_continuation(last);
    let is_fourth =
        begin_character(a, b) & (a >= 0xF0) & is_continuation(c) & is_continuation(last);
    !(is_second | is_third | is_fourth & !is_utf16)
}

/// Whether some character starts with these two bytes.
#[inline(always)]
fn begin_character(lead: u8, next: u8) -> bool {
    let is_overlong = (lead == 0xE0) & (next < 0xA0) | (lead == 0xF0) & (next < 0x90);
    let is_no_scalar = (lead == 0xED) & (next >= 0xA0) | (lead == 0xF4) & (next >= 0x90);
    (lead.wrapping_sub(0xC2) <= 0xF4 - 0xC2) & is_continuation(next) & !is_overlong & !is_no_scalar
}

#[inline(always)]
pub(super) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
