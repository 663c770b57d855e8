//! The errors of `regex-syntax`, with advice for someone writing a lexer.

use std::ops::Range;

use regex_syntax::{ast, hir};

use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::limits::MAX_NESTING;

pub(super) fn offsets(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

pub(super) fn syntax(site: Site, regex: &str, error: &ast::Error) -> Diagnostic {
    use ast::ErrorKind::{NestLimitExceeded, UnsupportedBackreference, UnsupportedLookAround};
    let place = offsets(error.span());
    let message = match error.kind() {
        NestLimitExceeded(_) => return too_deep(site),
        UnsupportedBackreference => "back-references are not supported".to_owned(),
        UnsupportedLookAround => "look-around is not supported inside a pattern".to_owned(),
        kind => format!("invalid regex: {kind}"),
    };
    let diagnostic = Diagnostic::new(site, Problem::Syntax, message).caret(regex, place.clone());
    match advice(error.kind(), regex.get(place).unwrap_or_default()) {
        Some(help) => diagnostic.help(help),
        None => diagnostic,
    }
}

fn advice(kind: &ast::ErrorKind, marked: &str) -> Option<String> {
    use ast::ErrorKind as Kind;
    let escape = |text: &str| {
        format!("to match `{text}` itself, write `\\{text}`; a `#[token]` literal needs no escapes")
    };
    Some(match kind {
        Kind::UnsupportedBackreference if marked == r"\0" => r"write `\x00` for NUL".to_owned(),
        Kind::UnsupportedBackreference => {
            "no finite automaton can match one; match the opening text, and find the rest in a callback with `scan_ahead` and `bump`".to_owned()
        }
        Kind::UnsupportedLookAround => match marked {
            "(?=" => "move it to the rule's `followed_by = \"...\"` option",
            "(?!" => "move it to the rule's `not_followed_by = \"...\"` option",
            _ => "to depend on the text before a token, use modes, or `(?m:^)` for the start of a line",
        }
        .to_owned(),
        Kind::GroupUnclosed => format!("add the `)`; {}", escape("(")),
        Kind::GroupUnopened => format!("add the `(`; {}", escape(")")),
        Kind::ClassUnclosed => format!("add the `]`; {}", escape("[")),
        Kind::RepetitionMissing => "put something before it to repeat, or a `\\` to match the sign itself; a `#[token]` literal needs no escapes".to_owned(),
        Kind::RepetitionCountUnclosed | Kind::RepetitionCountDecimalEmpty => {
            format!("a count looks like `{{2}}` or `{{2,5}}`; {}", escape("{"))
        }
        Kind::ClassRangeInvalid => format!("put the lower end first; {}", escape("-")),
        Kind::EscapeUnrecognized | Kind::EscapeUnexpectedEof => r"to match a backslash, write `\\`".to_owned(),
        _ => return None,
    })
}

pub(super) fn translation(site: Site, error: &hir::Error) -> Diagnostic {
    let invalid = |help| {
        Diagnostic::new(
            site,
            Problem::Syntax,
            format!("invalid regex: {}", error.kind()),
        )
        .help(help)
    };
    match error.kind() {
        hir::ErrorKind::InvalidUtf8 => Diagnostic::new(
            site,
            Problem::Syntax,
            "this pattern can match invalid UTF-8, but the lexer reads text",
        )
        .help("match whole characters, or add `#[lexer(utf8 = false)]` to read `&[u8]`"),
        hir::ErrorKind::UnicodeNotAllowed => {
            invalid("use a string pattern without `(?-u)` to match characters")
        }
        _ => invalid(
            r"a property is a general category, a script or a flag, as in `\p{L}`, `\p{Greek}` or `\p{XID_Start}`",
        ),
    }
}

pub(super) fn too_deep(site: Site) -> Diagnostic {
    Diagnostic::new(
        site,
        Problem::TooLarge,
        format!("this pattern nests more than {MAX_NESTING} levels deep"),
    )
    .help("remove the groups it does not need, or split it into several rules")
}
