//! `\k<name>` in a closer, which stands for the text that a group of the opener took.
//!
//! `regex-syntax` does not know it. We hand it `(?:name)`, which has the same length, so its offsets
//! stay right, and then give that group a name that no user can write.

use regex_syntax::ast::{Ast, CaptureName, GroupKind};
use regex_syntax::hir::{Hir, HirKind};

use super::tree::children;

const OPENER: &str = r"\k<";

/// The name of the group that `hir` refers to, if it is a back-reference.
pub(crate) fn target(hir: &Hir) -> Option<&str> {
    match hir.kind() {
        HirKind::Capture(group) => group.name.as_deref()?.strip_prefix(OPENER),
        _ => None,
    }
}

/// `regex` with a group in place of each reference, and the offsets of those.
pub(super) fn disguise(regex: &str) -> (String, Vec<usize>) {
    let (mut disguised, mut starts) = (regex.to_owned(), Vec::new());
    for (start, _) in regex.match_indices(OPENER) {
        let backslashes = regex[..start]
            .bytes()
            .rev()
            .take_while(|&byte| byte == b'\\');
        if let Some(name) = name_at(regex, start).filter(|_| backslashes.count() % 2 == 0) {
            let group = format!("(?:{name})");
            disguised.replace_range(start..start + group.len(), &group);
            starts.push(start);
        }
    }
    (disguised, starts)
}

/// Names the groups at `starts`, and counts them. In a class, the same text made no group.
pub(super) fn mark(ast: &mut Ast, regex: &str, starts: &[usize]) -> usize {
    if let Ast::Group(group) = ast
        && starts.binary_search(&group.span.start.offset).is_ok()
        && let Some(name) = name_at(regex, group.span.start.offset)
    {
        group.kind = GroupKind::CaptureName {
            starts_with_p: false,
            name: CaptureName {
                span: group.span,
                name: format!("{OPENER}{name}"),
                index: 0,
            },
        };
        return 1;
    }
    children(ast)
        .iter_mut()
        .map(|child| mark(child, regex, starts))
        .sum()
}

fn name_at(regex: &str, start: usize) -> Option<&str> {
    let rest = &regex[start + OPENER.len()..];
    let length = rest.find(|c: char| c != '_' && !c.is_alphanumeric())?;
    (length > 0 && rest[length..].starts_with('>')).then(|| &rest[..length])
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_escaped_backslash_begins_no_reference() {
        assert_eq!(
            super::disguise(r"\\k<a>\\\k<b>"),
            (r"\\k<a>\\(?:b)".to_owned(), vec![8])
        );
    }
}
