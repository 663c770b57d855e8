//! Where the named groups of a pattern stand.

use regex_syntax::hir::{Hir, HirKind};

/// One named group, as it is written.
pub(crate) struct Occurrence<'a> {
    pub(crate) name: &'a str,
    pub(crate) content: &'a Hir,
    pub(crate) surroundings: Surroundings,
}

#[derive(Clone, Copy)]
pub(crate) struct Surroundings {
    /// The bytes of the token before it, if they are always as many.
    pub(crate) before: Option<usize>,
    /// Those after it.
    pub(crate) after: Option<usize>,
    /// Whether a match may leave it out.
    pub(crate) is_optional: bool,
    /// Whether a match may pass it more than once.
    pub(crate) is_repeated: bool,
}

pub(crate) fn occurrences(hir: &Hir) -> Vec<Occurrence<'_>> {
    let whole = Surroundings {
        before: Some(0),
        after: Some(0),
        is_optional: false,
        is_repeated: false,
    };
    let mut found = Vec::new();
    visit(hir, whole, &mut found);
    found
}

pub(super) fn fixed_length(hir: &Hir) -> Option<usize> {
    let properties = hir.properties();
    properties
        .maximum_len()
        .filter(|&length| properties.minimum_len() == Some(length))
}

fn visit<'a>(hir: &'a Hir, mut surroundings: Surroundings, found: &mut Vec<Occurrence<'a>>) {
    if hir.properties().explicit_captures_len() == 0 {
        return;
    }
    match hir.kind() {
        HirKind::Concat(parts) => return visit_sequence(parts, surroundings, found),
        HirKind::Capture(group) => {
            found.extend(group.name.as_deref().map(|name| Occurrence {
                name,
                content: &group.sub,
                surroundings,
            }));
        }
        HirKind::Repetition(repetition) => {
            surroundings.is_optional |= repetition.min == 0;
            surroundings.is_repeated |= repetition.max != Some(1);
        }
        _ => surroundings.is_optional = true,
    }
    hir.kind()
        .subs()
        .iter()
        .for_each(|part| visit(part, surroundings, found));
}

fn visit_sequence<'a>(
    parts: &'a [Hir],
    mut surroundings: Surroundings,
    found: &mut Vec<Occurrence<'a>>,
) {
    let add = |distance: Option<usize>, part| distance?.checked_add(fixed_length(part)?);
    let mut afters = vec![surroundings.after];
    for part in parts[1..].iter().rev() {
        afters.push(add(afters[afters.len() - 1], part));
    }
    for (part, after) in parts.iter().zip(afters.into_iter().rev()) {
        visit(
            part,
            Surroundings {
                after,
                ..surroundings
            },
            found,
        );
        surroundings.before = add(surroundings.before, part);
    }
}
