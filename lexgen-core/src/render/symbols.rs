//! Sets of characters or bytes, written the way a pattern would write them.

use std::ops::Range;

use crate::check::example::readability;
use crate::grammar::Encoding;

const SURROGATES: Range<u32> = 0xD800..0xE000;
const ASCII_END: u32 = 0x80;

/// Ranges outside ASCII that a label lists. A set that needs more is *large*.
const MAX_WIDE_RANGES: usize = 4;

/// The number of a character. Numbers leave out the surrogates, so that "any character" is one range.
pub(crate) fn symbol(code_point: u32) -> u32 {
    if code_point < SURROGATES.end {
        code_point
    } else {
        code_point - SURROGATES.len() as u32
    }
}

fn character(symbol: u32) -> char {
    let gap = if symbol < SURROGATES.start {
        0
    } else {
        SURROGATES.len() as u32
    };
    char::from_u32(symbol + gap).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// A set of characters, or of bytes, as sorted ranges that do not touch.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Symbols {
    encoding: Encoding,
    pub(crate) ranges: Vec<Range<u32>>,
}

impl Symbols {
    /// The union of `ranges`, which must not overlap.
    pub(crate) fn new(encoding: Encoding, ranges: impl IntoIterator<Item = Range<u32>>) -> Self {
        let mut bounds = Vec::new();
        for range in ranges {
            if range.start < range.end {
                bounds.extend_from_slice(&[range.start, range.end]);
            }
        }
        bounds.sort_unstable();
        let mut ranges: Vec<Range<u32>> = Vec::new();
        for pair in bounds.chunks(2) {
            match ranges.last_mut() {
                Some(last) if last.end == pair[0] => last.end = pair[1],
                _ => ranges.push(pair[0]..pair[1]),
            }
        }
        Self { encoding, ranges }
    }

    pub(crate) fn len(&self) -> usize {
        self.ranges.iter().map(Range::len).sum()
    }

    /// The ASCII members, and the others.
    pub(crate) fn split(&self) -> [Self; 2] {
        [0..ASCII_END, ASCII_END..u32::MAX].map(|part| {
            let clip = |range: &Range<u32>| range.start.max(part.start)..range.end.min(part.end);
            Self::new(self.encoding, self.ranges.iter().map(clip))
        })
    }

    /// Whether the label has to leave members out.
    pub(crate) fn is_large(&self) -> bool {
        self.encoding == Encoding::Utf8
            && self.wide_ranges().min(self.complement().wide_ranges()) > MAX_WIDE_RANGES
    }

    /// The member that makes the plainest example, encoded.
    pub(crate) fn example(&self) -> Vec<u8> {
        let bytes = self
            .ranges
            .iter()
            .flat_map(|range| range.start..range.end.min(ASCII_END));
        let ascii = bytes.min_by_key(|&byte| readability(byte as u8));
        match (
            self.encoding,
            ascii.or(self.ranges.first().map(|range| range.start)),
        ) {
            (_, None) => Vec::new(),
            (Encoding::Utf8, Some(symbol)) => character(symbol).to_string().into_bytes(),
            (Encoding::Bytes, Some(byte)) => vec![byte as u8],
        }
    }

    /// The set as one character or as a class, such as `[^"\\]`. A large one ends in `…`.
    pub(crate) fn label(&self) -> String {
        let others = self.complement();
        let cost = |set: &Self| {
            (
                set.wide_ranges() > MAX_WIDE_RANGES,
                set.ranges.len(),
                set.len(),
            )
        };
        match &self.ranges[..] {
            [only] if only.len() == 1 => self.spell(only.start),
            _ if others.ranges.is_empty() => "any".to_owned(),
            _ if cost(&others) < cost(self) => format!("[^{}]", others.members()),
            _ => format!("[{}]", self.members()),
        }
    }

    fn members(&self) -> String {
        let member = |symbol| match character(symbol) {
            c @ ('\\' | '[' | ']' | '^' | '-') => format!("\\{c}"),
            _ => self.spell(symbol),
        };
        let mut shown = self.ranges.len();
        if self.encoding == Encoding::Utf8 {
            shown -= self.wide_ranges().saturating_sub(MAX_WIDE_RANGES);
        }
        let ranges = self.ranges[..shown].iter().map(|range| match range.len() {
            1 | 2 => range.clone().map(member).collect(),
            // Few people know which signs lie between two others.
            _ if range
                .clone()
                .all(|symbol| character(symbol).is_ascii_punctuation()) =>
            {
                range.clone().map(member).collect()
            }
            _ => format!("{}-{}", member(range.start), member(range.end - 1)),
        });
        ranges.collect::<String>() + if shown < self.ranges.len() { "…" } else { "" }
    }

    /// A space is `␣`, and what is invisible or has a meaning in labels is escaped.
    fn spell(&self, symbol: u32) -> String {
        match character(symbol) {
            ' ' => "␣".to_owned(),
            c if c.is_ascii_graphic() => c.to_string(),
            c if c.is_ascii() || self.encoding == Encoding::Bytes => {
                (symbol as u8).escape_ascii().to_string()
            }
            c @ ('␣' | '…' | 'ε') => c.escape_unicode().to_string(),
            c => c.escape_debug().to_string(),
        }
    }

    fn wide_ranges(&self) -> usize {
        self.ranges
            .iter()
            .filter(|range| range.end > ASCII_END)
            .count()
    }

    fn complement(&self) -> Self {
        let end = match self.encoding {
            Encoding::Utf8 => symbol(char::MAX.into()) + 1,
            Encoding::Bytes => 0x100,
        };
        let starts = [0]
            .into_iter()
            .chain(self.ranges.iter().map(|range| range.end));
        let ends = self.ranges.iter().map(|range| range.start).chain([end]);
        Self::new(
            self.encoding,
            starts.zip(ends).map(|(start, end)| start..end),
        )
    }
}
