//! Shows source text safely on a terminal, and knows how wide it comes out.

use core::fmt::{self, Write};

use super::width::cells;

const TAB: &str = "    ";

/// One character of the source, or one byte that is not UTF-8.
#[derive(Clone, Copy)]
pub(crate) enum Glyph {
    Plain(char),
    /// Drawn on top of the character before it.
    Combining(char),
    /// A control character, or one that is invisible or reorders the line.
    Escaped(char),
    Tab,
    Invalid(u8),
}

pub(crate) fn glyphs(text: &[u8]) -> impl Iterator<Item = Glyph> {
    text.utf8_chunks().flat_map(|chunk| {
        let invalid = chunk.invalid().iter().copied().map(Glyph::Invalid);
        chunk.valid().chars().map(Glyph::new).chain(invalid)
    })
}

impl Glyph {
    fn new(character: char) -> Self {
        match character {
            '\t' => Glyph::Tab,
            ' '..='~' => Glyph::Plain(character),
            _ if character.escape_debug().len() == 1 => Glyph::Plain(character),
            _ if is_printable_after_letter(character) => Glyph::Combining(character),
            _ => Glyph::Escaped(character),
        }
    }

    /// Its length in the source.
    pub(crate) fn bytes(self) -> usize {
        match self {
            Glyph::Plain(c) | Glyph::Combining(c) | Glyph::Escaped(c) => c.len_utf8(),
            Glyph::Tab | Glyph::Invalid(_) => 1,
        }
    }

    /// Its width on a terminal.
    pub(crate) fn cells(self) -> usize {
        match self {
            Glyph::Plain(character) => cells(character.encode_utf8(&mut [0; 4])),
            Glyph::Combining(_) => 0,
            Glyph::Escaped(character) => character.escape_debug().len(),
            Glyph::Tab => TAB.len(),
            Glyph::Invalid(_) => r"\xFF".len(),
        }
    }
}

impl fmt::Display for Glyph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Glyph::Plain(character) | Glyph::Combining(character) => f.write_char(character),
            Glyph::Escaped(character) => write!(f, "{}", character.escape_debug()),
            Glyph::Tab => f.write_str(TAB),
            Glyph::Invalid(byte) => write!(f, r"\x{byte:02X}"),
        }
    }
}

/// `str::escape_debug` escapes a combining mark only at the start of a string. That lets us use
/// the Unicode tables of `core` and carry none of our own.
fn is_printable_after_letter(character: char) -> bool {
    let mut pair = [b'a'; 5];
    let length = 1 + character.encode_utf8(&mut pair[1..]).len();
    str::from_utf8(&pair[..length]).is_ok_and(|pair| pair.escape_debug().count() == 2)
}
