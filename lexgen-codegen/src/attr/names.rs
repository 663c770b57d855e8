//! The names of options, and what to say about one that is not known.

use lexgen_core::__private::nearest;
use syn::{Error, Ident};

use crate::errors::suggest;

pub(super) const ENUM_OPTIONS: &[&str] = &[
    "skip",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "keep_bom",
    "crate",
    "modes",
    "backend",
    "subpatterns",
    "ignore",
    "display",
    "otherwise",
];
pub(super) const RULE_OPTIONS: &[&str] = &[
    "callback",
    "ignore",
    "followed_by",
    "not_followed_by",
    "mode",
    "push",
    "pop",
    "switch",
    "order",
    "until",
    "except",
    "preceded_by",
    "not_preceded_by",
];

/// The words that never name a callback. The list must not grow: any other word may be the name of
/// a function in a program that compiles.
pub(super) const RESERVED_WORDS: &[&str] = &[
    "ignore",
    "followed_by",
    "not_followed_by",
    "mode",
    "push",
    "pop",
    "switch",
    "priority",
    "allow_greedy",
];
pub(super) const VARIANT_OPTIONS: &[&str] = &["unmatched", "eof", "mode", "name", "fallback"];
pub(super) const UNTIL_OPTIONS: &[&str] = &["nested", "escape"];
pub(super) const FIELD_OPTIONS: &[&str] = &["parse"];

/// The option among `known` that `name` is a misspelling of.
pub(super) fn meant(name: &Ident, known: &[&'static str]) -> Option<&'static str> {
    let text = name.to_string();
    let near = nearest(&text, known.iter().copied())?;
    let differs_in_number = near.trim_end_matches('s') == text.trim_end_matches('s');
    (differs_in_number || misplaced(&text).is_none()).then_some(near)
}

/// The error for an option that is not among `known`.
pub(super) fn unknown(name: &Ident, known: &[&'static str]) -> Error {
    let text = name.to_string();
    let explanation = from_logos(&text)
        .map(str::to_owned)
        .or_else(|| misplaced(&text).filter(|_| meant(name, known).is_none()));
    let message = explanation.unwrap_or_else(|| {
        let help = match text.as_str() {
            "ignore_case" | "case_insensitive" if known == RULE_OPTIONS => {
                "write `ignore(case)`".to_owned()
            }
            _ if known == RULE_OPTIONS && meant(name, known).is_none() => format!(
                "{}\nhelp: a callback other than a path or a closure needs `callback = ...`",
                suggest(&text, known)
            ),
            _ => suggest(&text, known),
        };
        format!("unknown option `{name}`\nhelp: {help}")
    });
    Error::new(name.span(), message)
}

fn misplaced(name: &str) -> Option<String> {
    let (owner, help) = if RULE_OPTIONS.contains(&name) {
        let help = "move it into a `#[token(...)]`, `#[regex(...)]` or `skip(\"...\", ...)`";
        ("a rule", help.to_owned())
    } else if ENUM_OPTIONS.contains(&name) {
        let help = "move it to a `#[lexer(...)]` above the enum";
        ("the enum", help.to_owned())
    } else if VARIANT_OPTIONS.contains(&name) {
        let help = format!("write `#[lexer({name})]` above a variant");
        ("a variant", help)
    } else if UNTIL_OPTIONS.contains(&name) {
        let help = "move it into the parentheses, as in `until(\"...\", nested, escape = \"...\")`";
        ("`until`", help.to_owned())
    } else if FIELD_OPTIONS.contains(&name) {
        (
            "a named field",
            format!("write `#[lexer({name})]` above the field"),
        )
    } else {
        return None;
    };
    Some(format!("`{name}` is an option of {owner}\nhelp: {help}"))
}

/// What to do about an option that only logos has.
pub(super) fn from_logos(name: &str) -> Option<&'static str> {
    Some(match name {
        "priority" => {
            "there is no `priority`: the longest match wins, then the first rule\n\
             help: remove it, and move the rule that should win up, or give it `order = -1`: the lowest `order` comes first"
        }
        "allow_greedy" => {
            "`allow_greedy` is not needed: `.*` is allowed in any pattern\nhelp: remove it"
        }
        "lifetime" => {
            "there is no `lifetime` option: the source's lifetime is the enum's `'s`, or else its first\n\
             help: remove it, and name that lifetime `'s`"
        }
        "type" => {
            "`type` is not needed: the lexer is generic over the enum's parameters\n\
             help: remove it, and put the bounds that the callbacks need on the enum"
        }
        "source" => {
            "there is no `source` option: a lexer reads `&str` or `&[u8]`\n\
             help: for `&[u8]`, write `utf8 = false`"
        }
        "export_dir" => {
            "there is no `export_dir` option\nhelp: run `LEXGEN_DUMP=dir cargo check` instead"
        }
        _ => return None,
    })
}
