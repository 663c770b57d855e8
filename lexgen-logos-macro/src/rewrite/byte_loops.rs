//! Up to logos 0.15, a loop over a class that has everything outside ASCII reads bytes.
//!
//! Programs rely on it to take Latin-1 or binary data in a comment or a string. On valid UTF-8 the
//! two readings are the same.

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, Hir, HirKind};

use super::ends::{capture_like, repeat};

pub(super) fn widen(hir: &Hir) -> Hir {
    match hir.kind() {
        HirKind::Repetition(repetition) if repetition.max.is_none() => {
            widen_loop(&repetition.sub, repetition.min)
        }
        HirKind::Repetition(repetition) => {
            repeat(widen(&repetition.sub), repetition.min, repetition.max)
        }
        HirKind::Capture(capture) => capture_like(capture, widen(&capture.sub)),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(widen).collect()),
        HirKind::Alternation(choices) => Hir::alternation(choices.iter().map(widen).collect()),
        _ => hir.clone(),
    }
}

/// The `min` rounds that a loop must make still read characters.
fn widen_loop(written: &Hir, min: u32) -> Hir {
    let round = widen(written);
    let wide = loop_body(&round);
    if min == 0 || wide == round {
        return repeat(wide, min, None);
    }
    // A copy of `round` would double the pattern at each level of nested loops.
    Hir::concat(vec![
        repeat(written.clone(), min, Some(min)),
        repeat(wide, 0, None),
    ])
}

/// Only a class that is a whole round of the loop reads bytes.
fn loop_body(hir: &Hir) -> Hir {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => as_bytes(class).unwrap_or_else(|| hir.clone()),
        HirKind::Capture(capture) => capture_like(capture, loop_body(&capture.sub)),
        HirKind::Alternation(choices) => Hir::alternation(choices.iter().map(loop_body).collect()),
        _ => hir.clone(),
    }
}

/// `None` unless the class's last range runs from ASCII to the end of Unicode.
fn as_bytes(class: &ClassUnicode) -> Option<Hir> {
    let last = class.ranges().last()?;
    let byte = |character: char| u8::try_from(character).unwrap_or(u8::MAX);
    let ranges = class
        .iter()
        .map(|range| ClassBytesRange::new(byte(range.start()), byte(range.end())));
    (last.start().is_ascii() && last.end() == char::MAX)
        .then(|| Hir::class(Class::Bytes(ClassBytes::new(ranges))))
}
