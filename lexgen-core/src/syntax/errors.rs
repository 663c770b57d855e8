//! The errors of `regex-syntax`, with advice for someone writing a lexer.

use std::ops::Range;

use regex_syntax::{ast, hir};

use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::limits::{MAX_NESTING, MAX_PATTERN_LENGTH, MAX_PATTERN_NODES};

pub(super) fn offsets(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

pub(super) fn syntax(site: Site, regex: &str, error: &ast::Error) -> Diagnostic {
    use ast::ErrorKind::{NestLimitExceeded, UnsupportedBackreference, UnsupportedLookAround};
    let place = offsets(error.span());
    let kind = meant_kind(regex, error);
    let message = match kind {
        NestLimitExceeded(_) => return too_deep(site),
        UnsupportedBackreference => "back-references are not supported".to_owned(),
        UnsupportedLookAround => "look-around is not supported inside a pattern".to_owned(),
        kind => format!("invalid regex: {kind}"),
    };
    let diagnostic = Diagnostic::new(site, Problem::Syntax, message).caret(regex, place.clone());
    match advice(site, kind, regex.get(place).unwrap_or_default()) {
        Some(help) => diagnostic.help(help),
        None => diagnostic,
    }
}

/// `regex-syntax` knows back-references by number, but takes those by name for other mistakes.
fn meant_kind<'a>(regex: &str, error: &'a ast::Error) -> &'a ast::ErrorKind {
    let rest = regex.get(error.span().start.offset..).unwrap_or_default();
    let is_named = match error.kind() {
        ast::ErrorKind::EscapeUnrecognized => rest.starts_with(r"\k") || rest.starts_with(r"\g"),
        ast::ErrorKind::FlagUnrecognized => rest.starts_with("P="),
        _ => false,
    };
    if is_named {
        &ast::ErrorKind::UnsupportedBackreference
    } else {
        error.kind()
    }
}

fn advice(site: Site, kind: &ast::ErrorKind, marked: &str) -> Option<String> {
    use ast::ErrorKind as Kind;
    let literals = match site {
        Site::Rule(_) | Site::Subpattern(_) => "a `#[token]` literal needs no escapes",
        _ => "an option's pattern is a regular expression, also in a `#[token]`",
    };
    let escape = |text: &str| format!("to match `{text}` itself, write `\\{text}`; {literals}");
    Some(match kind {
        Kind::UnsupportedBackreference if marked == r"\0" => r"write `\x00` for NUL".to_owned(),
        Kind::UnsupportedBackreference if matches!(site, Site::Closer(_) | Site::Escape(_)) => {
            r"name the opener's group, as in `(?<name>...)`, and write `\k<name>` outside any class or comment".to_owned()
        }
        Kind::UnsupportedBackreference => {
            r#"let the rule match the opening text, and refer to its group in a closer: `until(r"\k<name>")`"#.to_owned()
        }
        Kind::UnsupportedLookAround => match marked {
            "(?=" => "move it to the rule's `followed_by = \"...\"` option",
            "(?!" => "move it to the rule's `not_followed_by = \"...\"` option",
            _ => "for one character, move it to the rule's `preceded_by` or `not_preceded_by` option; for more, use modes",
        }
        .to_owned(),
        Kind::GroupUnclosed => format!("add the `)`; {}", escape("(")),
        Kind::GroupUnopened => format!("add the `(`; {}", escape(")")),
        Kind::ClassUnclosed => format!("add the `]`; {}", escape("[")),
        Kind::RepetitionMissing => format!("put something before it to repeat, or a `\\` to match the sign itself; {literals}"),
        Kind::GroupNameDuplicate { .. } => "to fill one field from either alternative, give each a `#[regex]` of its own".to_owned(),
        Kind::RepetitionCountUnclosed | Kind::RepetitionCountDecimalEmpty => {
            format!("a count looks like `{{2}}` or `{{2,5}}`; {}", escape("{"))
        }
        Kind::ClassRangeInvalid => format!("put the lower end first; {}", escape("-")),
        Kind::RepetitionCountInvalid => "put the lower count first".to_owned(),
        Kind::EscapeUnrecognized | Kind::EscapeUnexpectedEof => r"write `\\` for a backslash, or a code such as `\x1B` for any character".to_owned(),
        Kind::FlagUnrecognized if marked == "&" => "use a subpattern as `(?&name)`".to_owned(),
        Kind::FlagUnrecognized => "a group starts with `(`, `(?:`, or flags among `imsRUux`, as in `(?i:`".to_owned(),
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

pub(super) fn plain_text_in_class(site: Site, name: &str, reason: &str) -> Diagnostic {
    let message =
        format!("`(?&{name})` only adds its own characters to this class, because {reason}");
    Diagnostic::new(site, Problem::SubpatternInClass, message).into_warning()
}

pub(super) fn too_deep(site: Site) -> Diagnostic {
    Diagnostic::new(
        site,
        Problem::TooLarge,
        format!("this pattern nests more than {MAX_NESTING} levels deep"),
    )
    .help("remove the groups it does not need, or split it into several rules")
}

pub(super) fn too_long(site: Site) -> Diagnostic {
    let message = format!("this pattern is more than {MAX_PATTERN_LENGTH} bytes long");
    Diagnostic::new(site, Problem::TooLarge, message)
        .help("match a more general pattern, and check the details in a callback")
}

pub(super) fn too_many_parts(site: Site) -> Diagnostic {
    let message = format!(
        "this pattern has more than {MAX_PATTERN_NODES} parts, counting those of its subpatterns"
    );
    Diagnostic::new(site, Problem::TooLarge, message)
        .help("match a more general pattern, and check the details in a callback")
}
