//! The bytes with which a match of a pattern can begin. A search may pass over all others.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

use crate::byte_set::ByteSet;

/// What may stand where a match starts, unless the input ends there.
#[derive(Clone, Copy)]
pub(crate) struct First {
    bytes: ByteSet,
    /// Whether there is an empty match that says nothing of the next byte.
    is_open: bool,
}

impl First {
    pub(crate) fn of(hir: &Hir) -> Self {
        let exactly = |bytes| Self {
            bytes,
            is_open: false,
        };
        match hir.kind() {
            HirKind::Literal(literal) => exactly(literal.0.iter().take(1).copied().collect()),
            HirKind::Class(class) => exactly(of_class(class)),
            HirKind::Look(Look::End) => exactly(ByteSet::default()),
            HirKind::Look(Look::EndLF) => exactly([b'\n'].into_iter().collect()),
            HirKind::Look(Look::EndCRLF) => exactly([b'\n', b'\r'].into_iter().collect()),
            HirKind::Repetition(repetition) => {
                let once = Self::of(&repetition.sub);
                Self {
                    is_open: once.is_open || repetition.min == 0,
                    ..once
                }
            }
            HirKind::Alternation(choices) => {
                choices
                    .iter()
                    .map(Self::of)
                    .fold(exactly(ByteSet::default()), |a, b| Self {
                        bytes: a.bytes.union(b.bytes),
                        is_open: a.is_open || b.is_open,
                    })
            }
            kind => Self::of_sequence(kind.subs()),
        }
    }

    pub(crate) fn of_sequence<'a>(parts: impl IntoIterator<Item = &'a Hir>) -> Self {
        let mut bytes = ByteSet::default();
        let is_open = parts.into_iter().all(|part| {
            let first = Self::of(part);
            bytes = bytes.union(first.bytes);
            first.is_open
        });
        Self { bytes, is_open }
    }

    /// The first bytes of the matches that are not empty.
    pub(crate) fn bytes(self) -> ByteSet {
        self.bytes
    }

    /// The bytes before which any match can start.
    pub(crate) fn possible(self) -> ByteSet {
        if self.is_open {
            ByteSet::range(0..=255)
        } else {
            self.bytes
        }
    }
}

/// The first bytes of the members of `class`.
pub(crate) fn of_class(class: &Class) -> ByteSet {
    let first_byte = |c: char| c.encode_utf8(&mut [0; 4]).as_bytes()[0];
    let union = |set: ByteSet, range| set.union(ByteSet::range(range));
    match class {
        Class::Bytes(class) => class
            .iter()
            .map(|range| range.start()..=range.end())
            .fold(ByteSet::default(), union),
        Class::Unicode(class) => {
            let ranges = class
                .iter()
                .map(|range| first_byte(range.start())..=first_byte(range.end()));
            ranges
                .fold(ByteSet::default(), union)
                .without(ByteSet::range(0x80..=0xC1))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::First;

    #[test]
    fn optional_parts_and_anchors_are_seen_through() {
        let possible = |regex| {
            Vec::from_iter(
                First::of(&regex_syntax::parse(regex).unwrap())
                    .possible()
                    .iter(),
            )
        };
        assert_eq!(possible(r"\ba?[bé]c"), b"ab\xC3");
        assert_eq!(possible(r"x|(?m:$)|\z"), b"\nx");
        assert_eq!(possible(r"x*\b").len(), 256);
    }
}
