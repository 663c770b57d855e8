//! Narrows a pattern to those of its matches that start, or end, with certain characters.
//!
//! Of `[a ]*b?`, the matches that start with a word character are `a[a ]*b?|b`.

use regex_syntax::hir::{
    Capture, Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
    Repetition,
};

/// What an ASCII anchor can tell of a character.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Word,
    LineFeed,
    CarriageReturn,
    /// Also everything outside ASCII.
    Other,
}

impl Kind {
    pub(super) const ALL: [Self; 4] = [
        Self::Word,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::Other,
    ];

    fn of(byte: u8) -> Self {
        match byte {
            b'\n' => Self::LineFeed,
            b'\r' => Self::CarriageReturn,
            _ if regex_syntax::is_word_byte(byte) => Self::Word,
            _ => Self::Other,
        }
    }
}

/// The characters of some kinds.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Characters([bool; Kind::ALL.len()]);

impl Characters {
    pub(super) const ALL: Self = Self([true; Kind::ALL.len()]);

    pub(super) fn such_that(test: impl Fn(Kind) -> bool) -> Self {
        Self(Kind::ALL.map(test))
    }

    fn contains(self, byte: u8) -> bool {
        self.0[Kind::of(byte) as usize]
    }

    fn among(self, class: &Class) -> Class {
        let bytes = (0..=u8::MAX).filter(|&byte| self.contains(byte));
        match class {
            Class::Bytes(class) => {
                let mut common =
                    ClassBytes::new(bytes.map(|byte| ClassBytesRange::new(byte, byte)));
                common.intersect(class);
                Class::Bytes(common)
            }
            Class::Unicode(class) => {
                let last = |first: char| if first.is_ascii() { first } else { char::MAX };
                let ranges = bytes
                    .map(char::from)
                    .map(|first| ClassUnicodeRange::new(first, last(first)));
                let mut common = ClassUnicode::new(ranges);
                common.intersect(class);
                Class::Unicode(common)
            }
        }
    }
}

/// One end of a match.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    First,
    Last,
}

impl End {
    /// Joins the part at this end with the rest.
    fn join(self, near: Hir, far: Hir) -> Hir {
        all_of(if self == Self::First {
            [near, far]
        } else {
            [far, near]
        })
    }
}

/// The matches of `hir` that have one of `wanted` at `end`. So none is empty.
pub(super) fn restrict(hir: &Hir, end: End, wanted: Characters) -> Hir {
    if wanted == Characters::ALL && !can_match(&only_empty(hir)) {
        return hir.clone();
    }
    match hir.kind() {
        HirKind::Literal(literal) => {
            let byte = if end == End::First {
                literal.0.first()
            } else {
                literal.0.last()
            };
            if byte.is_some_and(|&byte| wanted.contains(byte)) {
                hir.clone()
            } else {
                Hir::fail()
            }
        }
        HirKind::Class(class) => Hir::class(wanted.among(class)),
        HirKind::Repetition(Repetition { sub, min, max, .. }) if *max != Some(0) => {
            let others = repeat(
                (**sub).clone(),
                min.saturating_sub(1),
                max.map(|max| max - 1),
            );
            end.join(restrict(sub, end, wanted), others)
        }
        HirKind::Capture(capture) => capture_like(capture, restrict(&capture.sub, end, wanted)),
        HirKind::Concat(parts) => {
            // Halving keeps the result near the size of the original.
            let (front, back) = parts.split_at(parts.len() / 2);
            let halves = if end == End::First {
                [front, back]
            } else {
                [back, front]
            };
            let [near, far] = halves.map(|half| Hir::concat(half.to_vec()));
            let past_near = Some(only_empty(&near)).filter(can_match);
            let past_near = past_near.map(|empty| end.join(empty, restrict(&far, end, wanted)));
            any_of(
                [end.join(restrict(&near, end, wanted), far)]
                    .into_iter()
                    .chain(past_near),
            )
        }
        HirKind::Alternation(choices) => {
            any_of(choices.iter().map(|choice| restrict(choice, end, wanted)))
        }
        HirKind::Empty | HirKind::Look(_) | HirKind::Repetition(_) => Hir::fail(),
    }
}

/// The empty match of `hir`, with the anchors that it needs.
pub(super) fn only_empty(hir: &Hir) -> Hir {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => hir.clone(),
        HirKind::Literal(_) | HirKind::Class(_) => Hir::fail(),
        HirKind::Repetition(repetition) if repetition.min == 0 => Hir::empty(),
        HirKind::Alternation(choices) => {
            let choices: Vec<_> = choices.iter().map(only_empty).collect();
            if choices.contains(&Hir::empty()) {
                Hir::empty()
            } else {
                any_of(choices)
            }
        }
        kind => all_of(kind.subs().iter().map(only_empty)),
    }
}

/// `any_of` and `all_of` keep what matches nothing in this one form.
pub(super) fn can_match(hir: &Hir) -> bool {
    !matches!(hir.kind(), HirKind::Class(class) if class.is_empty())
}

pub(super) fn any_of(choices: impl IntoIterator<Item = Hir>) -> Hir {
    Hir::alternation(choices.into_iter().filter(can_match).collect())
}

pub(super) fn all_of(parts: impl IntoIterator<Item = Hir>) -> Hir {
    let parts: Option<Vec<_>> = parts
        .into_iter()
        .map(|part| Some(part).filter(can_match))
        .collect();
    parts.map_or_else(Hir::fail, Hir::concat)
}

pub(super) fn repeat(sub: Hir, min: u32, max: Option<u32>) -> Hir {
    Hir::repetition(Repetition {
        min,
        max,
        greedy: true,
        sub: Box::new(sub),
    })
}

pub(super) fn capture_like(capture: &Capture, sub: Hir) -> Hir {
    Hir::capture(Capture {
        index: capture.index,
        name: capture.name.clone(),
        sub: Box::new(sub),
    })
}
