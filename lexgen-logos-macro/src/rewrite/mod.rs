//! Where a pattern means one thing to logos and another to lexgen, rewrites it to logos's meaning.
//!
//! - A lazy quantifier is greedy: `".*?"` runs to the last quote of the line.
//! - A pattern such as `[ \t]*` matches what it would, except for the empty string. logos accepted
//!   those until 0.15.
//! - An anchor may stand inside a pattern.
//! - In a program for logos 0.15 or older that lexes bytes, `[^"]*` takes invalid UTF-8 too.

mod anchors;
mod byte_loops;
mod ends;

use regex_syntax::hir::{Hir, HirKind};

use ends::{Characters, End, capture_like, repeat, restrict};

pub(crate) fn as_logos_reads_it(hir: &Hir) -> Hir {
    let hir = restrict(&greedy(hir), End::First, Characters::ALL);
    anchors::move_to_end(&hir).unwrap_or(hir)
}

pub(crate) fn as_older_logos_reads_bytes(hir: &Hir) -> Hir {
    as_logos_reads_it(&byte_loops::widen(hir))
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

#[cfg(test)]
mod tests {
    #[test]
    fn patterns_lose_their_laziness_and_their_empty_match() {
        let cases = [
            ("a.*?b", "a.*b"),
            ("(?U)a+", "a+"),
            ("a*", "aa*"),
            ("a?b?", "ab?|b"),
            ("(a?){3}", "a(?:a?){2}"),
            ("ab|", "ab"),
            (r"a(?-u:\b)[ -0]", r"a[ -/]"),
            (r"a(?m:$)\n?", r"a\n|a(?m:$)"),
            (r"[a-](?-u:\b{end})", r"a(?-u:\b)"),
            (r"a(?:-|$)", r"a(?:-|$)"),
            ("", r"[^\s\S]"),
        ];
        for (written, meant) in cases {
            let [written, meant] =
                [written, meant].map(|regex| regex_syntax::parse(regex).unwrap());
            assert_eq!(super::as_logos_reads_it(&written), meant);
        }
    }
}
