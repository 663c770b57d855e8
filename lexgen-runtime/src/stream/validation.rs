//! Validating new bytes as UTF-8, and counting their lines in the same pass.
//!
//! A block does not fit in the nearest cache, so each further pass over it would cost a fast lexer
//! several percent.

use crate::simd::{LineCounts, valid_utf8_length};
use crate::text::line_counter::{Counted, is_line_end, line_ends_after_first};

/// Few enough bytes to be in the nearest cache if they need a second look.
const PIECE: usize = 4 << 10;

/// After an invalid byte, pieces grow from this size. Else each such byte would cost a whole piece.
const LEAST_PIECE: usize = 16;

const CACHE_LINE: usize = 64;

pub(super) const LONGEST_CHARACTER: usize = 4;

/// What is known of all the text that was accepted.
pub(super) struct Validator {
    line_ends: usize,
    /// At least this many of its last bytes are ASCII and no line ends.
    plain: usize,
    next_piece: usize,
}

impl Validator {
    pub(super) fn new() -> Self {
        Self {
            line_ends: 0,
            plain: 0,
            next_piece: PIECE,
        }
    }

    /// Accepts `bytes` from `end` on, and returns the new end. With `is_text`, all that it accepts is UTF-8.
    pub(super) fn accept(&mut self, bytes: &[u8], mut end: usize, is_text: bool) -> usize {
        while end < bytes.len() {
            let piece = self.piece(&bytes[end..]);
            let counts = LineCounts::of(piece);
            let (valid, left) = piece.split_at(if is_text && !counts.is_ascii {
                valid_utf8_length(piece)
            } else {
                piece.len()
            });
            let is_invalid = !may_be_cut_character(left);
            self.count(bytes[..end].last(), valid, counts, is_invalid);
            end += valid.len();
            if is_invalid {
                self.next_piece = LEAST_PIECE;
            }
            if is_invalid || valid.is_empty() {
                break;
            }
        }
        end
    }

    fn piece<'a>(&mut self, rest: &'a [u8]) -> &'a [u8] {
        let mut length = self.next_piece;
        if length == PIECE {
            // The piece after it then starts on a cache line.
            length -= rest.as_ptr().addr() % CACHE_LINE;
        } else {
            self.next_piece *= 2;
        }
        &rest[..length.min(rest.len())]
    }

    /// Counts `valid`, which follows the byte `before`. The counts cover the whole piece, so if
    /// that `is_invalid` they may hold further lines.
    fn count(&mut self, before: Option<&u8>, valid: &[u8], counts: LineCounts, is_invalid: bool) {
        let Some(&first) = valid.first() else { return };
        self.line_ends += if counts.has_carriage_return || is_invalid {
            usize::from(is_line_end(first)) + line_ends_after_first(valid)
        } else {
            counts.line_feeds
        };
        self.line_ends -= usize::from(before == Some(&b'\r') && first == b'\n');
        let is_plain = counts.is_ascii && counts.line_feeds == 0 && !counts.has_carriage_return;
        self.plain = if is_plain {
            self.plain + valid.len()
        } else {
            0
        };
    }

    /// What is known of `text[..end]`, which must not be empty. `text` ends where the accepted text does.
    pub(super) fn before(&self, text: &[u8], end: usize) -> Counted {
        Counted {
            line_ends: self.line_ends - line_ends_after_first(&text[end - 1..]),
            plain: self.plain.saturating_sub(text.len() - end),
        }
    }
}

/// Whether `bytes` is at most the beginning of a character, and so holds no line end.
fn may_be_cut_character(bytes: &[u8]) -> bool {
    bytes.len() < LONGEST_CHARACTER && !bytes.iter().any(u8::is_ascii)
}
