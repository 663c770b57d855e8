//! Anchors: what each one is called, and where it holds.
//!
//! An anchor is never an edge of an automaton. One at the start of a rule, such as `(?m:^)`, picks
//! the start state: there is one for each [`Place`]. Those at the end, such as `$` and `\b`, are
//! conditions on an accepting state: its [`Anchors`], tested against the two neighbouring characters.

use regex_syntax::hir::Look;
use regex_syntax::{is_word_byte, is_word_character};

/// Where a token starts, as far as start anchors care. Each place is a case of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    Anywhere,
    LineStart,
    TextStart,
}

impl Place {
    pub(crate) const ALL: [Self; 3] = [Self::Anywhere, Self::LineStart, Self::TextStart];

    /// The place of a token that follows `before`, which excludes a byte-order mark.
    #[cfg(feature = "full")]
    pub(crate) fn after(before: &[u8]) -> Self {
        match before.last() {
            None => Self::TextStart,
            Some(b'\n') => Self::LineStart,
            Some(_) => Self::Anywhere,
        }
    }
}

/// A set of assertions about the end of a match. The bits are part of the runtime's table format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Anchors(u8);

impl Anchors {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const TEXT_END: Self = Self(1);
    pub(crate) const LINE_END: Self = Self(2);
    pub(crate) const LINE_END_CRLF: Self = Self(4);
    pub(crate) const WORD_ASCII: Self = Self(8);
    pub(crate) const WORD_UNICODE: Self = Self(16);

    /// Each single anchor, as `regex-syntax` knows it and as a pattern spells it.
    pub(crate) const EACH: [(Self, Look, &str); 5] = [
        (Self::TEXT_END, Look::End, "$"),
        (Self::LINE_END, Look::EndLF, "(?m:$)"),
        (Self::LINE_END_CRLF, Look::EndCRLF, "(?Rm:$)"),
        (Self::WORD_ASCII, Look::WordAscii, r"(?-u:\b)"),
        (Self::WORD_UNICODE, Look::WordUnicode, r"\b"),
    ];

    /// The assertion that `look` makes about the end of a match, if it is one that can stand there.
    pub(crate) fn of(look: Look) -> Option<Self> {
        let found = Self::EACH.iter().find(|(_, known, _)| *known == look);
        found.map(|&(anchor, ..)| anchor)
    }

    /// Whether all of them hold between two such characters.
    pub(crate) fn hold(self, before: Neighbour, after: Neighbour) -> bool {
        use Neighbour::{AsciiWord, CarriageReturn, LineFeed, Nothing, OtherWord};
        let ends_crlf_line = match after {
            Nothing | CarriageReturn => true,
            LineFeed => before != CarriageReturn,
            _ => false,
        };
        let is_word = |side| matches!(side, AsciiWord | OtherWord);
        let answers = [
            (Self::TEXT_END, after == Nothing),
            (Self::LINE_END, matches!(after, Nothing | LineFeed)),
            (Self::LINE_END_CRLF, ends_crlf_line),
            (
                Self::WORD_ASCII,
                (before == AsciiWord) != (after == AsciiWord),
            ),
            (Self::WORD_UNICODE, is_word(before) != is_word(after)),
        ];
        answers
            .iter()
            .all(|&(anchor, holds)| holds || !self.includes(anchor))
    }

    /// Whether all of them hold where the text `before` meets the text `after`.
    #[cfg(feature = "full")]
    pub(crate) fn hold_between(self, before: &[u8], after: &[u8]) -> bool {
        let neighbour = |text: &[u8], character: Option<char>| match character {
            Some(character) => Neighbour::of(character),
            None if text.is_empty() => Neighbour::Nothing,
            None => Neighbour::Other,
        };
        self == Self::NONE
            || self.hold(
                neighbour(before, last_character(before)),
                neighbour(after, first_character(after)),
            )
    }

    pub(crate) fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn includes(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub(crate) fn bits(self) -> u8 {
        self.0
    }
}

/// All that an anchor can ask about the character on one side of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Neighbour {
    /// The input starts or ends here.
    Nothing,
    LineFeed,
    CarriageReturn,
    /// An ASCII letter or digit, or `_`.
    AsciiWord,
    /// Any other member of `\w`.
    OtherWord,
    /// Any other character, or bytes that are not UTF-8.
    Other,
}

impl Neighbour {
    pub(crate) fn of(character: char) -> Self {
        match character {
            '\n' => Self::LineFeed,
            '\r' => Self::CarriageReturn,
            '\0'..='\x7F' if is_word_byte(character as u8) => Self::AsciiWord,
            '\u{80}'.. if is_word_character(character) => Self::OtherWord,
            _ => Self::Other,
        }
    }
}

#[cfg(feature = "full")]
fn first_character(bytes: &[u8]) -> Option<char> {
    (1..=bytes.len().min(4))
        .find_map(|length| str::from_utf8(&bytes[..length]).ok()?.chars().next())
}

#[cfg(feature = "full")]
pub(crate) fn last_character(bytes: &[u8]) -> Option<char> {
    let tail = |length| str::from_utf8(&bytes[bytes.len() - length..]).ok();
    (1..=bytes.len().min(4)).find_map(|length| tail(length)?.chars().next_back())
}

#[cfg(test)]
mod tests {
    use super::Neighbour::{AsciiWord, CarriageReturn, LineFeed, Nothing, Other, OtherWord};
    use super::*;

    #[test]
    fn a_crlf_line_does_not_end_inside_its_line_break() {
        assert!(Anchors::LINE_END_CRLF.hold(Other, CarriageReturn));
        assert!(!Anchors::LINE_END_CRLF.hold(CarriageReturn, LineFeed));
        assert!(Anchors::LINE_END.hold(CarriageReturn, LineFeed));
    }

    #[test]
    fn the_two_word_boundaries_differ_outside_ascii() {
        assert!(Anchors::WORD_ASCII.hold(AsciiWord, OtherWord));
        assert!(!Anchors::WORD_UNICODE.hold(AsciiWord, OtherWord));
        assert!(
            Anchors::WORD_UNICODE
                .with(Anchors::TEXT_END)
                .hold(OtherWord, Nothing)
        );
    }
}
