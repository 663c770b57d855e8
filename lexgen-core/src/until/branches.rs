//! Cutting a closer or an escape at its back-references.
//!
//! A DFA cannot match a back-reference, so each must stand between whole patterns. Alternatives
//! around one are multiplied out: `a(\k<x>|b)` has two branches, `a` then `\k<x>`, and `ab`.

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir, HirKind, Repetition};

use crate::captures::groups::Occurrence;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::syntax::back_reference;
use crate::syntax::first_bytes::First;

const MAX_BRANCHES: usize = 8;
const MAX_PIECES: usize = 16;

#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Pattern(Hir),
    /// The text of the opener's group with this name.
    Reference(String),
}

/// The branches of `hir`, each a sequence of pieces in which neighbouring patterns are joined.
pub(super) fn of(site: Site, hir: &Hir) -> Result<Vec<Vec<Piece>>, Diagnostic> {
    if let Some(name) = back_reference::target(hir) {
        return Ok(vec![vec![Piece::Reference(name.to_owned())]]);
    }
    if !has_references(hir) {
        return Ok(vec![vec![Piece::Pattern(hir.clone())]]);
    }
    let mut branches = Vec::new();
    match hir.kind() {
        HirKind::Repetition(repetition) if repetition.max == Some(1) && repetition.greedy => {
            branches = of(site, &repetition.sub)?;
            branches.push(vec![Piece::Pattern(Hir::empty())]);
        }
        HirKind::Repetition(_) => {
            let message = "this cannot be searched in linear time: it repeats a back-reference";
            return Err(Diagnostic::new(site, Problem::Delimiter, message)
                .help(r"write `\k<name>` once for each time that it must match"));
        }
        HirKind::Alternation(choices) => {
            for choice in choices {
                branches.extend(of(site, choice)?);
            }
        }
        kind => {
            branches.push(Vec::new());
            for parts in kind
                .subs()
                .chunk_by(|a, b| !has_references(a) && !has_references(b))
            {
                let tails = of(site, &Hir::concat(parts.to_vec()))?;
                branches = branches
                    .iter()
                    .flat_map(|head| tails.iter().map(|tail| join(head, tail)))
                    .collect();
                check_size(site, &branches)?;
            }
        }
    }
    check_size(site, &branches).map(|()| branches)
}

fn has_references(hir: &Hir) -> bool {
    back_reference::target(hir).is_some() || hir.kind().subs().iter().any(has_references)
}

fn join(head: &[Piece], tail: &[Piece]) -> Vec<Piece> {
    match (head, tail) {
        ([head @ .., Piece::Pattern(last)], [Piece::Pattern(first), tail @ ..]) => [
            head,
            &[Piece::Pattern(Hir::concat(vec![
                last.clone(),
                first.clone(),
            ]))],
            tail,
        ]
        .concat(),
        _ => [head, tail].concat(),
    }
}

fn check_size(site: Site, branches: &[Vec<Piece>]) -> Result<(), Diagnostic> {
    if branches.len() > MAX_BRANCHES || branches.iter().any(|pieces| pieces.len() > MAX_PIECES) {
        return Err(Diagnostic::new(
            site,
            Problem::TooLarge,
            "this has too many back-references, or too many alternatives with them",
        )
        .help("write each back-reference once, outside the alternatives"));
    }
    Ok(())
}

/// Approximates a back-reference to `group`: the result has the same first bytes as the group, and
/// matches the empty string if the group can be empty or absent.
pub(super) fn stand_in(group: &Occurrence) -> Hir {
    let ranges = First::of(group.content).bytes().ranges();
    let bytes = ClassBytes::new(
        ranges
            .into_iter()
            .map(|range| ClassBytesRange::new(*range.start(), *range.end())),
    );
    let may_be_empty =
        group.surroundings.is_optional || group.content.properties().minimum_len() == Some(0);
    Hir::repetition(Repetition {
        min: (!may_be_empty).into(),
        max: None,
        greedy: true,
        sub: Box::new(Hir::class(Class::Bytes(bytes))),
    })
}
