//! Rewrites a regex over bytes, in the syntax that re2c and flex share.
//!
//! The result is what a careful user of those tools would write: it takes the text to be
//! valid UTF-8, and it never matches NUL, which is the sentinel.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

pub fn translate(regex: &str) -> String {
    expression(&regex_syntax::parse(regex).expect("the grammars hold valid patterns"))
}

fn expression(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Literal(literal) => literal
            .0
            .iter()
            .map(|&byte| format!("[{}]", range(byte, byte)))
            .collect(),
        HirKind::Class(class) => characters(&unicode(class)),
        HirKind::Capture(capture) => expression(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(expression).collect(),
        HirKind::Alternation(choices) => either(choices.iter().map(expression)),
        HirKind::Repetition(repetition) => match (repetition.min, repetition.max) {
            (0, None) => format!("({})*", loop_body(&repetition.sub)),
            (1, None) => format!("({})+", loop_body(&repetition.sub)),
            (0, Some(1)) => format!("({})?", expression(&repetition.sub)),
            (min, None) => format!("({}){{{min},}}", expression(&repetition.sub)),
            (min, Some(max)) => format!("({}){{{min},{max}}}", expression(&repetition.sub)),
        },
        HirKind::Empty => "\"\"".to_owned(),
        HirKind::Look(_) => panic!("anchors have no translation"),
    }
}

/// A loop over every non-ASCII character may as well loop over their bytes.
fn loop_body(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Capture(capture) => loop_body(&capture.sub),
        HirKind::Alternation(choices) => either(choices.iter().map(loop_body)),
        HirKind::Class(Class::Unicode(class)) if non_ascii(class) == all_non_ascii() => {
            format!(r"[{}\x80-\xFF]", ascii_ranges(class))
        }
        _ => expression(hir),
    }
}

fn characters(class: &ClassUnicode) -> String {
    let mut choices = Vec::new();
    let ascii = ascii_ranges(class);
    if !ascii.is_empty() {
        choices.push(format!("[{ascii}]"));
    }
    let rest = non_ascii(class);
    if rest == all_non_ascii() {
        choices.push(r"[\xC0-\xFF][\x80-\xBF]*".to_owned());
    } else {
        for sequence in rest
            .iter()
            .flat_map(|chars| Utf8Sequences::new(chars.start(), chars.end()))
        {
            choices.push(
                sequence
                    .into_iter()
                    .map(|bytes| format!("[{}]", range(bytes.start, bytes.end)))
                    .collect(),
            );
        }
    }
    either(choices.into_iter())
}

fn unicode(class: &Class) -> ClassUnicode {
    match class {
        Class::Unicode(class) => class.clone(),
        Class::Bytes(class) => class
            .to_unicode_class()
            .expect("the grammars match only text"),
    }
}

fn ascii_ranges(class: &ClassUnicode) -> String {
    let mut ascii = ClassUnicode::new([ClassUnicodeRange::new('\x01', '\x7F')]);
    ascii.intersect(class);
    ascii
        .iter()
        .map(|chars| range(chars.start() as u8, chars.end() as u8))
        .collect()
}

fn non_ascii(class: &ClassUnicode) -> ClassUnicode {
    let mut rest = all_non_ascii();
    rest.intersect(class);
    rest
}

fn all_non_ascii() -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new('\u{80}', char::MAX)])
}

fn either(choices: impl Iterator<Item = String>) -> String {
    format!("({})", choices.collect::<Vec<_>>().join("|"))
}

fn range(first: u8, last: u8) -> String {
    format!(r"\x{first:02X}-\x{last:02X}")
}
