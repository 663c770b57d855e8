//! What anchors say about a position in the input.

use regex_syntax::{is_word_byte, is_word_character};

use crate::candidate::{Anchors, Place};

/// The place of a token that follows `before`, which excludes a byte-order mark.
pub(crate) fn place_after(before: &[u8]) -> Place {
    match before.last() {
        None => Place::TextStart,
        Some(b'\n') => Place::LineStart,
        Some(_) => Place::Anywhere,
    }
}

/// Whether all of `anchors` hold between `before` and `after`.
pub(crate) fn hold(anchors: Anchors, before: &[u8], after: &[u8]) -> bool {
    if anchors == Anchors::NONE {
        return true;
    }
    let (last, next) = (before.last().copied(), after.first().copied());
    let ends_line = matches!(next, None | Some(b'\n'));
    let splits_crlf = (last, next) == (Some(b'\r'), Some(b'\n'));
    let is_ascii_word = |byte: Option<u8>| byte.is_some_and(is_word_byte);
    let is_word = |c: Option<char>| c.is_some_and(is_word_character);
    let unless = |anchor, holds: bool| holds || !anchors.includes(anchor);
    unless(Anchors::TEXT_END, next.is_none())
        && unless(Anchors::LINE_END, ends_line)
        && unless(
            Anchors::LINE_END_CRLF,
            (ends_line || next == Some(b'\r')) && !splits_crlf,
        )
        && unless(
            Anchors::WORD_ASCII,
            is_ascii_word(last) != is_ascii_word(next),
        )
        && (!anchors.includes(Anchors::WORD_UNICODE)
            || is_word(last_character(before)) != is_word(first_character(after)))
}

fn first_character(bytes: &[u8]) -> Option<char> {
    (1..=bytes.len().min(4))
        .find_map(|length| str::from_utf8(&bytes[..length]).ok()?.chars().next())
}

fn last_character(bytes: &[u8]) -> Option<char> {
    let tail = |length| str::from_utf8(&bytes[bytes.len() - length..]).ok();
    (1..=bytes.len().min(4)).find_map(|length| tail(length)?.chars().next_back())
}
