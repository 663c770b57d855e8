//! Patterns too large for the NFA on their own. Arithmetic finds all of them without building any.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::diagnostic::{Diagnostic, Site};
use crate::limits::MAX_NFA_SIZE;
use crate::nfa::thompson::too_large;

pub(crate) fn check(site: Site, hir: &Hir) -> Result<(), Diagnostic> {
    if estimate(hir) > MAX_NFA_SIZE {
        return Err(too_large(site));
    }
    Ok(())
}

/// States and edges. It errs on the low side; the construction keeps the exact count.
pub(crate) fn estimate(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 1,
        HirKind::Literal(literal) => 2 * literal.0.len(),
        HirKind::Class(Class::Unicode(class)) => 1 + class.ranges().len(),
        HirKind::Class(Class::Bytes(class)) => 1 + class.ranges().len(),
        HirKind::Repetition(repetition) => {
            let copies = repetition.max.unwrap_or(repetition.min.max(1));
            estimate(&repetition.sub).saturating_mul(copies as usize)
        }
        kind => kind
            .subs()
            .iter()
            .map(estimate)
            .fold(0, usize::saturating_add),
    }
}
