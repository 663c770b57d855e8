//! Where a pattern means one thing to logos and another to lexgen, rewrites it to logos's meaning.
//!
//! - A lazy quantifier is greedy: `".*?"` runs to the last quote of the line.
//! - A pattern such as `[ \t]*` matches what it would, except for the empty string. logos accepted
//!   those until 0.15.

use regex_syntax::hir::{Hir, HirKind, Repetition};

pub(crate) fn as_logos_reads_it(hir: &Hir) -> Hir {
    without_empty(&greedy(hir))
}

/// Also drops the groups, unless they have a name, which lexgen's options may refer to.
fn greedy(hir: &Hir) -> Hir {
    match hir.kind() {
        HirKind::Repetition(repetition) => {
            repeat(greedy(&repetition.sub), repetition.min, repetition.max)
        }
        HirKind::Capture(capture) if capture.name.is_none() => greedy(&capture.sub),
        HirKind::Capture(capture) => capture_like(capture, greedy(&capture.sub)),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(greedy).collect()),
        HirKind::Alternation(choices) => Hir::alternation(choices.iter().map(greedy).collect()),
        _ => hir.clone(),
    }
}

fn without_empty(hir: &Hir) -> Hir {
    if hir.properties().minimum_len() != Some(0) {
        return hir.clone();
    }
    match hir.kind() {
        HirKind::Repetition(Repetition { sub, max, .. }) if *max != Some(0) => {
            // Either no round was required, or any of them may be empty.
            let others = repeat((**sub).clone(), 0, max.map(|max| max - 1));
            Hir::concat(vec![without_empty(sub), others])
        }
        HirKind::Capture(capture) => capture_like(capture, without_empty(&capture.sub)),
        HirKind::Concat(parts) => concat_without_empty(parts),
        HirKind::Alternation(choices) => any_of(choices.iter().map(without_empty)),
        _ => Hir::fail(),
    }
}

/// Every part can be empty, so either the first half is not, or it is and the second is not.
/// Halving keeps the result near the size of the original.
fn concat_without_empty(parts: &[Hir]) -> Hir {
    if let [only] = parts {
        return without_empty(only);
    }
    let (first, second) = parts.split_at(parts.len() / 2);
    let from_first = [concat_without_empty(first)]
        .into_iter()
        .chain(second.iter().cloned());
    any_of([
        Hir::concat(from_first.collect()),
        concat_without_empty(second),
    ])
}

fn any_of(choices: impl IntoIterator<Item = Hir>) -> Hir {
    let can_match = |choice: &Hir| choice.properties().minimum_len().is_some();
    Hir::alternation(choices.into_iter().filter(can_match).collect())
}

fn repeat(sub: Hir, min: u32, max: Option<u32>) -> Hir {
    Hir::repetition(Repetition {
        min,
        max,
        greedy: true,
        sub: Box::new(sub),
    })
}

fn capture_like(capture: &regex_syntax::hir::Capture, sub: Hir) -> Hir {
    Hir::capture(regex_syntax::hir::Capture {
        index: capture.index,
        name: capture.name.clone(),
        sub: Box::new(sub),
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn patterns_lose_their_laziness_and_their_empty_match() {
        let cases = [
            ("a.*?b", "a.*b"),
            ("(?U)a+", "a+"),
            ("a*", "aa*"),
            ("a?b?", "ab?|b"),
            ("(a?){3}", "a(?:a?){0,2}"),
            ("ab|", "ab"),
            ("", r"[^\s\S]"),
        ];
        for (written, meant) in cases {
            let [written, meant] =
                [written, meant].map(|regex| regex_syntax::parse(regex).unwrap());
            assert_eq!(super::as_logos_reads_it(&written), meant);
        }
    }
}
