//! Rules that wait for a byte-order mark, which the lexer passes over unless it is told to keep it.

use regex_syntax::hir::{Hir, HirKind};

use super::describe;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::{BYTE_ORDER_MARK, Encoding, Grammar};
use crate::id::ModeId;
use crate::syntax::ParsedRule;

pub(crate) fn check(grammar: &Grammar, rule: &ParsedRule) -> Option<Diagnostic> {
    if grammar.keeps_bom
        || !rule.modes.contains(&ModeId::new(0))
        || !starts_with_mark(&rule.hir, grammar.encoding)
    {
        return None;
    }
    let message = format!(
        "{} never sees a byte-order mark at the start of the input, because the lexer passes over it",
        describe(grammar, rule.id)
    );
    let warning = Diagnostic::new(Site::Rule(rule.id), Problem::LeadingBom, message);
    Some(
        warning
            .help("add `#[lexer(keep_bom)]` to lex it as text")
            .into_warning(),
    )
}

/// In text, a mark among other choices is just one more kind of blank. In bytes, the other choices
/// are the marks of other encodings.
fn starts_with_mark(hir: &Hir, encoding: Encoding) -> bool {
    let starts = |part| starts_with_mark(part, encoding);
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.starts_with(BYTE_ORDER_MARK),
        HirKind::Capture(group) => starts(&group.sub),
        HirKind::Repetition(repetition) => repetition.min > 0 && starts(&repetition.sub),
        HirKind::Concat(parts) => {
            let mut reading = parts
                .iter()
                .filter(|part| part.properties().maximum_len() != Some(0));
            reading.next().is_some_and(starts)
        }
        HirKind::Alternation(choices) if encoding == Encoding::Bytes => choices.iter().any(starts),
        HirKind::Alternation(choices) => choices.iter().all(starts),
        HirKind::Empty | HirKind::Class(_) | HirKind::Look(_) => false,
    }
}
