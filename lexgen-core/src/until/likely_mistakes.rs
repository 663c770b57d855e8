//! Refusing delimiters that are valid patterns, but cannot be what their author meant.
//!
//! Each would end its tokens in the wrong place, and most would do so with no lexical error.

use regex_syntax::hir::{Hir, HirKind, Look};

use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::{Pattern, Rule};

/// The signs that a regular expression does not take for themselves.
const OPERATORS: [char; 10] = ['\\', '.', '+', '*', '?', '(', '|', '[', '^', '$'];

/// `hir` is the closer or the escape of `rule`, as `site` says.
pub(super) fn check(site: Site, hir: &Hir, rule: &Rule) -> Result<(), Diagnostic> {
    let refuse = |message: &str, help: String| {
        Err(Diagnostic::new(site, Problem::Delimiter, message).help(help))
    };
    if let (Site::Closer(_), Some(until)) = (site, &rule.until)
        && is_unescaped_copy(&until.closer, &rule.pattern)
    {
        return refuse(
            "this closer is spelled like the opener, but a closer is a regular expression, also in a `#[token]`",
            format!("to match the same text, write `{}`", rule.pattern.regex),
        );
    }
    if hir.properties().look_set().contains(Look::Start) {
        return refuse(
            r"`^` or `\A` is the start of the input, so it never holds after an opener",
            r"write `(?m:^)` for the start of a line, or `\^` to match the character".to_owned(),
        );
    }
    if let (Site::Escape(_), Some(character)) = (site, only_character(hir)) {
        let sign = regex_syntax::escape(character.encode_utf8(&mut [0; 4]));
        return refuse(
            "this escape is only one character, but it must also match what it hides",
            format!(
                "write `{sign}.` to pass over the next character too, or `{sign}{sign}` if the sign is doubled"
            ),
        );
    }
    Ok(())
}

/// As in `#[token("$", until("$"))]`, where the closer is the end of the input.
fn is_unescaped_copy(closer: &Pattern, opener: &Pattern) -> bool {
    closer.regex.contains(OPERATORS) && regex_syntax::escape(&closer.regex) == opener.regex
}

fn only_character(hir: &Hir) -> Option<char> {
    match hir.kind() {
        HirKind::Literal(literal) => str::from_utf8(&literal.0).ok()?.parse().ok(),
        _ => None,
    }
}
