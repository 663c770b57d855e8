//! What `^`, `$` and `\b` mean.
//!
//! An anchor at the start of a pattern picks the state that a search starts in. One at its end is
//! a condition on the match.

use super::input::{Answer, NeedsInput, Text};
use crate::format::anchor::{LINE_END, LINE_END_CRLF, TEXT_END, WORD_ASCII, WORD_UNICODE};

/// Where a token starts, as far as start anchors care.
#[derive(Clone, Copy)]
pub enum Place {
    /// Neither of the others.
    Anywhere,
    /// After a line feed.
    LineStart,
    /// At the start of the text.
    TextStart,
}

impl Place {
    /// The place of `position` in an input whose text starts at `origin`.
    #[inline(always)]
    pub(super) fn of(input: &[u8], position: usize, origin: usize) -> Self {
        if position == origin {
            Self::TextStart
        } else if input.get(position.wrapping_sub(1)) == Some(&b'\n') {
            Self::LineStart
        } else {
            Self::Anywhere
        }
    }
}

/// Whether all of `anchors` hold for a match that ends at `position`.
pub(super) fn hold_at_end(
    anchors: u8,
    text: Text,
    position: usize,
    is_word_character: impl Fn(char) -> bool,
) -> Answer {
    if anchors == 0 {
        return Ok(true);
    }
    let (before, after) = (text.bytes[..position].last().copied(), text.byte(position)?);
    let is_word =
        |byte: Option<u8>| byte.is_some_and(|byte| byte == b'_' || byte.is_ascii_alphanumeric());
    let ends_crlf_line =
        matches!(after, None | Some(b'\r')) || after == Some(b'\n') && before != Some(b'\r');
    let answers = [
        (TEXT_END, after.is_none()),
        (LINE_END, matches!(after, None | Some(b'\n'))),
        (LINE_END_CRLF, ends_crlf_line),
        (WORD_ASCII, is_word(before) != is_word(after)),
    ];
    Ok(answers
        .iter()
        .all(|&(anchor, holds)| holds || anchors & anchor == 0)
        && (anchors & WORD_UNICODE == 0 || is_word_boundary(text, position, is_word_character)?))
}

/// Bytes that are not UTF-8 count as a character that is not part of a word.
fn is_word_boundary(text: Text, position: usize, is_word: impl Fn(char) -> bool) -> Answer {
    let (head, tail) = text.bytes.split_at(position);
    let tail = &tail[..tail.len().min(4)];
    let is_cut = core::str::from_utf8(tail)
        .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none());
    if is_cut && !text.complete {
        return Err(NeedsInput);
    }
    let before = last_character(head);
    let after = tail
        .utf8_chunks()
        .next()
        .and_then(|chunk| chunk.valid().chars().next());
    Ok(before.is_some_and(&is_word) != after.is_some_and(&is_word))
}

/// The character that `bytes` end with, unless they are empty or end in something that is not UTF-8.
pub(super) fn last_character(bytes: &[u8]) -> Option<char> {
    bytes[bytes.len().saturating_sub(4)..]
        .utf8_chunks()
        .last()
        .filter(|chunk| chunk.invalid().is_empty())
        .and_then(|chunk| chunk.valid().chars().next_back())
}
