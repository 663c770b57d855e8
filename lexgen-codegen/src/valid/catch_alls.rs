//! `fallback`, `otherwise` and `unmatched` each say what happens where no rule matches.

use std::collections::BTreeMap;

use crate::ast::{Lexer, ModeChange, Rule, RuleKind};
use crate::errors::Errors;

const ONE_FOR_A_MODE: &str = "a mode has one `fallback`, or one `otherwise`, or else `unmatched`";

pub(super) fn check(lexer: &Lexer, errors: &mut Errors) {
    let mut owners: BTreeMap<usize, &Rule> = BTreeMap::new();
    let catch_alls = lexer
        .rules
        .iter()
        .filter(|rule| rule.options.kind != RuleKind::Pattern);
    for rule in catch_alls.filter(|rule| !rule.is_damaged) {
        let modes = lexer.mode_numbers(&rule.options.modes);
        if modes.iter().any(|mode| owners.contains_key(mode)) {
            errors.at(
                &rule.pattern.literal,
                format!("{ONE_FOR_A_MODE}; remove one, or give them different modes"),
            );
        } else {
            owners.extend(modes.into_iter().map(|mode| (mode, rule)));
        }
    }
    let mut unmatched = lexer.variants.iter().flat_map(|variant| &variant.unmatched);
    if let Some(word) = unmatched
        .next()
        .filter(|_| owners.len() >= lexer.options.modes.len().max(1))
    {
        errors.at(
            word,
            format!("no mode is left for `unmatched`: {ONE_FOR_A_MODE}; remove one"),
        );
    }
    let errors_before = errors.count();
    check_cycles(lexer, &owners, errors);
    if errors.count() == errors_before {
        check_eofs(lexer, &owners, errors);
    }
}

/// The input never ends in a mode that then switches to another.
fn check_eofs(lexer: &Lexer, owners: &BTreeMap<usize, &Rule>, errors: &mut Errors) {
    let switches = |mode: &usize| {
        let change = owners
            .get(mode)
            .and_then(|rule| rule.options.change.as_ref());
        matches!(change, Some(ModeChange::Switch(_)))
    };
    for eof in lexer.variants.iter().flat_map(|variant| &variant.eof) {
        let modes = lexer.mode_numbers(&eof.modes);
        if !modes.is_empty() && modes.iter().all(switches) {
            errors.at(&eof.word, "this is never yielded: at the end of the input, `otherwise` switches out of its mode first\nhelp: give it the mode that is switched to, as in `#[lexer(eof, mode = B)]`");
        }
    }
}

/// Each cycle is reported once, at its first mode.
fn check_cycles(lexer: &Lexer, owners: &BTreeMap<usize, &Rule>, errors: &mut Errors) {
    let next = |mode: &usize| match &owners.get(mode)?.options.change {
        Some(ModeChange::Switch(target)) => lexer.mode_number(target),
        _ => None,
    };
    for (&first, rule) in owners {
        let path: Vec<_> = std::iter::successors(next(&first), next)
            .take(owners.len())
            .collect();
        let Some(last) = path
            .iter()
            .position(|&mode| mode <= first)
            .filter(|&last| path[last] == first)
        else {
            continue;
        };
        let names: Vec<_> = [first]
            .iter()
            .chain(&path[..=last])
            .map(|&mode| lexer.options.modes[mode].to_string())
            .collect();
        let message = format!(
            "where no rule matches, these modes would switch for ever: `{}`\nhelp: let one of them `pop`, or remove its `otherwise`",
            names.join("` to `")
        );
        errors.at(&rule.pattern.literal, message);
    }
}
