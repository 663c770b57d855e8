//! Refusing delimiters with back-references that cannot be searched in linear time.
//!
//! The failure memo covers a pattern that reads far and fails. It does not cover one that reads far
//! and matches, only for the back-reference behind it to fail. And a pattern before a back-reference
//! is matched once, at its longest, so no shorter match may be the one that is needed.

use regex_syntax::hir::{Hir, HirKind, Look};

use super::closing::{Branch, Part};
use crate::byte_set::ByteSet;
use crate::candidate::{Candidate, StartLayout};
use crate::dfa::TokenDfa;
use crate::diagnostic::{Diagnostic, Problem};
use crate::id::{ModeId, RuleId};
use crate::nfa::thompson::is_lazy;
use crate::syntax::first_bytes::{self, First};

/// In `dfa`, `no_match` is the rule that every mode falls back on.
pub(super) fn check(
    branch: &Branch,
    dfa: &TokenDfa,
    layout: StartLayout,
    no_match: RuleId,
) -> Result<(), Diagnostic> {
    let refuse = |fault, help| {
        let message = format!("this cannot be searched in linear time: {fault}");
        Err(Diagnostic::new(branch.site, Problem::Delimiter, message).help(help))
    };
    for (index, pair) in branch.parts.windows(2).enumerate() {
        let (Part::Pattern(mode), hir) = (pair[0], &branch.outline[index]) else {
            continue;
        };
        if overlap(repeated_bytes(hir, false), restarts(&branch.outline)) {
            return refuse(
                "a repetition before a back-reference can run over the places where the search starts anew",
                r"begin with something that the repetition cannot match, as in `\n[ \t]*\k<name>` or `(?m:^)[ \t]*\k<name>`",
            );
        }
        let rest = First::of_sequence(&branch.outline[index + 1..]).possible();
        if is_lazy(hir) || overlap(continuations(dfa, layout, mode, no_match), rest) {
            return refuse(
                "it is not clear where the text of a back-reference begins",
                "before `\\k<name>`, repeat only greedily, and only characters that the group's text cannot begin with",
            );
        }
    }
    Ok(())
}

fn overlap(a: ByteSet, b: ByteSet) -> bool {
    a.without(b) != a
}

/// Bytes of which one stands at or just before each place where a match can start.
fn restarts(outline: &[Hir]) -> ByteSet {
    let anchors = outline[0].properties().look_set_prefix();
    if anchors.contains(Look::StartLF) {
        [b'\n'].into_iter().collect()
    } else if anchors.contains(Look::StartCRLF) {
        [b'\n', b'\r'].into_iter().collect()
    } else {
        First::of_sequence(outline).possible()
    }
}

/// The first bytes of the characters that the unbounded repetitions of `hir` can take.
fn repeated_bytes(hir: &Hir, is_repeated: bool) -> ByteSet {
    let is_repeated = is_repeated
        || matches!(hir.kind(), HirKind::Repetition(repetition) if repetition.max.is_none());
    match hir.kind() {
        HirKind::Literal(literal) if is_repeated => literal.0.iter().copied().collect(),
        HirKind::Class(class) if is_repeated => first_bytes::of_class(class),
        kind => kind
            .subs()
            .iter()
            .map(|part| repeated_bytes(part, is_repeated))
            .fold(ByteSet::default(), ByteSet::union),
    }
}

/// The bytes with which a match of the pattern of `mode` can go on to a longer one.
fn continuations(dfa: &TokenDfa, layout: StartLayout, mode: ModeId, no_match: RuleId) -> ByteSet {
    let starts = layout
        .situations()
        .into_iter()
        .map(|situation| dfa.starts[layout.start(mode, situation)]);
    let mut pending: Vec<_> = starts.filter(|start| start.is_live()).collect();
    let (mut seen, mut bytes) = (vec![false; dfa.len()], ByteSet::default());
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut seen[state.index()], true) {
            continue;
        }
        let matches = dfa
            .label(state)
            .iter()
            .filter_map(Candidate::rule)
            .any(|rule| rule != no_match);
        for transition in dfa.transitions(state) {
            bytes = if matches {
                bytes.union(transition.bytes)
            } else {
                bytes
            };
            pending.push(transition.target);
        }
    }
    bytes
}
